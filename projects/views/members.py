from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access import ProjectRequest, project_view
from projects.errors import RefusedError
from projects.forms import InvitationForm, MemberForm, RoleForm
from projects.models import Project, Role
from projects.rendering import show_refusal, show_secret
from projects.services import accounts, members


@project_view(write=Role.ADMIN)
def member_list(request: ProjectRequest, project: Project) -> HttpResponse:
    form = MemberForm(request.POST or None, auto_id="member_%s")
    if form.is_valid():
        try:
            members.add_member(project, **form.cleaned_data)
            return redirect("projects:members", project.slug)
        except RefusedError as error:
            form.add_error("user", str(error))
    context = {
        "memberships": project.memberships.select_related("user"),
        "invitations": members.open_invitations().filter(project=project),
        "roles": Role.choices,
        "member_form": form,
        "invitation_form": InvitationForm(),
    }
    return render(request, "projects/members.html", context)


@project_view(Role.ADMIN)
@require_POST
def change_role(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    membership = get_object_or_404(project.memberships, pk=pk)
    form = RoleForm(request.POST)
    with show_refusal(request):
        if not form.is_valid():
            raise RefusedError(_("Choose a role."))
        members.change_role(membership, form.cleaned_data["role"])
        messages.success(request, _("Changed the role of %(user)s.") % {"user": membership.user})
    return redirect("projects:members", project.slug)


@project_view(Role.ADMIN)
@require_POST
def remove_member(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    membership = get_object_or_404(project.memberships, pk=pk)
    with show_refusal(request):
        members.remove_member(membership)
        messages.success(request, _("Removed %(user)s.") % {"user": membership.user})
        if membership.user == request.user:
            return redirect("projects:list")
    return redirect("projects:members", project.slug)


@project_view(Role.ADMIN)
@require_POST
def make_reset_link(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    user = get_object_or_404(project.memberships, pk=pk).user
    with show_refusal(request):
        link = request.build_absolute_uri(accounts.password_reset_path(user, by=request.user))
        advice = _("Send this link to %(user)s, to choose a new password. It works once, within 3 days.")
        return show_secret(request, _("Password reset link"), advice % {"user": user}, link)
    return redirect("projects:members", project.slug)
