"""Who may do what in a project. An outsider gets 404, and a member whose role is too low gets 403."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails
from rest_framework.generics import GenericAPIView
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from projects.models import Job, Project, Role, User

View = Callable[..., HttpResponseBase]


class UserRequest(HttpRequest):
    """For annotations: a request of somebody who is signed in."""

    user: User
    htmx: HtmxDetails


class ProjectRequest(UserRequest):
    """For annotations: the request that a `project_view` gets."""

    project: Project
    role: Role


def authorise(user: User, slug: str, needed: Role) -> tuple[Project, Role]:
    project = get_object_or_404(Project.objects.visible_to(user), slug=slug)
    role = Role(project.role)
    if not role.includes(needed):
        raise PermissionDenied(_("This needs the role “%(role)s”.") % {"role": needed.label})
    return project, role


def controlled_job(project: Project, user: User, pk: int) -> Job:
    """A job that `user` may cancel or retry: their own, or as an admin anybody's."""
    job = get_object_or_404(project.jobs, pk=pk)
    if job.created_by_id != user.pk:
        authorise(user, project.slug, Role.ADMIN)
    return job


def project_view(role: Role = Role.READER, *, write: Role | None = None) -> Callable[[View], View]:
    """Turns `view(request, project, ...)` into a view of the URL's `slug`.

    `role` is the least that may use it; `write`, if given, is the least that may POST. Put `require_POST`
    below this decorator, and reach every object through `project`.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Any, slug: str, **kwargs: Any) -> HttpResponseBase:
            needed = role if request.method in SAFE_METHODS else write or role
            request.project, request.role = authorise(request.user, slug, needed)
            return view(request, request.project, **kwargs)

        return login_required(guarded)

    return decorate


class ProjectAPIView(GenericAPIView[Any]):
    """The base of every API view under a project. List it last, after DRF's generic view or mixins.

    While the OpenAPI document is made there is no `project`: give list views a `queryset = X.objects.none()`.
    """

    read_role = Role.READER
    write_role = Role.ADMIN

    project: Project
    role: Role
    user: User

    def check_permissions(self, request: Request) -> None:
        if not isinstance(request.user, User):
            self.permission_denied(request)
        self.user = request.user
        needed = self.read_role if request.method in SAFE_METHODS else self.write_role
        self.project, self.role = authorise(self.user, self.kwargs["slug"], needed)


def project_context(request: HttpRequest) -> dict[str, Any]:
    """Gives the templates of a `project_view` `project`, `is_admin` and `can_review`."""
    if not hasattr(request, "project") or not hasattr(request, "role"):
        return {}
    return {
        "project": request.project,
        "is_admin": request.role.includes(Role.ADMIN),
        "can_review": request.role.includes(Role.LEXICOGRAPHER),
    }
