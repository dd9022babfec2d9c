"""Which addresses the server may be told to connect to."""

import ipaddress
import socket
from collections.abc import Callable, Collection

import httpx
from django.utils.translation import gettext as _

Resolver = Callable[[str], list[str]]

_GLOBAL_UNICAST = ipaddress.ip_network("2000::/3")
_NAT64 = ipaddress.ip_network("64:ff9b::/96")


class AddressRefused(httpx.TransportError):
    """The host is not on the public internet. The message is ready for the user."""


def is_public(address: str) -> bool:
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        # These forms stand for an IPv4 address.
        inner = ipaddress.IPv4Address(ip.packed[-4:]) if ip in _NAT64 else ip.ipv4_mapped or ip.sixtofour
        return is_public(str(inner)) if inner else ip in _GLOBAL_UNICAST and ip.is_global
    return ip.is_global and not ip.is_multicast


def resolve(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_rest, address in found))


def permitted_addresses(host: str, allowed_hosts: Collection[str], resolver: Resolver = resolve) -> list[str]:
    """Where `host` is, provided that all of it is public or the operator allows it by name."""
    try:
        addresses = resolver(host)
    except (OSError, UnicodeError) as error:
        raise httpx.ConnectError(_("The name %(host)s was not found.") % {"host": host}) from error
    if host.lower() not in map(str.lower, allowed_hosts) and not all(map(is_public, addresses)):
        raise AddressRefused(
            _("%(host)s is not a public address. The operator can allow it in TAIYAKU_ALLOWED_FETCH_HOSTS.")
            % {"host": host}
        )
    return addresses
