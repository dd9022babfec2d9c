import shutil
from itertools import count

from django.core.exceptions import ValidationError
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils.text import slugify
from django.utils.translation import gettext as _

from mining.languages import LANGUAGE_PAIRS
from projects import jobs
from projects.models import Membership, Project, Role, User


@transaction.atomic
def create_project(
    name: str,
    admin: User | None = None,
    *,
    source_language: str = "en",
    target_language: str = "ja",
    requires_approval: bool = False,
) -> Project:
    """Raises `ValidationError`. A project with no admin is open to superusers only."""
    if (source_language, target_language) not in LANGUAGE_PAIRS:
        pairs = ", ".join("-".join(pair) for pair in LANGUAGE_PAIRS)
        raise ValidationError(_("The language pair must be one of: %(pairs)s.") % {"pairs": pairs})
    _hold_names()
    project = Project(
        name=name.strip(),
        slug=_free_slug(name),
        source_language=source_language,
        target_language=target_language,
        requires_approval=requires_approval,
    )
    project.full_clean()
    project.save()
    if admin:
        Membership.objects.create(project=project, user=admin, role=Role.ADMIN)
    return project


@transaction.atomic
def update_project(
    project: Project, *, name: str | None = None, requires_approval: bool | None = None
) -> None:
    """The slug stays, so that links keep working."""
    _hold_names()
    if name is not None:
        project.name = name.strip()
    if requires_approval is not None:
        project.requires_approval = requires_approval
    project.full_clean()
    project.save(update_fields=["name", "requires_approval"])


def delete_project(project: Project, *, name: str) -> None:
    """`name` is what the user typed to confirm."""
    if name.strip() != project.name:
        raise ValidationError({"name": _("This is not the project's name. Nothing was deleted.")})
    jobs.stop_all(project)
    folder = default_storage.path(project.storage_prefix)
    project.delete()
    transaction.on_commit(lambda: shutil.rmtree(folder, ignore_errors=True))


def _hold_names() -> None:
    """Makes the second of two simultaneous claims to a name fail validation rather than the constraint."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(0, 1)")


def _free_slug(name: str) -> str:
    stem = slugify(name)[:50].strip("-") or "project"
    taken = {"new", *Project.objects.filter(slug__startswith=stem).values_list("slug", flat=True)}
    slugs = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(slug for slug in slugs if slug not in taken)
