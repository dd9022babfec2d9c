from datetime import timedelta
from pathlib import Path

from celery import shared_task
from django.conf import settings
from django.core.management import call_command
from django.utils import timezone

from projects.jobs.recovery import recover
from projects.models import Invitation, SignInAttempt


@shared_task
def recover_jobs() -> None:
    recover()


@shared_task
def forget_expired() -> None:
    yesterday = timezone.now() - timedelta(days=1)
    call_command("clearsessions")
    Invitation.objects.filter(expires_at__lt=timezone.now()).delete()
    SignInAttempt.objects.filter(created_at__lt=yesterday).delete()
    for path in Path(settings.FILE_UPLOAD_TEMP_DIR).glob("tmp*.upload*"):  # Left by a killed web server.
        if path.stat().st_mtime < yesterday.timestamp():
            path.unlink()
