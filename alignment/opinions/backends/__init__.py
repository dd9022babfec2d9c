"""The table of search back ends."""

from django.utils.translation import gettext_lazy as _

from alignment.opinions.backends import mediawiki, searxng
from alignment.opinions.backends.base import Backend

DEFAULT = "articles"
BACKENDS: dict[str, Backend] = {
    DEFAULT: Backend(_("The project’s articles")),
    "mediawiki": mediawiki.BACKEND,
    "searxng": searxng.BACKEND,
}
WEB_BACKENDS = [name for name, backend in BACKENDS.items() if backend.ask]
