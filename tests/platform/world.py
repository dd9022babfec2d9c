"""Fills a project through the API with one of everything."""

import json
from contextlib import suppress
from uuid import uuid4

import httpx

from tests.support import wait_until
from tests.support.paths import ROOT

DEMO = ROOT / "taiyaku" / "demo"
MARKUP = "<img src=x id=injected>"
PAIRS = f"source,target\nharbour,港\nferry {MARKUP},フェリー{MARKUP}\n"


class Remote:
    """One project behind the API."""

    def __init__(self, api, slug):
        self.api, self.slug = api, slug

    def request(self, method, path, **options):
        response = self.api.request(method, f"projects/{self.slug}/{path}", **options)
        assert response.is_success, (path, response.status_code, response.text)
        return response.json() if response.content else None

    def get(self, path, **query):
        return self.request("GET", path, params=query)

    def post(self, path, **body):
        return self.request("POST", path, json=body)

    def all(self, path):
        page = self.get(path, page_size=1000)
        assert page["next"] is None
        return page["results"]

    def decide(self, term, translation, verdict="accept", key=None):
        key = key or str(uuid4())
        return self.post("decisions/", key=key, verdict=verdict, term=term, translations=[translation])

    def settle(self):
        """Waits, through any outage, until no job is left. All must have succeeded."""

        def ended():
            with suppress(httpx.TransportError):
                response = self.api.get(f"projects/{self.slug}/jobs/")
                jobs = response.json().get("results")
                return jobs and all(job["finished_at"] for job in jobs) and jobs
            return None

        assert {(job["state"], job["error"]) for job in wait_until(ended, 300, 0.4)} == {("succeeded", "")}

    def upload_articles(self, **data):
        """The first few days of the demo."""
        files = []
        for name, count in [("en.jsonl", 8), ("ja.jsonl", 16)]:
            lines = sorted((DEMO / name).read_bytes().splitlines(), key=lambda line: json.loads(line)["date"])
            files.append(("files", (name, b"\n".join(lines[:count]))))
        return self.request("POST", "uploads/", files=files, data=data)

    def work(self):
        """What cannot be computed again."""
        return {path: self.all(path) for path in ("entries/", "decisions/", "comments/", "judgements/")}


def create_project(api, name):
    return Remote(api, api.post("projects/", json={"name": name}).raise_for_status().json()["slug"])


def populate(project, feed_url):
    """`feed_url` is polled once, so it must be on the server under test."""
    project.upload_articles(corpus_name=f"Corpus {MARKUP}")
    project.request("POST", "uploads/", files={"files": (f"{MARKUP}.txt", MARKUP)}, data={"preview": "true"})
    project.request("POST", "entries/imports/", files={"file": (f"{MARKUP}.csv", PAIRS)})
    project.request("POST", "seeds/", files={"file": (f"{MARKUP}.csv", PAIRS)})
    project.settle()
    run = project.post("runs/")["id"]
    project.settle()
    project.post("fittings/", run=run, settings={"method": "similarity", "min_frequency": 2})
    listed = project.request("POST", "reference-lists/", files={"terms": (f"{MARKUP}.csv", PAIRS)})["id"]
    project.post("evaluations/", series=[{"run": run}], reference="list", reference_list=listed)
    project.settle()

    pair = project.get(f"runs/{run}/pairs/")["results"][0]
    project.post("judgements/", source=pair["source"]["id"], target=pair["target"]["id"], verdict="identical")
    first, second, *_ = project.get(f"runs/{run}/terms/")["results"]
    project.decide(first["text"], first["best"])
    project.decide(second["text"], MARKUP, "reject")
    project.post("comments/", key=str(uuid4()), term=first["text"], text=MARKUP)
    project.post("invitations/", role="reader", note=MARKUP)
    project.post("feeds/", url=feed_url, language="en", enabled=False)
