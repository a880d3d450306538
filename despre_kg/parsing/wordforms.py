"""A table of inflected words, which finds them with or without their accents."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from despre_kg.common.spelling import unaccent

KEY_BYTES = 20
_CACHED = 4_000  # several stages ask about a new word, one soon after another


class Inflection(NamedTuple):
    """One way to read a word. `cell` is a UPOS tag, or a place in a verb's paradigm: `V:pres1s`."""

    form: str
    lemma: str
    cell: str
    top_classes: str


def table_key(word: str) -> bytes:
    """Return the key under which a lower-case word is filed."""
    return unaccent(word).encode("latin-1", "replace")


class WordForms:
    """Half a million forms in sorted arrays, so that loading builds no dictionary."""

    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._keys = arrays["form_keys"]
        self._rows = arrays["form_rows"]  # accent pattern, lemma, cell
        self._accents = unpack(arrays["form_accents"])
        self._lemmas = unpack(arrays["form_lemmas"])
        self._cells = unpack(arrays["form_slots"])
        self.readings = lru_cache(_CACHED)(self._readings)

    def _readings(self, word: str) -> tuple[Inflection, ...]:
        """Return the readings of a lower-case word under any accents, commonest first."""
        key = table_key(word)
        if len(key) > KEY_BYTES:
            return ()
        first, last = self._keys.searchsorted(key), self._keys.searchsorted(key, "right")
        plain, found = unaccent(word), []
        for accent, lemma, cell in self._rows[first:last].tolist():
            form = plain
            for mark in self._accents[accent].split():  # "3ó": the letter at index 3 is ó
                at = int(mark[:-1])
                form = form[:at] + mark[-1] + form[at + 1 :]
            name, _, top_classes = self._lemmas[lemma].partition("\t")
            found.append(Inflection(form, name, self._cells[cell], top_classes))
        return tuple(found)


def pack(strings: list[str]) -> np.ndarray:
    """Store strings in an array of bytes, which needs no pickle."""
    return np.frombuffer("\n".join(strings).encode(), dtype=np.uint8)


def unpack(array: np.ndarray) -> list[str]:
    """Undo `pack`."""
    return array.tobytes().decode().split("\n")


_TENSES = {
    ("Ind", "Pres"): "pres",
    ("Ind", "Past"): "past",
    ("Ind", "Imp"): "impf",
    ("Ind", "Fut"): "fut",
    ("Cnd", None): "cond",
    ("Sub", "Pres"): "subj",
    ("Sub", "Imp"): "subi",
    ("Imp", None): "imp",
}


@lru_cache(1024)
def verb_cell(feats: str) -> str | None:
    """Return the paradigm cell that a verb's UD features name."""
    values = dict(pair.split("=") for pair in feats.split("|") if "=" in pair)
    if values.get("VerbForm") in ("Inf", "Ger", "Part"):
        return "V:" + values["VerbForm"].lower()
    tense = _TENSES.get((values.get("Mood", ""), values.get("Tense")))
    if tense is None or "Person" not in values or "Number" not in values:
        return None
    return f"V:{tense}{values['Person']}{values['Number'][0].lower()}"


def verb_feats(cell: str) -> str:
    """Return the UD features of a finite paradigm cell. Person `v` is the voseo."""
    mood, tense = next(key for key, name in _TENSES.items() if name == cell[2:-2])
    number = "Sing" if cell[-1] == "s" else "Plur"
    feats = f"Mood={mood}|Number={number}|Person={cell[-2].replace('v', '2')}"
    return feats + (f"|Tense={tense}" if tense else "") + "|VerbForm=Fin"
