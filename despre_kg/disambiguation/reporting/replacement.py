"""Puts a frame's replacement into a sentence, so that it reads as Spanish."""

import re
from collections.abc import Container, Iterable
from functools import cache

from despre_kg.common.spelling import cased_like, fold, looks_feminine, unaccent
from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.document import Preposition
from despre_kg.graph.taxonomy import Lexeme
from despre_kg.graph.vocabulary import NOUN
from despre_kg.parsing.wordforms import WordForms

# After these, Spanish wants a possessive or a subject pronoun: not "en compañía de mí".
_OBLIQUE_PRONOUNS = ("mí", "ti", "sí", "mi")
_CONTRACTS = re.compile(r"\b(?:a|de)$")
_ARTICLE = re.compile(r"[^\S\r\n]+(el|EL)\b")


class Replacer:
    """`invariable` holds the first words of compound prepositions: *debido*, *junto*, *dentro*."""

    def __init__(self, forms: WordForms, invariable: Container[str]) -> None:
        self._forms, self._invariable = forms, invariable
        self._is_adjective = cache(self._reads_as_adjective)  # asked only of the ontology's words

    def replacement(self, text: str | None, question: Question, candidate: Candidate) -> str | None:
        """Return a replacement in agreement with its head, or None where it would not fit."""
        syntax, phrase = question.syntax, question.phrase
        object_ = syntax.words[phrase.object]
        if (
            text is None
            or (phrase.term and not candidate.matches.rules)
            or syntax.words[phrase.first].deprel == "fixed"
            or syntax.child(phrase.first, "fixed")
            or (
                object_.upos == "PRON"
                and (syntax.lower[object_.id] in _OBLIQUE_PRONOUNS or "Rel" in object_.feats)
            )
            or "interrogative" in candidate.passive.forms
        ):
            return None
        agent = syntax.words[candidate.agent_word]
        first, *rest = text.split()
        is_relative = first == "que" and bool(rest)
        if not is_relative and not (rest and self._is_adjective(first)):
            return text
        if phrase.copula or (is_relative and "fronted" in candidate.passive.forms):
            return None  # "es hecha de", "está que tiene"
        lexeme, is_verb = candidate.agent.lexeme, agent.upos in ("VERB", "AUX", "ADV")
        if is_verb and NOUN not in lexeme.classes:
            return text
        agreeing = [c.feats for c in syntax.children[agent.id] if c.deprel in ("det", "amod")]
        spelt = "" if agent.upos == "NOUN" else _by_spelling(syntax.lower[agent.id], lexeme)
        feats = " ".join(["" if is_verb else agent.feats, *agreeing, spelt])
        return self.agreeing(
            text, _first("Gender", feats) == "Fem", _first("Number", feats) == "Plur"
        )

    def agreeing(self, text: str, feminine: bool, plural: bool) -> str:
        """Inflect *hecho de* or *que contiene*; leave anything else as it is."""
        words = text.split()
        if words[0] == "que":
            verb = next(
                (
                    at
                    for at, word in enumerate(words[1:], 1)
                    if word not in ("se", "no", "le", "lo")
                ),
                None,
            )
            if plural and verb is not None:
                words[verb] = (
                    "son" if words[verb] == "es" else re.sub("(?<=[aeá])$", "n", words[verb])
                )
            if verb is not None and len(words) > verb + 2 and self._is_adjective(words[verb + 1]):
                words[verb + 1] = _inflected(words[verb + 1], feminine, plural)  # que está hecho de
        elif len(words) > 1 and self._is_adjective(words[0]):
            words[0] = _inflected(words[0], feminine, plural)
        return " ".join(words)

    def _reads_as_adjective(self, word: str) -> bool:
        if word in self._invariable:
            return False
        cells = {reading.cell for reading in self._forms.readings(word) if reading.form == word}
        if cells & {"ADP", "SCONJ"}:
            return False
        return bool(cells & {"ADJ", "V:part"}) or word.endswith(("ado", "ido", "nte", "ble"))


def _by_spelling(word: str, lexeme: Lexeme) -> str:
    """Return a noun's features by its ending, for a word that the tagger could not read."""
    plural = any(f"{lemma}{ending}" == word for lemma in lexeme.lemmas for ending in ("s", "es"))
    return ("Gender=Fem " if looks_feminine(word) else "") + ("Number=Plur" if plural else "")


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


def rewrite(text: str, prepositions: Iterable[Preposition]) -> str:
    """Return a sentence with its replacements in, and all else as typed.

    Contractions are redone: *del* may become *hecho del*, and *con el* *en compañía del*.
    """
    parts, done = [], 0
    for preposition in prepositions:
        if (new := preposition.replacement) is None:
            continue
        end, shouting = preposition.end, text.isupper()
        if preposition.kind != "fixed" and fold(preposition.text).split()[-1] in ("al", "del"):
            new = _with_article(new)
        elif (
            _CONTRACTS.search(new)
            and (article := _ARTICLE.match(text, end))
            and (shouting or article[1] == "el")  # not "de El Salvador"
            and preposition.object.end > article.end()
        ):  # nor "con el", typed for "con él"
            new, end = _with_article(new), article.end()
        parts += [
            text[done : preposition.start],
            new.upper() if shouting else cased_like(preposition.text, new),
        ]
        done = end
    return "".join(parts) + text[done:]


def _with_article(replacement: str) -> str:
    return replacement + ("l" if _CONTRACTS.search(replacement) else " el")
