"""The table of machine translation services."""

from alignment.translators import deepl, libretranslate
from alignment.translators.base import Service

SERVICES: dict[str, Service] = {"libretranslate": libretranslate.SERVICE, "deepl": deepl.SERVICE}
