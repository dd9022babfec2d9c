from django.db import models
from django.db.models import F, Q, Value
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from projects.models.accounts import User


class Role(models.TextChoices):
    """From least to most: each may do all that the one before it may."""

    READER = "reader", _("Reader")
    LEXICOGRAPHER = "lexicographer", _("Lexicographer")
    ADMIN = "admin", _("Admin")

    def includes(self, other: "Role") -> bool:
        return Role.values.index(self) >= Role.values.index(other)


class ProjectQuerySet(models.QuerySet["Project"]):
    def visible_to(self, user: User) -> "ProjectQuerySet":
        """Each has the user's `role` in it."""
        visible = self if user.is_superuser else self.filter(memberships__user=user)
        role = Value(Role.ADMIN.value) if user.is_superuser else F("memberships__role")
        return visible.annotate(role=role)  # type: ignore[no-redef]


class Project(models.Model):
    name = models.CharField(_("name"), max_length=100)
    slug = models.SlugField(max_length=60, unique=True)
    source_language = models.CharField(max_length=10, default="en")
    target_language = models.CharField(max_length=10, default="ja")
    requires_approval = models.BooleanField(
        _("Require a second person's approval"),
        default=False,
        help_text=_("A new entry stays out of exports until somebody other than its author approves it."),
    )
    created_at = models.DateTimeField(auto_now_add=True)

    role: str  # Set by `visible_to`.

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        constraints = [
            # Commands find a project by its name.
            models.UniqueConstraint(
                Lower("name"), name="project_name", violation_error_message=_("This project name is taken.")
            ),
            models.CheckConstraint(condition=~Q(source_language=F("target_language")), name="project_pair"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.slug])

    @property
    def languages(self) -> tuple[str, str]:
        return self.source_language, self.target_language

    @property
    def storage_prefix(self) -> str:
        """Where in `default_storage` the project's files go. Deleting the project removes them."""
        return f"projects/{self.pk}"


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships", db_index=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(_("role"), max_length=20, choices=Role)
    invited = models.BooleanField(
        default=False, help_text="The user accepted an invitation, rather than being added."
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["project", "user"], name="membership_once"),
            models.CheckConstraint(condition=Q(role__in=Role.values), name="membership_role"),
        ]

    def __str__(self) -> str:
        return f"{self.user} in {self.project}"


class Invitation(models.Model):
    """A link that makes one person a member. It is deleted when used."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="invitations")
    role = models.CharField(_("role"), max_length=20, choices=Role)
    note = models.CharField(_("who it is for"), max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True, help_text="SHA-256 of the link's secret.")
    created_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]
        constraints = [models.CheckConstraint(condition=Q(role__in=Role.values), name="invitation_role")]

    def __str__(self) -> str:
        return f"invitation to {self.project}"
