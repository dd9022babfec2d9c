import logging
import re
import secrets
import time
from collections.abc import Callable

import redis
from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.utils.cache import patch_cache_control, patch_vary_headers

from projects.logs import log_subject, loggable_path

Handler = Callable[[HttpRequest], HttpResponse]
logger = logging.getLogger("taiyaku.requests")

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def health_check(get_response: Handler) -> Handler:
    """Answers /healthz ahead of the host and HTTPS checks, which a container's probe would fail."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz":
            return get_response(request)
        answers = {"database": _database_answers(), "broker": _broker_answers()}
        return JsonResponse(answers, status=200 if all(answers.values()) else 503)

    return middleware


def log_request(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        given = request.headers.get("X-Request-ID", "")
        request_id = given if re.fullmatch(r"[\w-]{1,64}", given, re.ASCII) else secrets.token_hex(6)
        started = time.monotonic()
        with log_subject(f"request {request_id}"):
            response = get_response(request)
            elapsed = (time.monotonic() - started) * 1000
            logger.info(
                "%s %r %d %.0f ms", request.method, loggable_path(request), response.status_code, elapsed
            )
        response["X-Request-ID"] = request_id
        return response

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response["Content-Security-Policy"] = POLICY
        return response

    return middleware


def guard_fragments(get_response: Handler) -> Handler:
    """Keeps the sign-in page out of a pane, and a cached fragment from standing in for a page."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        to_sign_in = response.get("Location", "").startswith(reverse(settings.LOGIN_URL))
        from_script = "HX-Request" in request.headers or request.headers.get("Sec-Fetch-Dest") == "empty"
        if to_sign_in and from_script:
            response = HttpResponse(status=401)
        patch_vary_headers(response, ["HX-Request"])
        if "Cache-Control" not in response:
            patch_cache_control(response, private=True, **{"no_store" if from_script else "no_cache": True})
        return response

    return middleware


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return False
    return True


def _broker_answers() -> bool:
    try:
        with redis.Redis.from_url(settings.REDIS_URL, socket_timeout=3) as client:
            return bool(client.ping())
    except redis.RedisError:
        return False
