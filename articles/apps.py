from django.apps import AppConfig
from django.utils.translation import gettext

from articles.readers import wording


class ArticlesConfig(AppConfig):
    name = "articles"

    def ready(self) -> None:
        wording.translate_with(gettext)
