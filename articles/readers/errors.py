class ReadError(Exception):
    """A file cannot be read. The message is ready for the user."""


class NoArticles(ReadError):
    """A file is not one of articles. Inside an archive it is passed over."""


class RowError(Exception):
    """One row cannot be used, and the others still can."""
