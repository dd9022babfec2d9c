"""Analyses only the articles that no earlier run has analysed."""

from collections.abc import Sequence

from django.db import transaction

from alignment.models import Analysis
from alignment.storing import hold_articles
from articles.models import Article
from mining.languages import Language
from projects.bulk import copy_rows


def analyse_articles(articles: Sequence[Article], language: Language) -> list[bytes]:
    stored = Analysis.objects.filter(pk__in=[article.pk for article in articles], version=language.version)
    tokens = {pk: bytes(data) for pk, data in stored.values_list("pk", "tokens")}
    if new := {article.pk: article.text for article in articles if article.pk not in tokens}:
        analysed = dict(zip(new, language.analyse(list(new.values())), strict=True))
        _store(analysed, language.version)
        tokens |= analysed
    return [tokens[article.pk] for article in articles]


@transaction.atomic
def _store(tokens: dict[int, bytes], version: str) -> None:
    present = hold_articles(tokens)  # Also makes a second run over the same articles wait its turn.
    Analysis.objects.filter(pk__in=present).delete()
    copy_rows(Analysis, ["article", "version", "tokens"], ((pk, version, tokens[pk]) for pk in present))
