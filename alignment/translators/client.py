"""Talks to a service: retries what may pass, and explains the rest without ever showing the key."""

import random
import time
from collections.abc import Callable
from contextlib import suppress

import httpx
from django.utils.translation import gettext_noop

from alignment.translators.base import Account
from articles.web.addresses import AddressRefused

ATTEMPTS = 7
FIRST_DELAY = 1.0
"""In seconds. It doubles, so the waits together outlast a limit per minute."""
LONGEST_DELAY = 120.0
TIMEOUT = httpx.Timeout(300, connect=10)
"""A LibreTranslate server without a GPU is slow."""
QUOTA_EXCEEDED = 456
"""DeepL's own status."""

UNREACHABLE = gettext_noop("The translator does not answer. Check its address, then retry.")
WRONG_ANSWER = gettext_noop("The answer is not one that the translator gives. Check the address.")
KEY_REFUSED = gettext_noop("The translator refused the key. Correct it on the translator page, then retry.")
NO_QUOTA = gettext_noop("The translator's account has used up its characters. Retry when it has more.")


class TranslatorError(Exception):
    """The message is for the user."""


def request_translations(
    http: httpx.Client,
    account: Account,
    texts: list[str],
    languages: tuple[str, str],
    wait: Callable[[float], None] = time.sleep,
) -> list[str]:
    """One batch, from the first of `languages` into the second."""
    service = account.service
    call = service.call(account.key, texts, *languages)
    url = (account.url or service.default_url(account.key)).rstrip("/") + call.path
    for attempt in range(ATTEMPTS):
        delay = FIRST_DELAY * 2**attempt * random.uniform(1, 1.25)
        try:
            # A redirect would carry the key to wherever it points.
            response = http.post(
                url, json=call.json, headers=call.headers, timeout=TIMEOUT, follow_redirects=False
            )
        except (AddressRefused, httpx.InvalidURL) as error:
            raise TranslatorError(f"{service.name}: {error}") from None
        except httpx.RequestError:
            problem = UNREACHABLE
        else:
            if response.is_success:
                return _translations(account, response, len(texts))
            problem = _explain(account, response)
            if response.status_code != httpx.codes.TOO_MANY_REQUESTS and not response.is_server_error:
                break
            with suppress(KeyError, ValueError):
                delay = max(0, int(response.headers["Retry-After"]))
        if attempt + 1 < ATTEMPTS:
            wait(min(delay, LONGEST_DELAY))
    raise TranslatorError(problem)


def _translations(account: Account, response: httpx.Response, count: int) -> list[str]:
    with suppress(ValueError, LookupError, TypeError):
        texts = account.service.translations(response.json())
        if isinstance(texts, list) and len(texts) == count and all(isinstance(text, str) for text in texts):
            return [_storable(text) for text in texts]
    raise TranslatorError(WRONG_ANSWER)


def _explain(account: Account, response: httpx.Response) -> str:
    name, status = account.service.name, response.status_code
    if status == httpx.codes.UNAUTHORIZED or (
        status == httpx.codes.FORBIDDEN and account.service.forbids_only_keys
    ):
        return KEY_REFUSED
    if status == QUOTA_EXCEEDED:
        return NO_QUOTA
    detail = response.reason_phrase
    with suppress(ValueError, LookupError, TypeError):
        detail = str(response.json()[account.service.error_field])
    if account.key:
        detail = detail.replace(account.key, "…")
    return f"{name} answered HTTP {status}: {_storable(detail)[:200]}"


def _storable(text: str) -> str:
    """JSON can hold NULs and lone surrogates, and PostgreSQL cannot."""
    return text.replace("\0", "").encode(errors="replace").decode()
