"""Contextual similarity: the cosine of a noun's associated words and those of each translation."""

import numpy as np

from mining.arrays import Array
from mining.domain import FitSettings
from mining.domain.model import Glosses, Model
from mining.domain.nouns import Associations
from mining.kernels import kernel


def rate(
    model: Model, words: Array, strength: Array, translations: Array, settings: FitSettings
) -> tuple[Array, Array]:
    """Each translation's similarity; and [word, translation], what each word adds to it."""
    translated, residue = _translate(words, translations, model.target, model.glosses)
    norms = np.sqrt(((translated**2).sum(axis=0) + residue) * (strength**2).sum())
    shares = strength[:, None] * translated / np.maximum(norms, 1e-300)
    return shares.sum(axis=0), shares


@kernel
def _translate(
    words: Array, translations: Array, target: Associations, glosses: Glosses
) -> tuple[Array, Array]:
    """a' as [word, translation], and the squared length of each b'."""
    translated, residue = np.zeros((len(words), len(translations))), np.zeros(len(translations))
    value, translatable = np.zeros(len(target.bits)), np.zeros(len(target.bits), np.bool_)
    for k, translation in enumerate(translations):
        own = slice(target.pointer[translation], target.pointer[translation + 1])
        value[target.word[own]] = target.strength[own]
        for i, word in enumerate(words):
            for gloss in glosses.word[glosses.pointer[word] : glosses.pointer[word + 1]]:
                translated[i, k] = max(translated[i, k], value[gloss])
                translatable[gloss] = True
        residue[k] = (target.strength[own][~translatable[target.word[own]]] ** 2).sum()
        value[target.word[own]] = 0
    return translated, residue
