"""Term mining: text in, arrays and dataclasses out. No Django and no network."""
