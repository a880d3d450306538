"""The results: documents, sentences, prepositions, and their other readings."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol

from despre_kg.parse import Word

if TYPE_CHECKING:
    from nltk.parse.dependencygraph import DependencyGraph


@dataclass(frozen=True, slots=True)
class Reading:
    """Another way to read a preposition. `score` is its probability."""

    head: Word | None
    sense: str
    relation: str
    replacement: str | None
    frame: str
    score: float


@dataclass(frozen=True, slots=True)
class Match:
    """A frame that fits a triple, with the hypernym path for each slot. A rule has no weight."""

    frame: str
    sense: str
    relation: str
    replacement: str | None
    weight: float | None
    agent_path: tuple[str, ...]
    passive_path: tuple[str, ...]


class _Details(Protocol):
    def alternatives(self) -> tuple[Reading, ...]: ...
    def paths(self) -> tuple[tuple[str, ...], tuple[str, ...]]: ...
    def explanation(self, frame: str | None = None) -> list[str]: ...
    def sense_iri(self) -> str | None: ...
    def slot_classes(self) -> dict[int, list[str]]: ...


@dataclass(frozen=True, slots=True, repr=False)
class Preposition:
    """A preposition, its meaning and its place in the tree.

    `kind` is `simple`, `compound` (*a través de*), `fixed` (*sin embargo*) or `name` (inside a
    proper name). Offsets count characters in the sentence's text. `confidence` is the chance that
    the sense is right. `gloss` names the meaning in Spanish, and `replacement` is what stands in
    the rewritten text, if anything. `parser_head` is the head that the parser alone had chosen.
    """

    text: str
    lemma: str
    start: int
    end: int
    kind: str
    words: tuple[Word, ...]
    sense: str | None
    relation: str | None
    gloss: str | None
    replacement: str | None
    function: str
    frame: str | None
    decided_by: str | None
    confidence: float | None
    head: Word | None
    object: Word
    parser_head: Word | None
    _details: _Details = field(compare=False)

    @property
    def alternatives(self) -> tuple[Reading, ...]:
        """The likeliest other readings, among them the best one with another head."""
        return self._details.alternatives()

    @property
    def agent_path(self) -> tuple[str, ...]:
        """The chain from the agent up to the class that the frame asks for."""
        return self._details.paths()[0]

    @property
    def passive_path(self) -> tuple[str, ...]:
        """The chain from the object up to the class that the frame asks for."""
        return self._details.paths()[1]

    def explain(self, frame: str | None = None) -> str:
        """Say why this reading won, and why your own frames, or a named `frame`, did not."""
        words = self.text if self.kind == "fixed" else f"{self.text} … {self.object.text}"
        meaning = " ".join(filter(None, (self.sense, self.relation))) or "no sense"
        lines = [
            f"{words}: {meaning} → {self.head.text if self.head else '(root)'}"
            + (f' "{self.replacement}"' if self.replacement else "")
        ]
        if self.decided_by:
            lines.append(f"decided by: {self.decided_by}, confidence {self.confidence:.2f}")
        if self.gloss:
            lines.append(f"gloss: {self.gloss}")
        return "\n  ".join(lines + self._details.explanation(frame))

    def to_dict(self) -> dict[str, Any]:
        """Return what `--format json` writes for the preposition."""
        return {
            "text": self.text,
            "lemma": self.lemma,
            "start": self.start,
            "end": self.end,
            "kind": self.kind,
            "sense": self.sense,
            "relation": self.relation,
            "gloss": self.gloss,
            "replacement": self.replacement,
            "function": self.function,
            "frame": self.frame,
            "decided_by": self.decided_by,
            "confidence": self.confidence,
            "head": _brief(self.head),
            "object": _brief(self.object),
            "alternatives": [
                {
                    "head": _brief(other.head),
                    "sense": other.sense,
                    "relation": other.relation,
                    "replacement": other.replacement,
                    "frame": other.frame,
                    "score": other.score,
                }
                for other in self.alternatives
            ],
        }

    def __repr__(self) -> str:
        head = self.head.text if self.head else None
        return (
            f"Preposition({self.text!r}, sense={self.sense!r}, relation={self.relation!r}, "
            f"head={head!r}, object={self.object.text!r})"
        )


def _brief(word: Word | None) -> dict[str, Any] | None:
    return {"text": word.text, "lemma": word.lemma, "start": word.start} if word else None


@dataclass(frozen=True, slots=True)
class Sentence:
    """A sentence, which starts at offset `start` of its document's text."""

    text: str
    start: int
    words: tuple[Word, ...] = field(repr=False)
    prepositions: tuple[Preposition, ...]
    rewritten: str = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Return what `--format json` writes for the sentence."""
        return {
            "text": self.text,
            "start": self.start,
            "rewritten": self.rewritten,
            "prepositions": [preposition.to_dict() for preposition in self.prepositions],
        }

    def to_nltk(self) -> "DependencyGraph":
        """Return the tree as NLTK's DependencyGraph, with the senses on the prepositions' nodes."""
        from despre_kg.formats.nltk_graph import dependency_graph  # NLTK is slow to import

        return dependency_graph(self)

    def _repr_html_(self) -> str:
        return Document(self.text, (self,))._repr_html_()


@dataclass(frozen=True, slots=True)
class Document:
    """The analysis of a text."""

    text: str
    sentences: tuple[Sentence, ...]
    _conllu: str | None = field(default=None, compare=False)

    @property
    def prepositions(self) -> tuple[Preposition, ...]:
        """The prepositions of all the sentences, in order."""
        return tuple(found for sentence in self.sentences for found in sentence.prepositions)

    @property
    def rewritten(self) -> str:
        """The text with each replacement in its place, and all else exactly as typed."""
        parts, done = [], 0
        for sentence in self.sentences:
            parts += [self.text[done : sentence.start], sentence.rewritten]
            done = sentence.start + len(sentence.text)
        return "".join(parts) + self.text[done:]

    def to_conllu(self) -> str:
        """Return the trees as CoNLL-U, with the senses in MISC. CoNLL-U input keeps its lines."""
        from despre_kg.formats.conllu import conllu_of  # which imports this module
        from despre_kg.formats.conllu_update import updated_conllu

        if self._conllu is not None:
            return updated_conllu(self._conllu, self.sentences)
        return conllu_of(self)

    def to_records(self) -> list[dict[str, Any]]:
        """Return a flat dict for each preposition in its context, as `pandas.DataFrame` takes."""
        from despre_kg.formats.concordance import records_of

        return [record for sentence in self.sentences for record in records_of(sentence)]

    def _repr_html_(self) -> str:
        from despre_kg.drawing.html import notebook_html  # which imports this module

        return notebook_html(self.sentences)

    def __repr__(self) -> str:
        text = self.text if len(self.text) <= 60 else self.text[:59] + "…"
        return (
            f"Document({text!r}, sentences={len(self.sentences)}, "
            f"prepositions={len(self.prepositions)})"
        )
