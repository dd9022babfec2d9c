from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db.models import OuterRef, Prefetch, Q, QuerySet, Subquery
from django.utils.translation import gettext as _

from alignment.models import ArticlePair, PairJudgement, Run
from articles.models import Article
from articles.search import word_patterns
from projects.models import Project, User

Pair = TypeVar("Pair", ArticlePair, PairJudgement)

UNJUDGED = "none"


def judge_pair(
    project: Project, user: User, source: Article, target: Article, verdict: str | None
) -> PairJudgement | None:
    """Replaces whatever was said of the pair; no verdict just withdraws it. Raises `ValidationError`."""
    for article, language in zip((source, target), project.languages, strict=True):
        if article.corpus.project_id != project.pk or article.language != language:
            raise ValidationError(
                _("A pair is one of the project's articles in each language, source first.")
            )
    if not verdict:
        PairJudgement.objects.filter(source=source, target=target).delete()
        return None
    PairJudgement._meta.get_field("verdict").clean(verdict, None)
    values = {"project": project, "user": user, "verdict": verdict}
    return PairJudgement.objects.update_or_create(source=source, target=target, defaults=values)[0]


def with_articles(pairs: QuerySet[Pair]) -> QuerySet[Pair]:
    """For a list of pairs: fetches the articles of just the page that is shown."""
    articles = Article.objects.defer("translation")
    return pairs.prefetch_related(Prefetch("source", articles), Prefetch("target", articles))


def judged_pairs(run: Run) -> QuerySet[ArticlePair]:
    """The run's pairs, most similar first, each with the `verdict` on it or None."""
    judgement = PairJudgement.objects.filter(source=OuterRef("source"), target=OuterRef("target"))
    return run.pairs.annotate(verdict=Subquery(judgement.values("verdict"))).order_by("-similarity", "pk")


def filter_pairs(
    run: Run, search: str = "", verdict: str = "", weakest_first: bool = False
) -> QuerySet[ArticlePair]:
    """`search` looks in both titles. The `verdict` "none" finds the pairs that nobody has judged."""
    pairs = judged_pairs(run)
    for _word, pattern in word_patterns(search):
        pairs = pairs.filter(Q(source__title__regex=pattern) | Q(target__title__regex=pattern))
    if verdict:
        pairs = pairs.filter(Q(verdict__isnull=True) if verdict == UNJUDGED else Q(verdict=verdict))
    return with_articles(pairs.reverse() if weakest_first else pairs)
