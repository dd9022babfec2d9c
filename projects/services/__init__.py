"""Every write to projects, members and accounts. Pages, the API and commands share these functions."""
