"""Finds each preposition of a sentence, with its object."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from despre_kg.common.spelling import unaccent
from despre_kg.disambiguation.finding.long_labels import Term, TermFinder, spelt_out
from despre_kg.disambiguation.finding.syntax import MARKERS, NOMINAL, VERBAL, Syntax
from despre_kg.graph.frames import Expression
from despre_kg.graph.loading import Ontology

_CONTENT = NOMINAL | {"VERB", "ADJ", "ADV"}
_MOVABLE = frozenset(
    {
        "obl",
        "nmod",
        "obj",
        "iobj",
        "obl:arg",
        "obl:agent",
        "acl",
        "advcl",
        "xcomp",
        "ccomp",
        "advmod",
        "amod",
        "appos",
    }
)


@dataclass(slots=True)
class Phrase:
    """A preposition, words `first` to `last`, and the ids of the words around it.

    `anchor` is the word that joins the phrase to the rest of the tree: the object, except inside
    idioms. `agent` is set where the construction fixes it, as *va* in *va a llover*, with 0 for
    none. `copula` is set where the phrase is a predicate. `plain` is what a name or
    expression would be as an ordinary phrase, and `inner` holds its later prepositions.
    `term` is set inside one, as in *gafas de sol*.
    """

    kind: str
    lemma: str
    first: int
    last: int
    object: int
    anchor: int
    agent: int | None = None
    copula: int = 0
    movable: bool = False
    expression: Expression | None = None
    plain: "Phrase | None" = None
    term: Term | None = None
    inner: "Sequence[Phrase]" = ()


Chooser = Callable[[Syntax, Phrase, Sequence[Expression]], Expression | None]
_Entry = tuple[list[str], list[Expression]]  # a spelling, and its readings


class PhraseFinder:
    """Knows the ontology's prepositions and expressions.

    `choose` gives the reading of an expression that fits, if any does; without it, the first.
    """

    def __init__(
        self, ontology: Ontology, terms: TermFinder | None = None, choose: Chooser | None = None
    ) -> None:
        self._terms, self._choose = terms, choose
        self.prepositions = {
            spelling: sense.preposition
            for sense in ontology.senses.values()
            for spelling in (sense.preposition, unaccent(sense.preposition))
        }
        # Those that a frame expects before a finite verb, where treebanks call them conjunctions.
        clausal = {f.sense.preposition for f in ontology.frames if "finite" in f.passive.forms}
        self.before_verbs = {word for word, lemma in self.prepositions.items() if lemma in clausal}
        readings = defaultdict(list)
        for expression in ontology.expressions:
            for spelling in dict.fromkeys(tuple(spelt_out(s)) for s in expression.spellings):
                readings[spelling, expression.takes_object].append(expression)
        # By their first two words, the longest first.
        self._expressions: dict[tuple[str, str], list[_Entry]] = defaultdict(list)
        for (words, _), found in sorted(readings.items(), key=lambda item: -len(item[0][0])):
            self._expressions[words[0], "".join(words[1:2])].append((list(words), found))
        self._starts = self.prepositions.keys() | {first for first, _ in self._expressions}

    def find(self, syntax: Syntax) -> list[Phrase]:
        """Return the sentence's phrases from left to right. They never overlap."""
        folded = unaccent("\n".join(syntax.lower)).split("\n")
        phrases, done = [], 0
        for at in [at for at, word in enumerate(folded) if word in self._starts]:
            if at <= done:
                continue
            phrase = self._simple(syntax, at)
            if phrase and self._terms:
                phrase.term = self._terms.around(syntax, at, done)
            if self._entries(folded, at) and not (
                phrase and (phrase.kind == "name" or phrase.term)
            ):
                phrase = self._unit(syntax, folded, at, phrase) or phrase
            if phrase:
                phrases.append(phrase)
                done = phrase.last
        return phrases

    def _simple(self, syntax: Syntax, at: int) -> Phrase | None:
        lemma = self.prepositions.get(syntax.lower[at])
        if lemma is None or syntax.words[at].upos != "ADP":
            return None
        phrase = _located(syntax, lemma, at)
        if phrase and _inside_name(syntax, phrase):
            return replace(phrase, kind="name", movable=False, plain=phrase)
        return phrase

    def _entries(self, folded: list[str], at: int) -> list[_Entry]:
        entries, second = self._expressions.get, folded[at + 1] if at + 1 < len(folded) else ""
        return entries((folded[at], second), []) + entries((folded[at], ""), [])

    def _unit(
        self, syntax: Syntax, folded: list[str], at: int, plain: Phrase | None
    ) -> Phrase | None:
        for unit, readings in self.units(syntax, folded, at):
            if reading := self._choose(syntax, unit, readings) if self._choose else readings[0]:
                unit.lemma, unit.expression, unit.plain = reading.spellings[0], reading, plain
                if plain and unit.last > at:
                    later = (self._simple(syntax, i) for i in range(at + 1, unit.last + 1))
                    unit.inner = list(filter(None, later))
                return unit
        return None

    def units(
        self, syntax: Syntax, folded: list[str], at: int
    ) -> Iterator[tuple[Phrase, list[Expression]]]:
        """Yield each expression whose words begin at a place, longest first, with its readings."""
        for words, readings in self._entries(folded, at):
            last, takes_object = at + len(words) - 1, readings[0].takes_object
            if folded[at : last + 1] != words or _is_literal(syntax, at, last):
                continue
            if object_ := _object_after(syntax, last) if takes_object else last:
                chain = [w.id for w in syntax.upward(object_)]
                anchor = max(
                    (i for i in chain if at <= i <= last), key=chain.index, default=object_
                )
                kind = "compound" if takes_object else "fixed"
                yield Phrase(kind, "", at, last, object_, anchor), readings


def _is_literal(syntax: Syntax, first: int, last: int) -> bool:
    """Whether an expression's words are used in their own right: *la cerca de*, *si fuera de*."""
    word = syntax.words[first]
    if syntax.words[last].upos == "PROPN" and syntax.words[last].text.istitle():
        return True  # a name: llamó a Salvo
    end = syntax.words[last]
    if end.deprel in ("det", "amod") and end.upos != "SCONJ" and end.head == last + 1:
        noun = syntax.words[end.head]
        if noun.upos == "NOUN" and ("Number=Plur" in noun.feats) == ("Number=Plur" in end.feats):
            return True  # por tanto tiempo, de nuevo ingreso
    if word.upos != "ADP" and syntax.lower[first - 1] in ("el", "la", "las", "un", "una"):
        return True
    if word.upos == "ADP" or syntax.child(first, "fixed"):
        return False
    return (
        word.upos in VERBAL or syntax.child(first, "det", "cop") is not None and word.upos == "NOUN"
    )


def _object_after(syntax: Syntax, at: int) -> int:
    """Return the object of the preposition at a position, or 0."""
    words = syntax.words
    marker = words[words[at].head] if words[at].deprel == "fixed" else words[at]
    if marker.deprel in MARKERS and marker.head > at:
        object_ = words[marker.head]
        return object_.head if object_.deprel == "det" and object_.head > at else object_.id
    for word in words[at + 1 : at + 5]:
        if word.upos in _CONTENT or word.upos == "AUX":
            while word.deprel in ("amod", "nummod", "advmod", "aux", "cop") and word.head > word.id:
                word = words[word.head]
            return word.id
    return at + 1 if at + 1 < len(words) and words[at + 1].upos != "PUNCT" else 0


def _located(syntax: Syntax, lemma: str, at: int) -> Phrase | None:
    words = syntax.words
    word = words[at]
    top = words[word.head] if word.deprel == "fixed" else word
    frozen = [
        c
        for c in syntax.children[top.id]
        if c.deprel == "fixed" and c.id > at and c.upos in _CONTENT
    ]
    object_ = frozen[0].id if frozen else _object_after(syntax, at)
    if not object_:
        return None
    phrase = Phrase("simple", lemma, at, at, object_, object_)
    if word is not top:  # a later word of an idiom that the treebank freezes: a fines DE mayo
        phrase.agent = at - 1
    elif frozen:
        phrase.anchor = word.head if word.deprel in MARKERS and word.head > at else at
    elif (helper := syntax.child(object_, "aux")) and helper.id < at:
        phrase.agent = helper.id  # va a llover
    elif (copula := syntax.child(object_, "cop")) and not at < copula.id < object_:
        subject = syntax.child(object_, "nsubj")
        phrase.agent, phrase.copula = subject.id if subject else 0, copula.id
    if phrase.agent is None:
        anchor = words[phrase.anchor]
        phrase.movable = anchor.deprel in _MOVABLE and anchor.head != 0
    return phrase


def _inside_name(syntax: Syntax, phrase: Phrase) -> bool:
    object_ = syntax.words[phrase.object]
    head = syntax.words[object_.head]
    return (
        object_.deprel in ("flat", "flat:name")
        and object_.upos == head.upos == "PROPN"
        and head.id < phrase.first
    )
