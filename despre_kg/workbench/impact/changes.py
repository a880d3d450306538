"""Finds the readings that differ between two analyses, and the edit behind each."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any, NamedTuple

from despre_kg.document import Document, Preposition
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition, found_at, judge
from despre_kg.graph.frames import Condition, Expression, Frame
from despre_kg.graph.loading import Ontology
from despre_kg.workbench.bench import workings
from despre_kg.workbench.impact.summary import Change, Gist


def edited_frames(before: Ontology, after: Ontology) -> frozenset[str]:
    """Return the frames and expressions that were added, changed or removed."""
    old, new = (
        {frame.iri: _content(frame) for frame in ontology.frames}
        | {expression.iri: _content(expression) for expression in ontology.expressions}
        for ontology in (before, after)
    )
    return frozenset(iri for iri in old.keys() | new.keys() if old.get(iri) != new.get(iri))


def edited_keys(before: Ontology, after: Ontology, table: str) -> frozenset[str]:
    """Return the words or classes for which one of the ontology's tables differs."""
    old, new = getattr(before, table), getattr(after, table)
    return frozenset(key for key in old.keys() | new.keys() if old.get(key) != new.get(key))


def _content(value: Any) -> Any:
    """Frames and their conditions are equal only to themselves, so spell them out."""
    if isinstance(value, Frame | Expression | Condition):
        return [_content(getattr(value, f.name)) for f in fields(value) if f.name != "examples"]
    if isinstance(value, dict):
        return {key: _content(item) for key, item in value.items()}
    return list(map(_content, value)) if isinstance(value, tuple | list) else value


def changes_in(
    before: Document,
    after: Document,
    edited: frozenset[str],
    labels: Sequence[LabelledPreposition] = (),
) -> Iterator[tuple[int, Change]]:
    """Yield the changes between two analyses of one text, each with its sentence's offset."""
    old, new = _by_offset(before), _by_offset(after)
    pairs: list[_Pair] = []
    for start in sorted(old.keys() | new.keys()):
        if pairs and start < pairs[-1].end:
            continue  # inside what one side reads as an expression
        was, now = (side.get(start, _Placed(None, 0, "")) for side in (old, new))
        if was.gist != now.gist:
            pairs.append(_Pair(was, now, start, max(was.end, now.end)))
    causes = [_cause(pair.was.found, pair.now.found, edited) for pair in pairs]
    for pair, cause in zip(pairs, causes, strict=True):
        found, offset, text = pair.now if pair.now.found else pair.was
        assert found
        # A phrase may only have made way for its neighbour.
        beside = (
            c for p, c in zip(pairs, causes, strict=True) if 0 <= p.start - offset < len(text)
        )
        cause = cause or next(filter(None, beside), None)
        own = [label for label in labels if pair.start <= label.start < pair.end]
        yield (
            offset,
            Change(
                text,
                found.start,
                found.end,
                pair.was.gist,
                pair.now.gist,
                cause or found.frame or "",
                cause is None,
                _verdict(own, before, after),
            ),
        )


class _Placed(NamedTuple):
    found: Preposition | None
    offset: int
    text: str

    @property
    def end(self) -> int:
        return self.offset + self.found.end if self.found else 0

    @property
    def gist(self) -> Gist | None:
        if not (found := self.found):
            return None
        head, at = (found.head.text, self.offset + found.head.start) if found.head else (None, None)
        return Gist(
            found.text, found.sense, found.relation, head, at, found.replacement, found.gloss
        )


class _Pair(NamedTuple):
    was: _Placed
    now: _Placed
    start: int
    end: int


def _by_offset(document: Document) -> dict[int, _Placed]:
    """An expression stands at each of its words, any of which the other side may read alone."""
    return {
        sentence.start + word.start: _Placed(found, sentence.start, sentence.text)
        for sentence in document.sentences
        for found in sentence.prepositions
        for word in found.words
    }


def _cause(was: Preposition | None, now: Preposition | None, edited: frozenset[str]) -> str | None:
    """An edited frame of the new reading or the old, or else one that matched a rival reading."""
    winning, rivals = [], []
    for found in filter(None, (now, was)):
        question, _, winner = workings(found)
        winning += [
            found.frame,
            *(frame.iri for frame in (winner.support.frames if winner else ())),
        ]
        for candidate in question.candidates if question else ():
            rivals += [f.iri for support in candidate.matches.supports for f in support.frames]
    return next((iri for iri in (*winning, *rivals) if iri in edited), None)


def _verdict(labels: Sequence[LabelledPreposition], before: Document, after: Document) -> str:
    turns = {
        now.right
        for label in labels
        for was, now in zip(
            *(judge(label, *found_at(doc.sentences, label.start)) for doc in (before, after)),
            strict=True,
        )
        if was.right != now.right
    }
    return "broken" if False in turns else "fixed" if turns else "changed"
