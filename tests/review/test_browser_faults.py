"""A decision that cannot be saved is shown, kept and sent again."""

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.review.sample import COURT, glossary, log
from tests.review.screen import DECISIONS, press, saved, shows
from tests.support.people import PASSWORD, client_for


def test_offline_decisions_and_their_undoing_arrive_in_order(page, project):
    press(page, "j", then="anti-terrorism law")
    press(page, "j", then="Bank of Japan")
    press(page, "k", "k", then=COURT)
    page.context.set_offline(True)
    press(page, "Enter", "n", "u", "2", then="Bank of Japan")
    expect(page.locator("#trouble")).to_contain_text("cannot be reached")
    expect(page.locator("#unsaved-count")).to_have_text("4")
    assert log(project) == []
    page.context.set_offline(False)
    saved(page)
    expect(page.locator("#trouble")).to_be_hidden()
    assert [(row[0], row[3]) for row in log(project)] == [
        ("accept", "standing"),
        ("dismiss", "undone"),
        ("accept", "standing"),
    ]


def test_a_lost_answer_and_a_server_error_survive_a_reload(page, project):
    def lose_the_answer(route):
        route.fetch()
        route.fulfill(status=502, body="<h1>Bad gateway</h1>")

    page.route(DECISIONS, lose_the_answer)
    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Enter", then="anti-terrorism law")
    press(page, "Enter", then="Bank of Japan")
    expect(page.locator("#trouble")).to_contain_text("could not save")
    page.reload()
    expect(page.locator("#unsaved-count")).to_have_text("2")
    expect(page.locator("#queue li", has_text="anti-terrorism law")).to_contain_text("Accepted")
    page.unroute_all(behavior="ignoreErrors")
    saved(page)
    assert [row[1] for row in log(project)] == [COURT, "anti-terrorism law"]


def test_an_expired_session_keeps_the_decision_until_sign_in(page, project):
    press(page, "j", "k", then=COURT)
    Session.objects.all().delete()
    press(page, "Enter", then="anti-terrorism law")
    expect(page.locator("#trouble")).to_contain_text("signed out")
    page.locator("#queue li", has_text="Monday").click()
    shows(page, "This could not be loaded")
    expect(page.locator("[name=password]")).to_have_count(0)

    page.locator("#trouble").get_by_role("link", name="Sign in").click()
    page.locator("[name=username]").fill("lexicographer")
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    shows(page, "anti-terrorism law")
    saved(page)
    assert glossary(project) == [(COURT, "東京地裁")]


def test_a_decision_waits_while_somebody_else_is_signed_in(page, project, colleague, settings, live_server):
    session = client_for(colleague).cookies[settings.SESSION_COOKIE_NAME]
    page.context.add_cookies([{"name": session.key, "value": session.value, "url": live_server.url}])
    press(page, "Enter")
    expect(page.locator("#trouble")).to_contain_text("needs lexicographer to be signed in")
    assert log(project) == []


def test_a_refused_decision_is_shown_and_holds_up_no_other(page, project):
    press(page, "c")
    page.keyboard.type("…")
    press(page, "Enter", then="anti-terrorism law")
    press(page, "Enter", then="Bank of Japan")
    expect(page.locator("#trouble")).to_contain_text("“…” holds no word")
    expect(page.locator("#queue li").first).to_have_attribute("data-status", "open")
    expect(page.locator("#unsaved-count")).to_have_text("1")
    page.get_by_role("button", name="Discard").click()
    saved(page)
    assert glossary(project) == [("anti-terrorism law", "テロ対策")]
