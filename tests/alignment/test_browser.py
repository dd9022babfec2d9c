import pytest
from playwright.sync_api import expect

from alignment.translating import set_translator
from tests.alignment.helpers import PATIENCE
from tests.support.browser import assert_accessible


@pytest.mark.timeout(PATIENCE + 120)
def test_from_the_form_to_a_judged_pair(project, admin, demo, stand_in, open_page):
    set_translator(project, "libretranslate", stand_in.url)
    page = open_page(admin, "/projects/news/runs/")
    page.get_by_role("link", name="New run").click()
    characters = sum(len(article.text) for article in demo.articles.filter(language="ja"))
    expect(page.get_by_text(f"Japanese articles: up to {characters:,} characters")).to_be_visible()
    choices = page.locator("#translation input")
    choices.last.check()
    page.get_by_label("Demo (").uncheck()
    expect(page.get_by_text("Japanese articles: up to 0 characters")).to_be_visible()
    expect(choices.last).to_be_checked()
    page.get_by_label("Demo (").check()
    expect(page.get_by_text(f"Japanese articles: up to {characters:,} characters")).to_be_visible()
    choices.first.check()
    page.get_by_text("Advanced settings").click()
    page.get_by_label("Date window in days").fill("4")
    assert_accessible(page)
    page.get_by_role("button", name="Start mining").click()

    expect(page.get_by_role("link", name="Review terms")).to_be_visible(timeout=PATIENCE * 1000)
    assert (project.runs.get().mining_settings.window_days, stand_in.batches) == (4, [])
    assert_accessible(page)
    page.get_by_role("link", name="Browse the pairs").click()
    unrelated = page.get_by_role("button", name="Unrelated").first
    unrelated.click()
    expect(unrelated).to_have_attribute("aria-pressed", "true")
    expect(unrelated).to_be_focused()
    assert project.pair_judgements.get().verdict == "unrelated"

    page.locator(".pair-titles").first.click()
    assert_accessible(page)
    unrelated.click()
    expect(unrelated).to_have_attribute("aria-pressed", "false")
    assert not project.pair_judgements.exists()


def test_the_other_pages_are_accessible_in_the_dark(transactional_db, admin, small, open_page):
    page = open_page(admin, color_scheme="dark")
    for path in ("runs/", f"runs/{small.run.pk}/pairs/", "translator/", "seeds/"):
        assert page.goto(f"/projects/news/{path}").ok
        assert_accessible(page)
