"""Gives the lemmas that the ontology lists to inflected forms and abbreviations."""

from dataclasses import replace

from despre_kg.disambiguation.finding.syntax import VERBAL
from despre_kg.graph.loading import Ontology
from despre_kg.parse import Parse, Word
from despre_kg.parsing.spanish.endings import INFINITIVE_ENDINGS
from despre_kg.parsing.wordforms import WordForms

_OPEN_TAGS = ("NOUN", "ADJ", "ADV")


class OwnLemmas:
    """Mends a parse from any parser. A word that was read as something it can be, stays."""

    def __init__(self, ontology: Ontology, forms: WordForms) -> None:
        self._forms, self._inflections = forms, ontology.inflections
        self._abbreviations = {a.rstrip("."): full for a, full in ontology.abbreviations.items()}

    def applied(self, parse: Parse) -> Parse:
        """Return a parse with the listed lemmas, and with tags that suit them."""
        if not self._inflections and not self._abbreviations:
            return parse
        return replace(parse, words=list(map(self._word, parse.words)))

    def _word(self, word: Word) -> Word:
        lower = word.text.lower()
        if lemma := self._abbreviations.get(lower.rstrip(".")):
            if self._cells(lower):  # "col" is a cabbage, and only "col." a collection
                return word
            upos = next((cell for cell in self._cells(lemma) if cell in _OPEN_TAGS), "NOUN")
            return replace(word, lemma=lemma, upos=upos)
        lemma = self._inflections.get(lower)
        if lemma is None or (word.upos == "PROPN" and word.id > 1 and word.text.istitle()):
            return word
        is_verb = lemma.endswith(INFINITIVE_ENDINGS) and lower != lemma + "es"
        if is_verb == (word.upos in VERBAL) and word.upos != "PROPN":
            return replace(word, lemma=lemma)
        if ("V" if word.upos in VERBAL else word.upos) in self._cells(lower):
            return word
        if not is_verb:
            return replace(word, lemma=lemma, upos="NOUN", feats="_")
        form = "Ger" if lower.endswith("ndo") else "Part" if word.upos == "ADJ" else "Fin"
        return replace(word, lemma=lemma, upos="VERB", feats=f"VerbForm={form}")

    def _cells(self, lower: str) -> list[str]:
        return [r.cell.partition(":")[0] for r in self._forms.readings(lower) if r.form == lower]
