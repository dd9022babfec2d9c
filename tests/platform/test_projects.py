import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from projects import jobs
from projects.models import Job, Project
from projects.services.projects import create_project
from tests.support import tasks, wait_until
from tests.support.people import api_for


def test_whoever_creates_a_project_is_its_admin(reader, reader_client):
    response = reader_client.post("/projects/new/", {"name": "Trade news", "languages": "en,zh"})
    assert response.url == "/projects/trade-news/"
    project = api_for(reader).get("/api/v1/projects/trade-news/").json()
    assert (project["role"], project["target_language"]) == ("admin", "zh")


def test_every_name_gets_a_usable_slug(db):
    names = ["経済", "政治", "New", "a" * 100, "Café & Co", "cafe co"]
    slugs = ["project", "project-2", "new-2", "a" * 50, "cafe-co", "cafe-co-2"]
    assert [create_project(name).slug for name in names] == slugs


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ({"name": "NEWS"}, "taken"),
        ({"name": " "}, "blank"),
        ({"name": "X", "source_language": "ja"}, "en-ja"),
    ],
)
def test_a_bad_project_is_refused(reader, body, reason):
    response = api_for(reader).post("/api/v1/projects/", body)
    assert response.status_code == 400
    assert reason in response.text


def test_renaming_keeps_the_address(admin, admin_client, other_project):
    assert "taken" in admin_client.post("/projects/news/settings/", {"name": "other"}).text
    admin_client.post("/projects/news/settings/", {"name": "Daily", "requires_approval": "on"})
    project = api_for(admin).patch("/api/v1/projects/news/", {"name": "Weekly"}).json()
    assert (project["slug"], project["name"], project["requires_approval"]) == ("news", "Weekly", True)


def test_deleting_needs_the_name(admin, admin_client):
    assert "Nothing was deleted" in admin_client.post("/projects/news/delete/", {"name": "news"}).text
    assert api_for(admin).delete("/api/v1/projects/news/").status_code == 400
    assert api_for(admin).delete("/api/v1/projects/news/?name=News").status_code == 204
    assert not Project.objects.exists()


def test_deleting_stops_jobs_and_removes_files(worker, project, other_project, admin_client, tmp_path):
    files = [
        default_storage.save(f"{p.storage_prefix}/a", ContentFile("a")) for p in (project, other_project)
    ]
    (tmp_path / "hold-0").touch()
    jobs.start(project, None, "Test", tasks.shard.step(folder=str(tmp_path), name="0"), stages={})
    wait_until((tmp_path / "ran").exists)
    admin_client.post("/projects/news/delete/", {"name": "News"})
    assert (list(Project.objects.all()), Job.objects.count()) == ([other_project], 0)
    assert [default_storage.exists(name) for name in files] == [False, True]


def test_a_lexicographer_controls_only_their_own_jobs(project, admin, lexicographer):
    own, other = (Job.objects.create(project=project, created_by=user) for user in (lexicographer, admin))
    api = api_for(lexicographer)
    assert api.post(f"/api/v1/projects/news/jobs/{own.pk}/cancel/").json()["state"] == "cancelled"
    assert api.post(f"/api/v1/projects/news/jobs/{other.pk}/cancel/").status_code == 403
