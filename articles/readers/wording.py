"""The readers run without Django, so the web app lends them its translations."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def translate_with(function: Callable[[str], str]) -> None:
    global _translate
    _translate = function


def gettext(message: str) -> str:
    return _translate(message)
