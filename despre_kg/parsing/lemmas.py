"""Lemmas: from the table of word forms, or by Spanish endings for words that it lacks."""

import re

from despre_kg.common.spelling import looks_feminine, unaccent
from despre_kg.parsing.wordforms import Inflection, WordForms, verb_cell

_KEPT_AS_TYPED = ("PROPN", "PUNCT", "SYM")
_ENDINGS = {
    "VERB": [
        ("(?<=[^g])qu[eé](?:s|n|mos)?$", "car"),
        ("ic[eé](?:s|n|mos)?$", "izar"),
        ("(?:iendo|id[oa]s?|ió|ieron|ía[ns]?|iste|imos)$", "ir"),
        ("([aei]r)(?:á[ns]?|é|ía[ns]?)?$", r"\1"),
        ("(?:ando|ad[oa]s?|aba[ns]?|aron|aste|amos|áis|[aáe][ns]?|[oóé])$", "ar"),
    ],
    "NOUN": [
        ("iones$", "ión"),
        ("(?<=[aeiou])ces$", "z"),
        ("(?<=[aeiou][dlnr])es$", ""),
        ("(?<=[^iu])s$", ""),
    ],
    "ADJ": [
        ("(?<=ista)s?$", ""),
        ("(?<=or)(?:as?|es)$", ""),
        ("[oa]s?$", "o"),
        ("ces$", "z"),
        ("(?<=[aeiou][lnr])es$", ""),
        ("(?<=e)s$", ""),
    ],
}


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
        return kind and 2 * kind + (reading.form == lower)

    readings = [r for r in forms.readings(lower) if lower in (r.form, unaccent(r.form))]
    if before_goal and cell and cell != "V:pres3s" and any(r.lemma == "ir" for r in readings):
        return "ir"  # fui a, ve a: not ser, ver
    best = max(readings, key=fit, default=None)
    if best is not None and fit(best):
        return best.lemma
    for ending, replacement in _ENDINGS.get(upos, []):
        lemma, done = re.subn(ending, replacement, lower, count=1)
        if done and len(lemma) > 2:
            return lemma
    return lower


def noun_by_spelling(word: str, forms: WordForms) -> tuple[str, str, str]:
    """Return the lemma, tag and features of a lower-case noun, going by its ending."""
    lemma = lemmatize(word, "NOUN", "_", False, forms)
    gender = "Fem" if looks_feminine(lemma) else "Masc"
    return lemma, "NOUN", f"Gender={gender}|Number={'Sing' if lemma == word else 'Plur'}"
