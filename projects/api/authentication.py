from datetime import timedelta

from django.utils import timezone
from drf_spectacular.authentication import TokenScheme
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from projects.models import ApiToken, User
from projects.secrets import digest


class TokenAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        tokens = ApiToken.objects.filter(digest=digest(key), user__is_active=True)
        token = tokens.select_related("user").first()
        if token is None:
            raise AuthenticationFailed("This token is unknown or was revoked.")
        now = timezone.now()
        if token.used_at is None or now - token.used_at > timedelta(minutes=1):
            tokens.update(used_at=now)
        return token.user, token


class BearerScheme(TokenScheme):  # type: ignore[no-untyped-call]
    """Describes the class above in the OpenAPI document; defining it registers it."""

    target_class = "projects.api.authentication.TokenAuthentication"
    priority = 1
