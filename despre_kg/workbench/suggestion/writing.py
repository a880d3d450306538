"""Writes suggestions as an extension, in Turtle that reads well in an editor and in Protégé."""

import re
from collections.abc import Iterator, Sequence

from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.vocabulary import local_name
from despre_kg.workbench.drafting import (
    asking,
    block,
    example_statements,
    frame_name,
    header,
    prefix_lines,
    rung_name,
    synset_labels,
    term,
    text,
    word_name,
)
from despre_kg.workbench.suggestion.generalising import SuggestedFrame
from despre_kg.workbench.suggestion.new_words import SuggestedWord

WEIGHT = 1.0  # a nudge: the corpus shows that a pattern is common, not that its sense is right
_NAMESPACE = "http://example.org/suggested#"
_SHOWN = 5
SUGGESTIONS_SIGNATURE = re.escape(f"@prefix new: <{_NAMESPACE}>".encode())


def suggestions_turtle(
    frames: Sequence[SuggestedFrame], words: Sequence[SuggestedWord], lexicon: Lexicon
) -> str:
    """Return an extension with some frames and words."""
    named = {rung for frame in frames for rung in (frame.agent, frame.passive)}
    unplaced = sorted({word.part_of_speech for word in words if not word.classes})
    blocks = [
        *(block(*_frame(frame, lexicon)) for frame in frames),
        *(block(*_word(word)) for word in words),
        *(block(*_unplaced(part)) for part in unplaced),
        *synset_labels(named, lexicon),
    ]
    declared = "".join(prefix_lines("new", _NAMESPACE))
    return "\n".join([declared, header(_NAMESPACE, "".join(blocks)), *blocks])


def _frame(frame: SuggestedFrame, lexicon: Lexicon) -> Iterator[str]:
    agent, passive = (rung_name(rung, lexicon) for rung in (frame.agent, frame.passive))
    title = f"{agent} {frame.preposition} {passive}"
    pairs = ", ".join(f"{a} {frame.preposition} {p} ({n})" for a, p, n in frame.pairs[:_SHOWN])
    more = f", and {len(frame.pairs) - _SHOWN} more" if len(frame.pairs) > _SHOWN else ""
    comment = (
        f"Fits {frame.fitting} phrases, {frame.gaps} with no frame of their own: {pairs}{more}."
    )
    yield "new:" + frame_name(title, f"{frame.sense} {frame.agent} {frame.passive}")
    yield from ("a dk:Frame", f"rdfs:label {text(title)}", f"rdfs:comment {text(comment)}")
    yield f"dk:sense {term(frame.sense)}"
    yield from (asking("agent", frame.agent), asking("passive", frame.passive))
    yield from (f"dk:weight {WEIGHT}", "dk:headWeight 0.0", *example_statements(frame.examples))


def _word(word: SuggestedWord) -> Iterator[str]:
    comment = f"Seen {word.occurrences} time{'s' * (word.occurrences != 1)}."
    if word.neighbours:
        comment += f" Used like {', '.join(word.neighbours[:_SHOWN])}."
    parents = ", ".join(map(term, word.classes)) or _unplaced_term(word.part_of_speech)
    yield f"new:{word_name(word.lemma, word.part_of_speech)}"
    yield from ("a owl:Class", f"rdfs:subClassOf {parents}")
    yield from (f"rdfs:label {text(word.lemma, 'es')}", f"rdfs:comment {text(comment)}")
    yield from example_statements(word.examples)


def _unplaced(part: str) -> Iterator[str]:
    yield from (_unplaced_term(part), "a owl:Class", f"rdfs:subClassOf {term(part)}")
    yield f"rdfs:comment {text('Move each of these words below the class where it belongs.')}"


def _unplaced_term(part: str) -> str:
    return f"new:Unplaced{local_name(part)}"
