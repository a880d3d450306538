"""A table of inflected words, which finds them with or without their accents."""

import re
from collections.abc import Mapping
from copy import copy
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from despre_kg.common.spelling import unaccent
from despre_kg.parsing.spanish.endings import CELLS_BY_ENDING, INFINITIVE_ENDINGS, VERB_PREFIXES

KEY_BYTES = 20
_STRESSED_STEM = re.compile("[íú](?:o|[ae][sn]?)$|[aeo]h?[íú][^aeiou]+(?:o|[ae][sn]?)$")
_CACHED = 16_000  # several stages ask about a new word, one soon after another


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
        self._added: dict[str, list[Inflection]] = {}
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
        if _STRESSED_STEM.search(word) and all(reading.form != word for reading in found):
            found += [  # the table has esquia, where the corpus did not show esquía
                reading._replace(form=word)
                for reading in found
                if reading.form == plain and reading.cell.startswith(("V:pres", "V:subj", "V:imp"))
            ]
        return (*self._added.get(plain, ()), *found)

    def meant_by(self, word: str) -> list[Inflection]:
        """Return the readings of a lower-case word as it is spelt, or with its accents put back."""
        return [r for r in self.readings(word) if r.form == word or unaccent(r.form) == word]

    def with_prefix(self, word: str) -> tuple[Inflection, ...]:
        """Read an unlisted word as a prefix and a listed verb: *sofríe*, *precalienta*."""
        return tuple(
            reading._replace(form=prefix + reading.form, lemma=prefix + reading.lemma)
            for prefix in VERB_PREFIXES
            if word.startswith(prefix) and len(word) > len(prefix) + 3
            for reading in self.readings(word[len(prefix) :])
            if reading.cell.startswith("V:")
        )

    def begins_a_word(self, letters: str) -> bool:
        """Whether some listed word begins with some lower-case letters."""
        key = table_key(letters)[:KEY_BYTES]
        at = self._keys.searchsorted(key)
        return bool(at < len(self._keys) and self._keys[at].startswith(key))

    def extended(self, lemmas: Mapping[str, str]) -> "WordForms":
        """Return a table that has some more forms, given with their lemmas."""
        if not lemmas:
            return self
        table = copy(self)
        table._added, table.readings = {}, lru_cache(_CACHED)(table._readings)
        for form, lemma in lemmas.items():
            table._added.setdefault(unaccent(form), []).extend(
                Inflection(form, lemma, cell, "") for cell in _cells_by_ending(form, lemma)
            )
        return table

    def form_of(self, lemma: str, cell: str) -> str | None:
        """Return a form of a lemma in a cell of its paradigm. This scans the whole table."""
        if cell not in self._cells:
            return None
        in_cell = self._rows[:, 2] == self._cells.index(cell)
        keys, lemmas = self._keys[in_cell].tolist(), self._rows[in_cell, 1].tolist()
        for key in compress(keys, [self._lemmas[at].startswith(lemma) for at in lemmas]):
            for reading in self.readings(key.decode("latin-1")):
                if (reading.lemma, reading.cell) == (lemma, cell):
                    return reading.form
        return None


def _cells_by_ending(form: str, lemma: str) -> list[str]:
    if not lemma.endswith(INFINITIVE_ENDINGS):
        return ["NOUN"]
    return next(cells for ending, cells in CELLS_BY_ENDING if re.search(ending, form)).split()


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
    """Return the UD features of a paradigm cell. Person `v` is the voseo."""
    if cell in ("V:inf", "V:ger", "V:part"):
        return f"VerbForm={cell[2:].title()}"
    mood, tense = next(key for key, name in _TENSES.items() if name == cell[2:-2])
    number = "Sing" if cell[-1] == "s" else "Plur"
    feats = f"Mood={mood}|Number={number}|Person={cell[-2].replace('v', '2')}"
    return feats + (f"|Tense={tense}" if tense else "") + "|VerbForm=Fin"
