from datetime import timedelta
from typing import Any

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.errors import RefusedError
from projects.models import ApiToken, Role, SignInAttempt, User
from projects.secrets import digest, new_secret

THROTTLE_WINDOW = timedelta(minutes=15)
ATTEMPTS_PER_NAME_AND_ADDRESS = 5
ATTEMPTS_PER_NAME_OR_ADDRESS = 50


class ResetLinks(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        """A link kept in reserve stops working when the account's rights change."""
        rights = [user.is_superuser, *user.memberships.values_list("project", "role")]
        return f"{super()._make_hash_value(user, timestamp)}{rights}"


def create_account(name: str, password: str, *, superuser: bool = False) -> User:
    """Raises `ValidationError`."""
    user = User(username=name, is_superuser=superuser)
    user.set_password(password)
    user.full_clean()
    user.save()
    return user


def close_account(user: User) -> None:
    user.is_active = False
    user.save(update_fields=["is_active"])


def create_token(user: User, name: str) -> tuple[ApiToken, str]:
    """Returns the secret too, which cannot be had again."""
    secret = f"taiyaku_{new_secret()}"
    return user.tokens.create(name=name, digest=digest(secret)), secret


def revoke_token(token: ApiToken) -> None:
    token.delete()


def password_reset_path(user: User, by: User) -> str:
    """A link that works once. Whoever holds it can become `user`, so it must give `by` nothing new."""
    if not by.is_superuser:
        administered = by.memberships.filter(role=Role.ADMIN).values("project")
        elsewhere = user.memberships.exclude(project__in=administered).exists()
        # Anybody can make a project and add a stranger to it, so being added does not count.
        if user.is_superuser or elsewhere or not user.memberships.filter(invited=True).exists():
            reason = _(
                "You can reset only members who joined by invitation and have no rights beyond your "
                "projects. For %(user)s, ask the server's administrator."
            )
            raise RefusedError(reason % {"user": user})
    return reverse("projects:reset_password", args=[user.pk, ResetLinks().make_token(user)])


@transaction.atomic
def reset_password(user: User, password: str) -> None:
    """Also ends the account's sessions and tokens, as somebody else may have had the old password."""
    user.set_password(password)
    user.is_active = True
    user.save(update_fields=["password", "is_active"])
    user.tokens.all().delete()
    forget_sign_in_attempts(user.username)


def admit_sign_in(username: str, address: str) -> bool:
    """Counts an attempt before the password is checked, so that parallel guesses count too.

    The low limit is for one name from one address: a stranger cannot cheaply lock the owner out.
    """
    attempt = SignInAttempt.objects.create(username=username.lower()[:150], address=address[:64])
    recent = SignInAttempt.objects.filter(created_at__gt=timezone.now() - THROTTLE_WINDOW)
    by_name, by_address = recent.filter(username=attempt.username), recent.filter(address=attempt.address)
    if (by_name & by_address).count() > ATTEMPTS_PER_NAME_AND_ADDRESS or (
        max(by_name.count(), by_address.count()) > ATTEMPTS_PER_NAME_OR_ADDRESS
    ):
        attempt.delete()
        return False
    return True


def forget_sign_in_attempts(username: str) -> None:
    SignInAttempt.objects.filter(username=username.lower()).delete()
