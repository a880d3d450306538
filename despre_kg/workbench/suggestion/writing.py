"""Writes suggestions as an extension, in Turtle that reads well in an editor and in Protégé."""

import re
from collections.abc import Iterator, Sequence

from pyoxigraph import Literal

from despre_kg.common.cache import content_hash
from despre_kg.common.spelling import fold
from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.vocabulary import FORMAT_VERSION, ONTOLOGY_IRI, PREFIXES, local_name, short
from despre_kg.workbench.suggestion.generalising import SuggestedFrame
from despre_kg.workbench.suggestion.ladders import is_class
from despre_kg.workbench.suggestion.new_words import SuggestedWord

WEIGHT = 1.0  # a nudge: the corpus shows that a pattern is common, not that its sense is right
_NAMESPACE = "http://example.org/suggested"
_SHOWN = 5
SUGGESTIONS_SIGNATURE = re.escape(f"@prefix new: <{_NAMESPACE}#>".encode())


def suggestions_turtle(
    frames: Sequence[SuggestedFrame], words: Sequence[SuggestedWord], lexicon: Lexicon
) -> str:
    """Return an extension with some frames and words."""
    named = {rung for frame in frames for rung in (frame.agent, frame.passive)}
    unplaced = sorted({word.part_of_speech for word in words if not word.classes})
    blocks = [
        *(_block(*_frame(frame, lexicon)) for frame in frames),
        *(_block(*_word(word)) for word in words),
        *(_block(*_unplaced(part)) for part in unplaced),
        # Protégé does not load the lexicon, and would show these as bare numbers.
        *(
            _block(_term(synset), "a owl:Class", f"rdfs:label {_text(lexicon.label(synset))}")
            for synset in sorted(named)
            if synset in lexicon
        ),
    ]
    prefixes = {"new": _NAMESPACE + "#"} | {
        prefix: PREFIXES[prefix] for prefix in ("dk", "wn", "owl", "rdfs", "skos")
    }
    header = _block(
        # Protégé cannot open two ontologies that have one IRI.
        f"<{_NAMESPACE}/{content_hash(''.join(blocks).encode())[:8]}>",
        "a owl:Ontology",
        f"owl:imports <{ONTOLOGY_IRI}>",
        f"dk:formatVersion {FORMAT_VERSION}",
    )
    declared = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items())
    return "\n".join([declared, header, *blocks])


def _frame(frame: SuggestedFrame, lexicon: Lexicon) -> Iterator[str]:
    agent, passive = (
        lexicon.label(rung) if rung in lexicon else local_name(rung)
        for rung in (frame.agent, frame.passive)
    )
    title = f"{agent} {frame.preposition} {passive}"
    # Named by content, so that the files of two runs can be loaded together.
    key = content_hash(f"{frame.sense} {frame.agent} {frame.passive}".encode())[:6]
    pairs = ", ".join(f"{a} {frame.preposition} {p} ({n})" for a, p, n in frame.pairs[:_SHOWN])
    more = f", and {len(frame.pairs) - _SHOWN} more" if len(frame.pairs) > _SHOWN else ""
    comment = (
        f"Fits {frame.fitting} phrases, {frame.gaps} with no frame of their own: {pairs}{more}."
    )
    yield f"new:{re.sub('[^a-z0-9]+', '_', fold(title))}_{key}"
    yield from ("a dk:Frame", f"rdfs:label {_text(title)}", f"rdfs:comment {_text(comment)}")
    yield f"dk:sense {_term(frame.sense)}"
    for slot, rung in (("agent", frame.agent), ("passive", frame.passive)):
        yield (
            f"dk:{slot} {_term(rung)}" if is_class(rung) else f"dk:{slot}Lemma {_text(rung, 'es')}"
        )
    yield from (f"dk:weight {WEIGHT}", "dk:headWeight 0.0", *_examples(frame.examples))


def _word(word: SuggestedWord) -> Iterator[str]:
    comment = f"Seen {word.occurrences} time{'s' * (word.occurrences != 1)}."
    if word.neighbours:
        comment += f" Used like {', '.join(word.neighbours[:_SHOWN])}."
    parents = ", ".join(map(_term, word.classes)) or _unplaced_term(word.part_of_speech)
    kind = local_name(word.part_of_speech).lower()
    plain = re.sub("[^a-záéíóúüñ]", lambda letter: f"u{ord(letter[0]):x}", word.lemma)
    yield from (f"new:{kind}_{plain}", "a owl:Class", f"rdfs:subClassOf {parents}")
    yield from (f"rdfs:label {_text(word.lemma, 'es')}", f"rdfs:comment {_text(comment)}")
    yield from _examples(word.examples)


def _unplaced(part: str) -> Iterator[str]:
    yield from (_unplaced_term(part), "a owl:Class", f"rdfs:subClassOf {_term(part)}")
    yield f"rdfs:comment {_text('Move each of these words below the class where it belongs.')}"


def _unplaced_term(part: str) -> str:
    return f"new:Unplaced{local_name(part)}"


def _examples(examples: Sequence[str]) -> list[str]:
    return [f"skos:example {_text(example, 'es')}" for example in examples]


def _block(subject: str, *statements: str) -> str:
    return f"{subject} " + " ;\n    ".join(statements) + " .\n"


def _term(iri: str) -> str:
    name = short(iri)
    return name if re.fullmatch(r"(dk|wn):\w([\w.-]*\w)?", name, re.ASCII) else f"<{iri}>"


def _text(text: str, language: str = "en") -> str:
    return str(Literal(text, language=language))
