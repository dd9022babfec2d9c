from collections.abc import Iterator

from lexicon.models import SeedPair
from projects.models import Project


def seed_term_pairs(project: Project) -> Iterator[tuple[str, str]]:
    """Runs get these through `settings.TAIYAKU_TERM_PAIR_PROVIDERS`."""
    return iter(SeedPair.objects.filter(dictionary__project=project).values_list("source", "target"))
