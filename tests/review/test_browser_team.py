"""Two reviewers at once."""

from playwright.sync_api import expect

from lexicon.models import Entry
from tests.review.sample import COURT, decide, glossary, log, make_run
from tests.review.screen import REVIEW, press, saved, shows


def test_two_reviewers_are_steered_apart(open_page, project, lexicographer, colleague):
    make_run(project, extra=60)
    pages = [open_page(user, REVIEW) for user in (lexicographer, colleague)]
    shows(pages[0], COURT)
    shows(pages[1], "filler 4")
    expect(pages[1].locator("#queue li").first).to_contain_text("lexicographer")
    for _ in range(12):
        for page in pages:
            press(page, "Enter")
            expect(page.locator("#review")).to_have_attribute("aria-busy", "false")
            saved(page)
    assert len({row[1] for row in log(project)}) == 24


def test_a_conflict_is_shown_discussed_and_settled(page, open_page, project, colleague):
    other = open_page(colleague, f"{REVIEW}?term={COURT}")
    expect(other.locator("#held")).to_contain_text("lexicographer")
    press(page, "Enter")
    saved(page)
    press(other, "x")
    expect(other.locator("#status")).to_contain_text("A colleague decided otherwise")
    expect(other.locator("#candidates")).to_contain_text("Reviewers disagree")
    assert glossary(project) == [(COURT, "東京地裁")]

    press(other, "m")
    other.get_by_label("Add a comment").fill("Only an abbreviation.")
    press(other, "Control+Enter")
    expect(other.locator("#comment .comment")).to_contain_text("Only an abbreviation.")
    press(other, "Escape")
    expect(other.locator("#candidates")).to_contain_text("Only an abbreviation.")

    page.get_by_role("link", name="Conflicts").click()
    expect(page.locator(".conflict")).to_contain_text("Only an abbreviation.")
    page.get_by_role("button", name="Settle: reject the pair").click()
    expect(page.get_by_role("heading", name="No conflicts")).to_be_visible()
    assert glossary(project) == []


def test_a_second_person_approves_with_one_key(open_page, project, run, lexicographer, colleague):
    project.requires_approval = True
    project.save()
    decide(project, lexicographer, "accept", "Bank of Japan", "日銀")
    page = open_page(colleague, REVIEW)
    page.get_by_role("link", name="To approve").click()
    shows(page, "Bank of Japan")
    press(page, "Enter", then="End of the list")
    saved(page)
    assert list(Entry.objects.values_list("target", "state", "approver")) == [
        ("日銀", "approved", colleague.pk)
    ]
