from django.conf import settings

from projects.models import User
from projects.services.accounts import create_account
from taiyaku.datadir import stored_secret


def first_account() -> tuple[User | None, str | None]:
    """The server's administrator, made on first start, and their first password while it still holds."""
    path = settings.DATA_DIR / "first-password"
    user = User.objects.filter(is_superuser=True, is_active=True).order_by("pk").first()
    if user is None and not User.objects.filter(username__iexact="admin").exists():
        password = stored_secret(path, size=10)
        return create_account("admin", password, superuser=True), password
    if user and path.exists() and user.check_password(password := stored_secret(path)):
        return user, password
    path.unlink(missing_ok=True)
    return user, None
