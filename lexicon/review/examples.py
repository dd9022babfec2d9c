"""The example sentences that an accepted pair takes into the glossary."""

from dataclasses import replace

from alignment.models import IndexTerm, Run
from articles.models import Article
from lexicon.decisions.actions import Action
from lexicon.decisions.terms import oriented
from lexicon.formats.records import Example
from lexicon.models import Verdict
from lexicon.review.evidence import Evidence, Pairing
from lexicon.review.highlights import Passage
from lexicon.review.selectors import find_term
from mining.documents import Side

MAX_SENTENCE = 1000
MAX_TITLE = 200
MAX_URL = 2000


def illustrated(action: Action, run: Run | None, link_id: int | None) -> Action:
    """`link_id` is the article pair that the reviewer was reading. Without a run there is no example."""
    if action.verdict != Verdict.ACCEPT or run is None or run.index_side != action.side:
        return action
    term = find_term(run, action.corrects or action.term)
    if term is None:
        return action
    examples = {text: _example_for(term, action.term, text, link_id) for text in action.translations}
    return replace(action, examples={text: example for text, example in examples.items() if example})


def example_of(side: Side, term: Passage | None, translation: Passage | None) -> Example:
    source, target = oriented(side, _quote(term), _quote(translation))
    return Example(*(value for both in zip(source, target, strict=True) for value in both))


def _example_for(term: IndexTerm, spelling: str, translation: str, link_id: int | None) -> Example | None:
    evidence = Evidence(term, translation, spelling=spelling)
    found = evidence.sentences()
    if link_id and not any(one.link and one.link.id == link_id for one in found):
        found += filter(None, [evidence.sentences_in(link_id)])

    def merit(one: Pairing) -> tuple[int, bool]:
        sides = sum(bool(side and side.marks) for side in (one.term, one.translation))
        return sides, one.link is not None and one.link.id == link_id

    best = max(found, key=merit, default=None)
    if best is None or not merit(best)[0]:
        return None
    return example_of(
        evidence.side, *(side if side and side.marks else None for side in (best.term, best.translation))
    )


def _quote(passage: Passage | None) -> tuple[str, str, str]:
    """The sentence, its citation and its address. Text without full stops is cut down around the term."""
    if passage is None:
        return "", "", ""
    start = 0
    if len(passage.text) > MAX_SENTENCE and passage.marks:
        start = max(0, passage.marks[0][0] - MAX_SENTENCE // 2)
    url = passage.article.url
    return (
        passage.text[start : start + MAX_SENTENCE],
        _citation(passage.article),
        url if len(url) <= MAX_URL else "",
    )


def _citation(article: Article) -> str:
    name = (article.title or article.external_id)[:MAX_TITLE]
    return ", ".join(filter(None, [name, str(article.date or "")]))
