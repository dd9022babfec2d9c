"""Second opinions: a term's candidates ranked again by monolingual documents."""
