from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.errors import RefusedError
from projects.models import Invitation, Membership, Project, Role, User
from projects.secrets import digest, new_secret

INVITATION_LIFE = timedelta(days=7)


def add_member(project: Project, user: User, role: str, *, invited: bool = False) -> Membership:
    membership, created = Membership.objects.get_or_create(
        project=project, user=user, defaults={"role": role, "invited": invited}
    )
    if not created:
        raise RefusedError(_("%(user)s is already a member.") % {"user": user})
    return membership


@transaction.atomic
def change_role(membership: Membership, role: str) -> None:
    if role != Role.ADMIN:
        _keep_an_admin(membership)
    membership.role = role
    Membership.objects.filter(pk=membership.pk).update(role=role)


@transaction.atomic
def remove_member(membership: Membership) -> None:
    """The member's decisions and entries stay, under their name."""
    _keep_an_admin(membership)
    membership.delete()


def invite(project: Project, by: User, role: str, note: str = "") -> tuple[Invitation, str]:
    """Returns the secret of the link too, which cannot be had again."""
    secret = new_secret()
    invitation = project.invitations.create(
        role=role,
        note=note,
        created_by=by,
        digest=digest(secret),
        expires_at=timezone.now() + INVITATION_LIFE,
    )
    return invitation, secret


def open_invitations() -> QuerySet[Invitation]:
    """Those that have not expired, and whose author may still invite."""
    admin = Membership.objects.filter(
        project=OuterRef("project"), user=OuterRef("created_by"), role=Role.ADMIN
    )
    return Invitation.objects.filter(
        Exists(admin) | Q(created_by__is_superuser=True),
        created_by__is_active=True,
        expires_at__gt=timezone.now(),
    ).select_related("project", "created_by")


def withdraw_invitation(invitation: Invitation) -> None:
    invitation.delete()


@transaction.atomic
def accept_invitation(invitation: Invitation, user: User) -> None:
    """Saves `user` if the account is new. A member who follows the link does not use it up."""
    if not open_invitations().filter(pk=invitation.pk).delete()[0]:
        raise RefusedError(_("This invitation has been used or withdrawn."))
    if user.pk is None:
        user.save()
    add_member(invitation.project, user, invitation.role, invited=True)


def _keep_an_admin(leaving: Membership) -> None:
    # Locked, or two admins could each step down at once.
    admins = leaving.project.memberships.filter(role=Role.ADMIN).select_for_update()
    if list(admins) == [leaving]:
        raise RefusedError(_("A project needs an admin. Make somebody else an admin first."))
