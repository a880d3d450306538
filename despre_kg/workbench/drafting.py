"""Pieces of a drafted extension, in Turtle that reads well in an editor and in Protégé."""

import re
from collections.abc import Iterable, Iterator

from pyoxigraph import Literal

from despre_kg.common.cache import content_hash
from despre_kg.common.spelling import fold
from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.vocabulary import FORMAT_VERSION, ONTOLOGY_IRI, PREFIXES, local_name, short
from despre_kg.workbench.ladders import is_class


def prefix_lines(prefix: str, namespace: str) -> list[str]:
    """Return the declarations that a draft needs, its own first."""
    known = {name: PREFIXES[name] for name in ("dk", "wn", "owl", "rdfs", "skos")}
    return [f"@prefix {name}: <{iri}> .\n" for name, iri in ({prefix: namespace} | known).items()]


def header(namespace: str, content: str) -> str:
    """Return an ontology's header, with an IRI of its own: Protégé cannot open two with one."""
    return block(
        f"<{namespace.rstrip('#')}/{digest(content, 8)}>",
        "a owl:Ontology",
        f"owl:imports <{ONTOLOGY_IRI}>",
        f"dk:formatVersion {FORMAT_VERSION}",
    )


def rung_name(rung: str, lexicon: Lexicon) -> str:
    """Return what people call a lemma, a class or a synset."""
    return lexicon.label(rung) if rung in lexicon else local_name(rung) if is_class(rung) else rung


def frame_name(title: str, content: str) -> str:
    """Name a frame by its content, so that the files of two runs can be loaded together."""
    return f"{re.sub('[^a-z0-9]+', '_', fold(title)).strip('_')}_{digest(content, 6)}"


def word_name(lemma: str, part_of_speech: str) -> str:
    """Name the class that holds one word."""
    plain = re.sub("[^a-záéíóúüñ]", lambda letter: f"u{ord(letter[0]):x}", lemma)
    return f"{local_name(part_of_speech).lower()}_{plain}"


def digest(content: str, length: int) -> str:
    """Return a few characters that differ for different contents."""
    return content_hash(content.encode("utf-8", "replace"))[:length]


def asking(slot: str, rung: str) -> str:
    """Return the statement by which a slot asks for a class or a lemma."""
    return f"dk:{slot} {term(rung)}" if is_class(rung) else f"dk:{slot}Lemma {text(rung, 'es')}"


def synset_labels(rungs: Iterable[str], lexicon: Lexicon) -> Iterator[str]:
    """Yield a block for each synset: Protégé does not load the lexicon, and would show numbers."""
    for synset in sorted(set(rungs)):
        if synset in lexicon:
            yield block(term(synset), "a owl:Class", f"rdfs:label {text(lexicon.label(synset))}")


def example_statements(examples: Iterable[str]) -> list[str]:
    """Return a statement for each Spanish example."""
    return [f"skos:example {text(example, 'es')}" for example in examples]


def block(subject: str, *statements: str) -> str:
    """Return some statements about one subject."""
    return f"{subject} " + " ;\n    ".join(statements) + " .\n"


def term(iri: str) -> str:
    """Return an IRI, with its prefix where Turtle allows one."""
    name = short(iri)
    return name if re.fullmatch(r"(dk|wn):\w([\w.-]*\w)?", name, re.ASCII) else f"<{iri}>"


def text(value: str, language: str = "en") -> str:
    """Return a literal."""
    return str(Literal(value, language=language))
