from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm, UserCreationForm
from django.http import HttpRequest
from django.utils.translation import get_language_info
from django.utils.translation import gettext_lazy as _

from mining.languages import LANGUAGE_PAIRS
from projects.models import Project, Role, User
from projects.services import accounts


def language_name(code: str) -> str:
    # Django knows some languages only by their script.
    return str(get_language_info({"zh": "zh-hans"}.get(code, code))["name_translated"])


def _pairs() -> list[tuple[str, str]]:
    return [(",".join(pair), " – ".join(map(language_name, pair))) for pair in LANGUAGE_PAIRS]


class NewProjectForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, widget=forms.TextInput({"autofocus": True}))
    languages = forms.ChoiceField(
        label=_("Languages"), choices=_pairs, help_text=_("Cannot be changed later.")
    )


class ProjectSettingsForm(forms.ModelForm[Project]):
    class Meta:
        model = Project
        fields = ["name", "requires_approval"]


class DeleteProjectForm(forms.Form):
    name = forms.CharField(
        label=_("Type the project's name to confirm"), widget=forms.TextInput({"autocomplete": "off"})
    )


class RoleForm(forms.Form):
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, initial=Role.LEXICOGRAPHER)


class InvitationForm(RoleForm):
    note = forms.CharField(label=_("Who is it for?"), max_length=100, required=False)

    field_order = ["note"]


class MemberForm(RoleForm):
    user = forms.ModelChoiceField(
        User.objects.filter(is_active=True),
        to_field_name="username",
        label=_("User name"),
        widget=forms.TextInput({"autocomplete": "off"}),
        error_messages={"invalid_choice": _("No account has this name. Make an invitation link instead.")},
    )

    field_order = ["user"]


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What is it for?"), max_length=100)


class SignUpForm(UserCreationForm[User]):
    class Meta(UserCreationForm.Meta):
        model = User


class SignInForm(AuthenticationForm):
    request: HttpRequest

    def clean(self) -> dict[str, Any]:
        username = self.cleaned_data.get("username", "")
        if not accounts.admit_sign_in(username, self._address()):
            message = _("Too many failed attempts. Try again in 15 minutes.")
            raise forms.ValidationError(message, code="throttled")
        cleaned = super().clean()
        if self.user_cache:
            accounts.forget_sign_in_attempts(username)
        return cleaned

    def _address(self) -> str:
        # The proxy writes the last address of the list; the client may have made up the others.
        forwarded = self.request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
        return forwarded if forwarded and settings.TAIYAKU_BEHIND_PROXY else self.request.META["REMOTE_ADDR"]
