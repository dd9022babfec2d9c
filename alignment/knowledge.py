"""What people already know, gathered as an input to a run."""

from django.conf import settings
from django.utils.module_loading import import_string

from alignment.models import Relation, Run
from articles.models import KnownPair
from mining.documents import Knowledge


def gather_knowledge(run: Run) -> Knowledge:
    """A person's judgement overrules a pair that came with the articles."""
    # The glossary lies above this app, so the settings name who provides its term pairs.
    providers = map(import_string, settings.TAIYAKU_TERM_PAIR_PROVIDERS)
    term_pairs = {pair for provide in providers for pair in provide(run.project)}
    unused = set(import_string(settings.TAIYAKU_UNUSED_PAIR_PROVIDER)(run.project))

    within = {"source__corpus__runs": run, "target__corpus__runs": run}
    related = dict.fromkeys(KnownPair.objects.filter(**within).values_list("source", "target"), True)
    judgements = run.project.pair_judgements.filter(**within).values_list("source", "target", "verdict")
    related |= {(source, target): verdict != Relation.UNRELATED for source, target, verdict in judgements}

    def pairs(wanted: bool) -> tuple[tuple[str, str], ...]:
        return tuple(
            (str(source), str(target))
            for source, target in sorted(related)
            if related[source, target] == wanted
        )

    return Knowledge(
        tuple(sorted(term_pairs)),
        linked=pairs(True),
        unrelated=pairs(False),
        unused_pairs=tuple(sorted(unused)),
    )
