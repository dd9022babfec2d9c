"""REDIS_URL as Celery spells it. Recovery and the health check read it with redis-py, and all must agree."""

from urllib.parse import parse_qsl, urlencode, urlsplit


def celery_url(url: str) -> str:
    parts = urlsplit(url)
    scheme, path, query = parts.scheme, parts.path, dict(parse_qsl(parts.query))
    if scheme == "unix":
        scheme = "redis+socket"
        if "db" in query:
            query["virtual_host"] = query.pop("db")
    elif "db" in query:  # Celery would ignore it, and use database 0.
        path = "/" + query.pop("db")
    if scheme == "rediss":  # Celery would accept any certificate.
        query.setdefault("ssl_cert_reqs", "required")
    return f"{scheme}://{parts.netloc}{path}?{urlencode(query)}".removesuffix("?")
