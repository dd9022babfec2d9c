"""A news site on loopback."""

import hashlib
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.articles.samples import as_html, as_rss


class Site:
    def __init__(self, port):
        self.port, self.url = port, f"http://127.0.0.1:{port}"
        self.pages = {}
        self.log = []
        """The path and status of each request."""
        self.headers = []

    def serve(self, path, content="", status=200, **headers):
        content = content.encode() if isinstance(content, str) else content
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        self.pages[path] = status, {"content-type": "text/html", **named}, content
        return self.url + path

    def publish(self, articles, encoding="utf-8"):
        """Serves a page for each article, and returns them with their addresses."""
        return [
            {**each, "url": self.serve(f"/news/{each['id']}", as_html(each, encoding).encode(encoding))}
            for each in articles
        ]

    def feed(self, path, articles, encoding="utf-8"):
        """An RSS feed with only the first words of each article."""
        rss = as_rss(self.publish(articles, encoding), text=lambda article: article["body"][:30])
        return self.serve(path, rss, content_type="application/rss+xml")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        site = self.server.site
        status, headers, content = site.pages.get(self.path, (404, {}, b""))
        etag = f'"{hashlib.sha256(content).hexdigest()}"'
        if status == 200 and self.headers["If-None-Match"] == etag:
            status, content = 304, b""
        site.log.append((self.path, status))
        site.headers.append(self.headers)
        self.send_response(status)
        for name, value in {"etag": etag, "content-length": len(content), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def running_site(tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.site = Site(server.server_port)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server.site
        server.shutdown()
