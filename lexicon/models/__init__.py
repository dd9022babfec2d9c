from lexicon.models.decisions import Decision, State, Undo, Verdict
from lexicon.models.teamwork import Claim, Comment

__all__ = ["Claim", "Comment", "Decision", "State", "Undo", "Verdict"]
