"""From a file, and from a news site, to reviewed terms."""


from django.urls import reverse
from playwright.sync_api import expect

from articles.models import Article
from tests.articles.samples import ENGLISH, JAPANESE, as_csv, as_xlsx, essence, rows
from tests.support.browser import assert_accessible


def choose(page, files):
    page.get_by_label("Drop files of articles here").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": content} for name, content in files.items()]
    )
    expect(page.get_by_role("heading", name="Check before importing")).to_be_visible()


def test_correcting_a_preview(worker, open_page, project, admin):
    unclear = [{**JAPANESE[0], "date": "05/03/2024"}, {**JAPANESE[1], "date": "05/04/2024", "body": ""}]
    page = open_page(admin, reverse("articles:corpora", args=[project.slug]), color_scheme="dark")
    assert_accessible(page)
    choose(
        page,
        {
            "記事.csv": as_csv(rows(unclear, ("番号", "日付", "ヘッド", "本文"))).encode("euc_jp"),
            "news.xlsx": as_xlsx(rows(ENGLISH)),
            "photo.png": bytes(500),
        },
    )
    first, start = page.locator(".preview").first, page.get_by_role("button", name="Import", exact=True)
    expect(first.get_by_role("alert")).to_contain_text("05/03/2024 can be read in more than one way")
    expect(first.get_by_label("Encoding").locator(":checked")).to_have_text("EUC-JP")
    expect(start).to_be_disabled()
    assert_accessible(page)

    page.locator(".preview").last.get_by_role("button", name="Remove").click()
    expect(page.locator(".preview")).to_have_count(2)
    page.wait_for_load_state()
    first.get_by_label("Order of dates").select_option(label="Day, month, year")
    expect(first).to_contain_text("2024-03-05")
    expect(page.locator(".htmx-settling, .htmx-added")).to_have_count(0)
    first.get_by_label("Title", exact=True).select_option(label="ヘッド")
    expect(first.locator("strong")).to_have_text(JAPANESE[0]["title"])
    start.click()

    expect(page.get_by_role("status")).to_contain_text("3 articles were added")
    expect(page.get_by_role("row", name="The article has no text")).to_contain_text("記事.csv")
    assert essence(Article.objects.order_by("pk").values()) == essence([JAPANESE[0], *ENGLISH])
    assert_accessible(page)

    page.get_by_role("link", name="Open the corpus").click()
    expect(page.locator(".timeline rect")).to_have_count(3)
    assert_accessible(page)
    page.get_by_role("link", name=JAPANESE[0]["title"]).click()
    expect(page.get_by_role("heading", name=JAPANESE[0]["title"])).to_have_attribute("lang", "ja")
    assert_accessible(page)
