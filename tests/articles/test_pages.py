from datetime import date, timedelta

import pytest
from django.urls import reverse

from articles import timeline, urls
from articles.api import urls as api_urls
from articles.models import Article, Corpus
from tests.articles.samples import ENGLISH, JAPANESE, as_jsonl
from tests.support.people import api_for


def titles(response):
    return [article.title for article in response.context["page"]]


def test_search(corpus, reader_client):
    def find(**query):
        return reader_client.get(corpus.get_absolute_url(), query)

    assert titles(find(q="KESSEL cellar")) == [ENGLISH[1]["title"]]
    assert "<mark>望遠鏡</mark>" in find(q="望遠鏡").text
    assert titles(find(language="ja", until="2024-03-10")) == [JAPANESE[0]["title"]]
    assert "No article matches" in find(q="%").text
    assert "Enter a valid date" in find(since="soon").text
    assert "at most 200 characters" in find(q="x" * 201).text
    assert "No article matches" in find(q="ﷺ" * 200).text


@pytest.mark.parametrize("name", ["articles:corpora", "articles_api:corpora"])
def test_the_list_of_corpora_takes_a_fixed_number_of_queries(
    corpus, project, reader_client, django_assert_max_num_queries, name
):
    Corpus.objects.bulk_create(Corpus(project=project, name=f"Empty {number}") for number in range(10))
    with django_assert_max_num_queries(8):
        assert "2024-03-25" in reader_client.get(reverse(name, args=[project.slug])).text


@pytest.mark.parametrize(
    ("written", "typed"),
    [
        ("Café", "CAFE"),
        ("Tokyo", "Ｔōkyō"),
        ("ＮＨＫ２", "nhk2"),
        ("ｶﾞｲﾄﾞ", "がいど"),
        ("ガイド", "ｶﾞｲﾄﾞ"),
        ("Straße", "strasse"),
        ("Aesop", "Æsop"),
        ("[a-z]^\\d+", "[A-Z]^\\D+"),
    ],
)
def test_search_ignores_width_accents_and_the_choice_of_kana(corpus, reader_client, written, typed):
    corpus.articles.all().delete()
    for body in (f"「{written}」", "カイト, or a cafard"):
        corpus.articles.create(language="ja", body=body)
    response = reader_client.get(corpus.get_absolute_url(), {"q": typed})
    assert len(response.context["page"]) == 1
    assert f"<mark>{written}</mark>" in response.text


def test_markup_stays_text(corpus, reader_client):
    article = corpus.articles.create(language="en", title="<i>x</i>", body="<i>a</i> word <i>b</i>")
    for url in (
        article.get_absolute_url(),
        f"{corpus.get_absolute_url()}?q=<i>",
        f"{corpus.get_absolute_url()}?q=word",
    ):
        page = reader_client.get(url).text
        assert "&lt;i&gt;" in page
        assert "<i>" not in page


def test_a_warning_when_the_dates_do_not_overlap(corpus, reader_client):
    assert "overlap" not in reader_client.get(corpus.get_absolute_url()).text
    # Between the two English dates, and still too far from both.
    corpus.articles.filter(language="ja").update(date=date(2024, 3, 15))
    assert "do not overlap" in reader_client.get(corpus.get_absolute_url()).text
    corpus.articles.filter(language="ja").update(corpus=corpus.project.corpora.create(name="Apart"))
    assert "do not overlap" in reader_client.get(corpus.get_absolute_url()).text
    corpus.articles.update(date=None)
    assert "overlap" not in reader_client.get(corpus.get_absolute_url()).text


@pytest.mark.parametrize(("days", "step"), [(1, 1), (370, 1), (371, 7), (9000, 30)])
def test_the_chart_keeps_every_article_at_any_span(days, step):
    chart = timeline.chart({"en": {date(2000, 1, 1) + timedelta(day): 2 for day in range(days)}, "ja": {}})
    assert (chart.step, chart.width) == (step, len(chart.series[0].bars))
    assert sum(bar.count for bar in chart.series[0].bars) == 2 * days


def test_rename_and_delete(corpus, project, admin_client):
    def post(page, pk, query="", **data):
        return admin_client.post(
            reverse(f"articles:{page}", args=[project.slug, pk]) + query, data, follow=True
        )

    Corpus.objects.create(project=project, name="Taken")
    assert "Another corpus has this name" in post("rename_corpus", corpus.pk, name="Taken").text
    post("delete_found", corpus.pk)
    post("delete_found", corpus.pk, "?language=ja&since=soon")
    assert Article.objects.count() == 4
    assert "Articles deleted: 2" in post("delete_found", corpus.pk, "?language=ja").text
    post("delete_article", Article.objects.first().pk)
    assert Article.objects.get().language == "en"
    post("delete_corpus", corpus.pk)
    assert (Corpus.objects.get().name, Article.objects.count()) == ("Taken", 0)


ROUTES = [(module.app_name, route) for module in (urls, api_urls) for route in module.urlpatterns]


def test_only_admins_write_and_no_other_project_reaches_in(
    corpus, project, other_project, make_upload, site, admin, lexicographer, outsider
):
    upload = make_upload({"a.jsonl": as_jsonl(ENGLISH)})
    ids = {
        "corpora": corpus.pk,
        "articles": corpus.articles.first().pk,
        "uploads": upload.pk,
        "upload-files": upload.files.get().pk,
        "feeds": corpus.feeds.create(url=site.url, language="en").pk,
    }
    admin, lexicographer, outsider = map(api_for, (admin, lexicographer, outsider))
    for app, route in ROUTES:
        pk = [ids[str(route.pattern).split("/")[0]]] if route.pattern.converters else []
        url, foreign = (
            reverse(f"{app}:{route.name}", args=[each.slug, *pk]) for each in (project, other_project)
        )
        assert admin.get(url).status_code in (200, 405), url
        assert outsider.get(url).status_code == 404, url
        for method in ("get", "post", "put", "patch", "delete") if pk else ():
            assert getattr(outsider, method)(foreign).status_code in (404, 405), (method, foreign)
        if (
            route.name not in ("corpora", "corpus", "article", "upload", "refusals")
            or app == api_urls.app_name
        ):
            assert lexicographer.post(url).status_code == 403, url
        if pk:
            huge = reverse(f"{app}:{route.name}", args=[project.slug, 10**30])
            assert {admin.get(huge).status_code, admin.post(huge).status_code} <= {404, 405}, huge
