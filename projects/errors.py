import errno

from psycopg2.errors import DiskFull


class RefusedError(Exception):
    """A service will not do what was asked. The message is for the user; the API answers 409 with it."""


def is_disk_full(error: BaseException | None) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    return error is not None and isinstance(error.__cause__ or error, DiskFull)
