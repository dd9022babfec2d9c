"""The table of methods: what each needs, and its default bounds."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Method:
    label: str
    family: Literal["ranker", "association", "linking"]
    formula: str = ""
    """A key of `MEASURES` or of `LINKERS`."""
    transliterates: bool = False

    @property
    def bounds(self) -> tuple[int, int, int]:
        """The least frequency of a source term, a target term and a pair."""
        return (3, 3, 2) if self.family == "association" else (1, 1, 1)

    @property
    def retrieval(self) -> str:
        return "cosine" if self.family == "association" else "probability"


METHOD_TABLE = {
    "default": Method("All evidence, combined into a confidence", "ranker"),
    "phi2": Method("Phi squared over article pairs (Utsuro 2002)", "association", "phi2"),
    "llr": Method("Log-likelihood ratio over article pairs", "association", "llr"),
    "dice": Method("Dice coefficient over article pairs", "association", "dice"),
    "mi": Method("Mutual information over article pairs", "association", "mi"),
    "melamed": Method("Competitive linking (Melamed 2000)", "linking", "melamed"),
    "melamed-translit": Method(
        "Transliteration, then competitive linking (Tsuji and Kageura 2004)", "linking", "melamed", True
    ),
    "hiemstra": Method("Symmetric EM (Hiemstra 1997)", "linking", "hiemstra"),
    "hiemstra-translit": Method(
        "Transliteration, then symmetric EM (Tsuji and Kageura 2004)", "linking", "hiemstra", True
    ),
}
