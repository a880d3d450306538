"""Inflects a replacement: *hechas de*, *que contenían*."""

import re
from collections.abc import Container
from functools import cache

from despre_kg.common.spelling import looks_feminine, unaccent
from despre_kg.disambiguation.candidates.questions import Candidate
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.disambiguation.reporting.tense import PRESENT
from despre_kg.graph.taxonomy import Lexeme
from despre_kg.graph.vocabulary import NOUN
from despre_kg.parsing.wordforms import WordForms

_BEFORE_VERB = ("que", "se", "no", "le", "lo")


def is_relative(text: str) -> bool:
    """Whether a replacement is a relative clause: *que contiene*."""
    return text.startswith("que ")


class Inflector:
    """`invariable` holds the first words of compound prepositions: *debido*, *junto*, *dentro*."""

    def __init__(self, forms: WordForms, invariable: Container[str]) -> None:
        self._forms, self._invariable = forms, invariable
        # These are asked only of the ontology's words.
        self._is_adjective = cache(self._reads_as_adjective)
        self._conjugated = cache(self._conjugate)

    def agrees(self, text: str) -> bool:
        """Whether a replacement has a word that agrees with the head."""
        first, *rest = text.split()
        return bool(rest) and (first == "que" or self._is_adjective(first))

    def inflected(self, text: str, syntax: Syntax, candidate: Candidate, tense: str) -> str:
        """Return a replacement that `agrees` in agreement with its head."""
        agent = syntax.words[candidate.agent_word]
        lexeme, is_verb = candidate.agent.lexeme, agent.upos in ("VERB", "AUX", "ADV")
        if is_verb and NOUN not in lexeme.classes:
            return text
        agreeing = [c.feats for c in syntax.children[agent.id] if c.deprel in ("det", "amod")]
        lower = syntax.lower[agent.id]
        spelt = "Gender=Fem" if agent.upos != "NOUN" and looks_feminine(lower) else ""
        feats = " ".join(["" if is_verb else agent.feats, *agreeing, spelt])
        feminine = _first("Gender", feats) == "Fem"
        plural = _first("Number", feats) == "Plur" or _is_spelt_plural(lower, lexeme)
        words, adjective = text.split(), 0
        if is_relative(text):
            verb = next((at for at, word in enumerate(words) if word not in _BEFORE_VERB), None)
            if verb is None:
                return text
            words[verb], adjective = self._conjugated(words[verb], tense, plural), verb + 1
        if len(words) > adjective + 1 and self._is_adjective(words[adjective]):
            words[adjective] = _inflected(words[adjective], feminine, plural)  # que está hecho de
        return " ".join(words)

    def _conjugate(self, verb: str, tense: str, plural: bool) -> str:
        if tense != PRESENT:
            for reading in self._forms.readings(verb):
                if reading.form == verb and reading.cell == "V:pres3s":
                    verb = self._forms.form_of(reading.lemma, f"V:{tense}3s") or verb
                    break
        if not plural:
            return verb
        return "son" if verb == "es" else re.sub("(?<=[aeáé])$", "n", verb)

    def _reads_as_adjective(self, word: str) -> bool:
        if word in self._invariable:
            return False
        cells = {reading.cell for reading in self._forms.readings(word) if reading.form == word}
        if cells & {"ADP", "SCONJ"}:
            return False
        return bool(cells & {"ADJ", "V:part"}) or word.endswith(("ado", "ido", "nte", "ble"))


def _is_spelt_plural(word: str, lexeme: Lexeme) -> bool:
    """The tagger may misread the number of a bare noun; its lemma tells."""
    return any(word in (lemma + "s", lemma + "es") for lemma in lexeme.lemmas)


def _first(feature: str, feats: str) -> str:
    found = re.search(rf"\b{feature}=(\w+)", feats)
    return found[1] if found else ""


def _inflected(adjective: str, feminine: bool, plural: bool) -> str:
    if feminine:
        adjective = re.sub("o$|(?<=[dt]or)$", "a", adjective, count=1)
    if not plural or adjective[-1] == "s":
        return adjective
    return (
        adjective + "s" if adjective[-1] in "aeo" else unaccent(re.sub("z$", "c", adjective)) + "es"
    )
