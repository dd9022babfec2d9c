"""Reads that pages and the API share."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, F, Max, Min, Q, QuerySet
from django.utils.translation import gettext

from articles import timeline
from articles.models import Article, Corpus, KnownPair
from articles.search import word_patterns
from projects.models import Project


@dataclass
class Coverage:
    """One language of a corpus."""

    language: str
    articles: int = 0
    dated: int = 0
    first_date: datetime.date | None = None
    last_date: datetime.date | None = None

    @property
    def undated(self) -> int:
        return self.articles - self.dated


def coverage(articles: QuerySet[Article], project: Project) -> tuple[Coverage, Coverage]:
    """Of the source and the target language."""
    return _sides(project, _counted(articles.values("language")))


def coverage_by_corpus(project: Project) -> Mapping[int, tuple[Coverage, Coverage]]:
    """For any id, even that of a corpus with no articles."""
    rows = defaultdict(list)
    for row in _counted(Article.objects.filter(corpus__project=project).values("corpus", "language")):
        rows[row.pop("corpus")].append(row)
    return defaultdict(lambda: _sides(project, []), {pk: _sides(project, own) for pk, own in rows.items()})


def _counted(groups: QuerySet[Article, Any]) -> Iterable[dict[str, Any]]:
    return groups.annotate(
        articles=Count("*"), dated=Count("date"), first_date=Min("date"), last_date=Max("date")
    )


def _sides(project: Project, rows: Iterable[dict[str, Any]]) -> tuple[Coverage, Coverage]:
    found = {row["language"]: Coverage(**row) for row in rows}
    source, target = (found.get(code, Coverage(code)) for code in project.languages)
    return source, target


def articles_per_day(articles: QuerySet[Article], project: Project) -> dict[str, dict[datetime.date, int]]:
    days: dict[str, dict[datetime.date, int]] = {code: {} for code in project.languages}
    dated = articles.exclude(date=None).order_by("date")
    for date, language, count in dated.values_list("date", "language").annotate(Count("date")):
        days[language][date] = count
    return days


def date_overlap(corpus: Corpus) -> float | None:
    """A corpus in one language is compared with the project's articles in the other."""
    own = Q(corpus=corpus)
    for code in corpus.project.languages:
        if not corpus.articles.filter(language=code).exists():
            own |= Q(corpus__in=list(corpus.project.corpora.all()), language=code)
    return timeline.overlap(*articles_per_day(Article.objects.filter(own), corpus.project).values())


def find_articles(
    articles: QuerySet[Article],
    q: str = "",
    language: str = "",
    since: datetime.date | None = None,
    until: datetime.date | None = None,
    flagged: bool = False,
) -> QuerySet[Article]:
    """Newest first. Each word of `q` must be in the title or the body, or be the id in the file."""
    wanted: dict[str, Any] = {
        "language": language,
        "date__gte": since,
        "date__lte": until,
        "flagged": flagged,
    }
    articles = articles.filter(**{name: value for name, value in wanted.items() if value})
    for word, pattern in word_patterns(q):
        articles = articles.filter(Q(title__regex=pattern) | Q(body__regex=pattern) | Q(external_id=word))
    return articles.order_by(F("date").desc(nulls_last=True), "pk")


def known_partners(article: Article) -> QuerySet[Article]:
    targets = KnownPair.objects.filter(source=article).values("target")
    sources = KnownPair.objects.filter(target=article).values("source")
    return Article.objects.filter(pk__in=targets.union(sources)).order_by("pk")


def usual_corpus_name(project: Project) -> str:
    """Where new articles go unless the admin says otherwise, so that both languages end up together."""
    newest = project.corpora.order_by("-pk").first()
    return newest.name if newest else gettext("Articles")
