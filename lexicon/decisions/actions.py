"""One key press, and the decisions that it stands for."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from lexicon.decisions.terms import identify, opposite, oriented
from lexicon.formats.records import Example
from lexicon.models.decisions import PAIR_VERDICTS, Decision, Verdict
from mining.documents import Side
from projects.models import Project


@dataclass(frozen=True, slots=True)
class Action:
    verdict: Verdict
    side: Side
    term: str
    translations: tuple[str, ...] = ()
    """Those accepted or rejected. With `UNMATCHED`, the candidates that were all wrong."""
    corrects: str = ""
    """The mined term whose boundaries `term` puts right. It then leaves the queue too."""
    examples: Mapping[str, Example] = field(default_factory=dict)
    """By translation."""

    def decisions(self, project: Project) -> list[Decision]:
        """Unsaved, and without key or author."""
        self._check()
        term = identify(project, self.side, self.term)
        verdict = Verdict.ACCEPT if self.verdict == Verdict.ACCEPT else Verdict.REJECT
        decisions = []
        for text in self.translations:
            decision = self._decision(verdict, term, identify(project, opposite(self.side), text))
            if example := self.examples.get(text):
                decision.example = example._asdict()
            decisions.append(decision)
        if self.verdict not in PAIR_VERDICTS:
            decisions.append(self._decision(self.verdict, term))
        if self.corrects and (mined := identify(project, self.side, self.corrects))[1] != term[1]:
            decisions.append(self._decision(Verdict.CORRECTED, mined))
        return list({decision.pair: decision for decision in decisions}.values())

    def _check(self) -> None:
        if self.verdict in PAIR_VERDICTS and not self.translations:
            raise ValidationError(_("Name the translation to accept or reject."))
        if self.verdict in (Verdict.DISMISS, Verdict.SKIP) and self.translations:
            raise ValidationError(_("This verdict is about the term alone, so it takes no translation."))
        if self.verdict == Verdict.CORRECTED or (self.corrects and self.verdict != Verdict.ACCEPT):
            raise ValidationError(_("A term is corrected by accepting a pair in its place."))

    def _decision(
        self, verdict: Verdict, term: tuple[str, str], translation: tuple[str, str] = ("", "")
    ) -> Decision:
        (source, source_key), (target, target_key) = oriented(self.side, term, translation)
        return Decision(
            verdict=verdict, source=source, source_key=source_key, target=target, target_key=target_key
        )
