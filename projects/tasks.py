from datetime import timedelta

from celery import shared_task
from django.core.management import call_command
from django.utils import timezone

from projects.jobs.recovery import recover
from projects.models import Invitation, SignInAttempt


@shared_task(queue="interactive")
def recover_jobs() -> None:
    recover()


@shared_task(queue="interactive")
def forget_expired() -> None:
    call_command("clearsessions")
    Invitation.objects.filter(expires_at__lt=timezone.now()).delete()
    SignInAttempt.objects.filter(created_at__lt=timezone.now() - timedelta(days=1)).delete()
