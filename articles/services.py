"""Writes to corpora and their articles."""

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from articles.models import Article, Corpus
from projects.models import Job


def rename_corpus(corpus: Corpus, name: str) -> None:
    try:
        with transaction.atomic():
            Corpus.objects.filter(pk=corpus.pk).update(name=name)
            # An upload that is not imported yet knows its corpus by name.
            corpus.project.uploads.filter(corpus_name=corpus.name).update(corpus_name=name)
    except IntegrityError:
        raise ValidationError({"name": _("Another corpus has this name.")}) from None
    corpus.name = name


@transaction.atomic
def delete_corpus(corpus: Corpus) -> None:
    """With its articles and feeds. Decisions, entries and their examples stay."""
    # Waits for an import that is storing articles, so that they are deleted too.
    list(Corpus.objects.filter(pk=corpus.pk).select_for_update())
    delete_articles(corpus.articles.all())
    Job.objects.filter(pk__in=corpus.uploads.values("job")).delete()
    corpus.delete()


@transaction.atomic
def delete_articles(articles: QuerySet[Article]) -> int:
    # Waits for a run that is storing their tokens or pairs, so that those are deleted too.
    list(articles.select_for_update().order_by("pk").values_list("pk"))
    _total, by_model = articles.only("pk").delete()
    return by_model.get(Article._meta.label, 0)
