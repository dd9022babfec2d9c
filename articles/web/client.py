"""An HTTP client for addresses that users give."""

from contextlib import suppress

import httpx
from django.conf import settings

from articles.web.addresses import Resolver, permitted_addresses, resolve

USER_AGENT = "Taiyaku"
TIMEOUT = httpx.Timeout(20, connect=10)


def safe_client(resolver: Resolver = resolve) -> httpx.Client:
    """Every request, each redirect too, raises `AddressRefused` unless its host is permitted."""
    return httpx.Client(
        transport=_CheckedTransport(resolver),
        headers={"User-Agent": USER_AGENT},
        timeout=TIMEOUT,
        trust_env=False,  # A proxy would resolve the name again, unchecked.
    )


class _CheckedTransport(httpx.HTTPTransport):
    """Connects to the very address that was checked, so a second DNS answer cannot change it."""

    def __init__(self, resolver: Resolver) -> None:
        # The pool sees only addresses, and must not lend one site's TLS connection to another.
        super().__init__(limits=httpx.Limits(max_keepalive_connections=0))
        self._resolver = resolver

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        host = request.url.raw_host.decode()
        *others, last = permitted_addresses(host, settings.TAIYAKU_ALLOWED_FETCH_HOSTS, self._resolver)
        for address in others[:3]:
            with suppress(httpx.ConnectError, httpx.ConnectTimeout):
                return super().handle_request(_pinned(request, host, address))
        return super().handle_request(_pinned(request, host, last))


def _pinned(request: httpx.Request, host: str, address: str) -> httpx.Request:
    return httpx.Request(
        request.method,
        request.url.copy_with(host=address),
        headers=request.headers,
        stream=request.stream,
        extensions={**request.extensions, "sni_hostname": host},
    )
