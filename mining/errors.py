class MiningError(ValueError):
    """Input or settings that cannot be mined. The message is written for the user."""
