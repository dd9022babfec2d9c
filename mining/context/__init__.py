"""A term and its translation keep the same company, even in articles that have no counterpart."""
