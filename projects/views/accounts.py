from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access import UserRequest
from projects.forms import TokenForm
from projects.models import User
from projects.rendering import show_secret
from projects.services import accounts


@login_required
def change_password(request: UserRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, request.POST or None)
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Password changed. Your other browsers are signed out."))
        return redirect("projects:list")
    return render(request, "registration/password.html", {"form": form})


def reset_password(request: HttpRequest, pk: int, secret: str) -> HttpResponse:
    user = User.objects.filter(pk=pk, is_active=True).first()
    if user is None or not accounts.ResetLinks().check_token(user, secret):
        return render(request, "registration/dead_link.html", status=404)
    form = SetPasswordForm(user, request.POST or None)
    if form.is_valid():
        accounts.reset_password(user, form.cleaned_data["new_password1"])
        messages.success(request, _("Password changed. Sign in with the new one."))
        return redirect("projects:sign_in")
    return render(request, "registration/password.html", {"form": form})


@login_required
def token_list(request: UserRequest) -> HttpResponse:
    form = TokenForm(request.POST or None)
    if form.is_valid():
        secret = accounts.create_token(request.user, form.cleaned_data["name"])[1]
        advice = _("Send it in the header “Authorization: Bearer …”. It has all your rights until revoked.")
        return show_secret(request, _("New API token"), advice, secret)
    return render(request, "projects/tokens.html", {"form": form, "tokens": request.user.tokens.all()})


@login_required
@require_POST
def revoke_token(request: UserRequest, pk: int) -> HttpResponse:
    accounts.revoke_token(get_object_or_404(request.user.tokens, pk=pk))
    messages.success(request, _("Token revoked."))
    return redirect("projects:tokens")
