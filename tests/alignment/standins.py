"""Local stand-ins for the translation services, written from their documentation."""

import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

KEY = "0123-secret-key:fx"


class StandIn(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.translate = str.upper
        self.batches, self.languages = [], set()
        self.script = []
        """Answers (status, body, headers) to give first. None stands for the proper answer."""


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        raw = self.rfile.read(int(self.headers["Content-Length"]))
        scripted = self.server.script.pop(0) if self.server.script else None
        service = {"/v2/translate": self.deepl, "/translate": self.libretranslate}[self.path]
        status, body, *headers = scripted or service(json.loads(raw), len(raw))
        data = json.dumps(body).encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(data), **dict(*headers)}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(data)

    def deepl(self, request, size):
        if self.headers["Authorization"] != f"DeepL-Auth-Key {KEY}":
            return 403, {"message": "Forbidden"}
        if size > 128 * 1024:
            return 413, {"message": "The request size exceeds the limit."}
        if not 0 < len(request["text"]) <= 50:
            return 400, {"message": "Too many texts."}
        texts = self.translated(request["text"], request["source_lang"], request["target_lang"])
        return 200, {"translations": [{"detected_source_language": "JA", "text": text} for text in texts]}

    def libretranslate(self, request, size):
        if request.get("api_key", KEY) != KEY:
            return 403, {"error": "Invalid API key"}
        if not 0 < sum(map(len, request["q"])) <= 2000:
            return 400, {"error": "Invalid request: the text limit is 2000"}
        return 200, {"translatedText": self.translated(request["q"], request["source"], request["target"])}

    def translated(self, texts, *languages):
        self.server.batches.append(texts)
        self.server.languages.add(languages)
        return [self.server.translate(text) for text in texts]

    def log_message(self, *args):
        pass
