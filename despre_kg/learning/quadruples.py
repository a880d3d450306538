"""The question that the published methods answer, and their answer."""

from typing import Literal, NamedTuple, Protocol

from despre_kg.learning.terms import lemma_of, noun_term, term_of, verb_term
from despre_kg.parse import Word

Site = Literal["verb", "noun"]


class Quadruple(NamedTuple):
    """(V, N1, P, N2), the words as terms. Only a sentence gives the last two fields."""

    verb: str
    noun: str
    preposition: str
    object: str
    verb_form: str = ""
    parser_vote: Site | None = None

    @classmethod
    def of(cls, verb: str, noun: str, preposition: str, object_: str) -> "Quadruple":
        """Return the quadruple of four lemmas. Numbers, years and names become classes."""
        return cls(verb_term(verb), noun_term(noun), preposition.lower(), noun_term(object_))

    @classmethod
    def in_sentence(
        cls, verb: Word, noun: Word, preposition: str, object_: Word
    ) -> "Quadruple | None":
        """Return the quadruple of a sentence's words; None if one of them has no term."""
        v, n1, n2 = term_of(verb), term_of(noun), term_of(object_)
        form = verb.feats.partition("VerbForm=")[2].partition("|")[0]
        return cls(v, n1, preposition, n2, form) if v and n1 and n2 else None

    def triple(self, head: str) -> str:
        """Return a head with the phrase, for explanations."""
        return f"{lemma_of(head)} {self.preposition} {lemma_of(self.object)}"


class LabelledQuadruple(NamedTuple):
    """A quadruple, and the word that its phrase really modifies."""

    quadruple: Quadruple
    site: Site


class Evidence(NamedTuple):
    """A head's score, and a few words on where it comes from."""

    score: float
    reason: str


class Weighing(NamedTuple):
    """The evidence for each head."""

    verb: Evidence
    noun: Evidence

    @property
    def site(self) -> Site | None:
        """The head with the higher score. On a tie the method abstains: None."""
        if self.verb.score == self.noun.score:
            return None
        return "verb" if self.verb.score > self.noun.score else "noun"


class Method(Protocol):
    """A way to attach a phrase, given four words."""

    def weigh(self, quadruple: Quadruple) -> Weighing:
        """Return the evidence for the verb and for the noun."""


class HeadScorer:
    """A method that scores each head by itself."""

    def weigh(self, quadruple: Quadruple) -> Weighing:
        return Weighing(
            self.score(quadruple.verb, quadruple), self.score(quadruple.noun, quadruple)
        )

    def score(self, head: str, quadruple: Quadruple) -> Evidence:
        """Return the evidence that the quadruple's phrase modifies a head."""
        raise NotImplementedError
