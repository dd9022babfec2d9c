from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext

from alignment.models import IndexTerm, Run, SecondOpinion
from alignment.opinions.backends import BACKENDS, DEFAULT
from mining.context.results import DOUBTFUL_CONFIDENCE, DOUBTFUL_FREQUENCY, INTACT
from projects.models import Job, Project


def usable_backends(project: Project) -> list[str]:
    return [DEFAULT, *project.search_services.values_list("backend", flat=True)]


def answered(run: Run) -> QuerySet[SecondOpinion]:
    return run.opinions.exclude(best="").select_related("term").order_by("term__rank", "term", "backend")


def doubtful_terms(run: Run, backend: str) -> QuerySet[IndexTerm]:
    """Those of the queue, in its order, on which the back end has given no opinion yet."""
    doubtful = Q(confidence__lt=DOUBTFUL_CONFIDENCE) | Q(confidence=None, frequency__lt=DOUBTFUL_FREQUENCY)
    given = answered(run).filter(term=OuterRef("pk"), backend=backend)
    return run.terms.filter(doubtful, ~Exists(given), rank__isnull=False).exclude(best="").order_by("rank")


def opinions_url(run: Run) -> str:
    return reverse("alignment:opinions", args=[run.project.slug, run.pk])


def latest_batch(run: Run) -> Job | None:
    return run.project.jobs.filter(url=opinions_url(run)).first()


def why_intact(opinion: SecondOpinion) -> str:
    return gettext(INTACT[opinion.result.intact]) if opinion.result and opinion.result.intact else ""


def opinion_pane(term: IndexTerm, backend: str = "") -> dict[str, Any]:
    """For opinions/pane.html. With no back end named, it shows the one that was asked last."""
    run, usable = term.run, usable_backends(term.run.project)
    given = {one.backend: one for one in term.opinions.select_related("job").order_by("-updated_at")}
    offered = [name for name in BACKENDS if name in usable or name in given]
    backend = backend if backend in offered else next(iter(given), DEFAULT)
    opinion = given.get(backend)
    return {
        "run": run,
        "term": term,
        "backend": backend,
        "backends": {name: BACKENDS[name].label for name in offered},
        "can_ask": backend in usable and bool(term.best),
        "opinion": opinion,
        "intact": why_intact(opinion) if opinion else "",
    }
