"""Lemmas: from the table of word forms, or by Spanish endings for words that it lacks."""

import re

from despre_kg.common.spelling import looks_feminine, unaccent
from despre_kg.parsing.spanish.endings import LEMMA_ENDINGS, STEM_CHANGES, VERB_ENDING
from despre_kg.parsing.word_kinds import is_finite_cell
from despre_kg.parsing.wordforms import Inflection, WordForms, verb_cell, verb_feats

_KEPT_AS_TYPED = ("PROPN", "PUNCT", "SYM")
_NOT_OF_AR = "(?:iendo|id[oa]s?|ió|ieron|iste|imos)$"
_VERB_ENDING = re.compile(VERB_ENDING)


def lemmatize(word: str, upos: str, feats: str, before_goal: bool, forms: WordForms) -> str:
    """Return the lemma of a tagged word. `before_goal` says that *a* or *hacia* follows."""
    if upos in _KEPT_AS_TYPED:
        return word
    lower = word.lower()
    cell = verb_cell(feats) if upos in ("VERB", "AUX") else None

    def fit(reading: Inflection) -> int:
        kind = (reading.cell == upos) * 4
        if reading.cell.startswith("V:") and upos in ("VERB", "AUX"):
            # The treebank tags every "ser" AUX, so the verb "fue" is "ir".
            kind = 1 if reading.lemma == "ser" else 2 + (reading.cell.replace("vs", "2s") == cell)
        elif (reading.cell, upos) == ("AUX", "VERB"):  # hay, which no paradigm has
            kind = 1
        return kind and 2 * kind + (reading.form == lower)

    readings = forms.meant_by(lower)
    if upos in ("VERB", "AUX"):  # the treebank has a few forms for lemmas: debe
        readings = [r for r in readings if r.lemma.endswith("r")]
    if before_goal and cell and cell != "V:pres3s" and any(r.lemma == "ir" for r in readings):
        return "ir"  # fui a, ve a: not ser, ver
    if any(fits := list(map(fit, readings))):
        return readings[fits.index(max(fits))].lemma
    if upos in ("VERB", "AUX") and (verb := _real_verb(lower, forms)):
        return verb
    for ending, replacement in LEMMA_ENDINGS.get("VERB" if upos == "AUX" else upos, []):
        lemma, done = re.subn(ending, replacement, lower, count=1)
        if done and len(lemma) > 2:
            return re.sub("[íú](?=ar$)", lambda vowel: unaccent(vowel[0]), lemma)
    return lower


def possible_feats(word: str, lemma: str, feats: str, forms: WordForms) -> str:
    """Return a finite verb's features, mended if its spelling rules out their tense or mood."""
    if "VerbForm=Fin" not in feats or not (cell := verb_cell(feats)):
        return feats
    readings = forms.meant_by(word.lower())
    cells = [r.cell for r in readings if r.lemma == lemma and is_finite_cell(r.cell)]
    if not cells or any(other[:-2] == cell[:-2] for other in cells):
        return feats
    return verb_feats(
        min(cells, key=lambda other: (other[:-2] == "V:imp", other[-2:] != cell[-2:]))
    )


def _real_verb(lower: str, forms: WordForms) -> str:
    """Return a verb that exists and of which an unlisted or misspelt word could be a form."""
    # The future subjunctive is the past one but for a letter: hubiere, hubiera.
    for form in (lower, re.sub("re(?=(?:s|n|mos|is)?$)", "ra", lower)):
        if lemmas := [r.lemma for r in forms.readings(form) if r.cell.startswith("V:")]:
            return lemmas[0]
    stems = [lower[:cut] for cut in range(3, len(lower)) if _VERB_ENDING.fullmatch(lower, cut)]
    stems += [re.sub(*change, unaccent(stem)) for stem in stems for change in STEM_CHANGES]
    for stem in dict.fromkeys(stems):
        for ending in ("er", "ir", "ar") if re.search(_NOT_OF_AR, lower) else ("ar", "er", "ir"):
            for reading in forms.readings(stem + ending):
                if reading.cell == "V:inf":
                    return reading.lemma
    return next((reading.lemma for reading in forms.with_prefix(lower)), "")


def noun_by_spelling(word: str, forms: WordForms) -> tuple[str, str, str]:
    """Return the lemma, tag and features of a lower-case noun, going by its ending."""
    lemma = lemmatize(word, "NOUN", "_", False, forms)
    gender = "Fem" if looks_feminine(lemma) else "Masc"
    return lemma, "NOUN", f"Gender={gender}|Number={'Sing' if lemma == word else 'Plur'}"
