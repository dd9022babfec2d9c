class CommandError(Exception):
    """Ends a command with this one message and exit status 2."""
