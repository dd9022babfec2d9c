"""The parameters of a run. Defaults follow Utsuro et al. (2002) where the paper gives one."""

from dataclasses import dataclass

from mining.documents import Side
from mining.errors import MiningError

METHODS = {
    "default": "All evidence, combined into a confidence",
    "phi2": "Phi squared over article pairs (Utsuro 2002)",
    "llr": "Log-likelihood ratio over article pairs",
    "dice": "Dice coefficient over article pairs",
    "mi": "Mutual information over article pairs",
    "melamed": "Competitive linking (Melamed 2000)",
    "melamed-translit": "Transliteration, then competitive linking (Tsuji and Kageura 2004)",
    "hiemstra": "Symmetric EM (Hiemstra 1997)",
    "hiemstra-translit": "Transliteration, then symmetric EM (Tsuji and Kageura 2004)",
}

RETRIEVALS = {
    "auto": "The method's own choice",
    "probability": "Each pair weighed against its rivals",
    "cosine": "Every pair whose cosine reaches the bound",
    "given": "Only the known article pairs",
}


@dataclass(frozen=True, slots=True)
class Settings:
    """`None` leaves a bound to the method."""

    source_language: str = "en"
    target_language: str = "ja"
    method: str = "default"
    index_side: Side = "source"
    retrieval: str = "auto"
    window_days: int = 3
    min_cosine: float = 0.2
    min_link_probability: float = 0.5
    max_term_words: int = 5
    min_source_frequency: int | None = None
    min_target_frequency: int | None = None
    min_pair_frequency: int | None = None
    max_candidates: int = 10
    bootstrap: bool = True

    def __post_init__(self) -> None:
        for name, choices in (("method", METHODS), ("retrieval", RETRIEVALS)):
            if getattr(self, name) not in choices:
                raise MiningError(f"Unknown {name} {getattr(self, name)!r}. Choose from {', '.join(choices)}.")
