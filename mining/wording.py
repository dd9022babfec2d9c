def gettext_noop(message: str) -> str:
    """Marks a message for the catalogue of the web app, which translates it when it is shown."""
    return message
