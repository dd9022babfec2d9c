"""What goes into a run."""

import datetime
from dataclasses import dataclass
from typing import Literal

Side = Literal["source", "target"]
SIDES: tuple[Side, Side] = ("source", "target")


def join_text(title: str, body: str) -> str:
    """The string that every character offset refers to."""
    return f"{title}\n{body}"


@dataclass(frozen=True, slots=True)
class Document:
    id: str
    title: str
    body: str
    date: datetime.date | None = None
    translation: str = ""
    """The article in the other language, by machine. It is used for retrieval only."""

    @property
    def text(self) -> str:
        return join_text(self.title, self.body)

    def __reduce__(self) -> tuple[object, ...]:
        """Passes between processes several times faster than a frozen dataclass does by itself."""
        return Document, (self.id, self.title, self.body, self.date, self.translation)


@dataclass(frozen=True, slots=True)
class Knowledge:
    """What people already know. Every pair is (source, target), whichever side is indexed."""

    term_pairs: tuple[tuple[str, str], ...] = ()
    """Accepted entries and seed dictionaries. They join the built-in dictionary."""
    linked: tuple[tuple[str, str], ...] = ()
    """Ids of articles on the same event."""
    unrelated: tuple[tuple[str, str], ...] = ()
    """Ids of articles that must not be linked."""
    unused_pairs: tuple[tuple[str, str], ...] = ()
    """Dictionary pairs that the domain does not use. Retrieval does without them."""
