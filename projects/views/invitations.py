from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access import ProjectRequest, project_view
from projects.forms import InvitationForm, SignUpForm
from projects.models import Project, Role, User
from projects.rendering import show_form_errors, show_refusal, show_secret
from projects.secrets import digest
from projects.services import members


@project_view(Role.ADMIN)
@require_POST
def invite(request: ProjectRequest, project: Project) -> HttpResponse:
    form = InvitationForm(request.POST)
    if not form.is_valid():
        show_form_errors(request, form)
        return redirect("projects:members", project.slug)
    secret = members.invite(project, request.user, **form.cleaned_data)[1]
    link = request.build_absolute_uri(reverse("projects:join", args=[secret]))
    advice = _("Send this link to the person you are inviting. It works once, within 7 days.")
    return show_secret(request, _("Invitation link"), advice, link)


@project_view(Role.ADMIN)
@require_POST
def withdraw_invitation(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    members.withdraw_invitation(get_object_or_404(project.invitations, pk=pk))
    return redirect("projects:members", project.slug)


def join(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = members.open_invitations().filter(digest=digest(secret)).first()
    if invitation is None:
        return render(request, "registration/dead_link.html", status=404)
    user = request.user if isinstance(request.user, User) else None
    form = SignUpForm(request.POST or None)
    if request.method == "POST" and (user or form.is_valid()):
        with show_refusal(request):
            members.accept_invitation(invitation, user or form.save(commit=False))
            if user is None:
                login(request, form.instance)
            return redirect(invitation.project)
    return render(request, "registration/join.html", {"invitation": invitation, "form": form})
