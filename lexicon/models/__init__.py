from lexicon.models.decisions import Decision, State, Undo, Verdict
from lexicon.models.entries import Change, Entry, EntryState, PartOfSpeech, Revision, Status
from lexicon.models.teamwork import Claim, Comment

__all__ = [
    "Change",
    "Claim",
    "Comment",
    "Decision",
    "Entry",
    "EntryState",
    "PartOfSpeech",
    "Revision",
    "State",
    "Status",
    "Undo",
    "Verdict",
]
