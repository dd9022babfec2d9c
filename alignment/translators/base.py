from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Call(NamedTuple):
    """A POST, with its path relative to the service's address."""

    path: str
    json: dict[str, Any]
    headers: dict[str, str]


@dataclass(frozen=True)
class Service:
    name: str
    default_url: Callable[[str], str]
    """The hosted service's address, given the key."""
    max_texts: int
    max_characters: int
    """Both limits are per request."""
    call: Callable[[str, list[str], str, str], Call]
    """Takes the key, the texts, their language and the language wanted."""
    translations: Callable[[Any], list[str]]
    """Takes the decoded answer."""
    error_field: str
    forbids_only_keys: bool = True
    """Whether the status 403 always means a wrong key."""


@dataclass(frozen=True)
class Account:
    service: Service
    url: str = ""
    key: str = field(default="", repr=False)
