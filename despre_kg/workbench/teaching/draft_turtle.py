"""Writes drafts as Turtle."""

from collections.abc import Iterator, Sequence

from despre_kg.graph.answers import answers_of
from despre_kg.graph.frames import Expression, Frame
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.names import Names
from despre_kg.graph.vocabulary import DK
from despre_kg.workbench.drafting import (
    asking,
    block,
    example_statements,
    header,
    prefix_lines,
    synset_labels,
    term,
    text,
)
from despre_kg.workbench.teaching.drafts import NAMESPACE, ClassedWord, Draft

PREFIX_LINES = prefix_lines("taught", NAMESPACE)


def empty_extension(content: str) -> str:
    """Return the opening of a new file, which is named by some `content`."""
    return "".join(PREFIX_LINES) + "\n" + header(NAMESPACE, content)


def drafts_turtle(drafts: Sequence[Draft], knowledge: Knowledge) -> str:
    """Return a block for each draft, and for each synset that they name. It needs PREFIX_LINES."""
    named = [
        class_
        for item in (draft.item for draft in drafts)
        for class_ in (
            [item.parent]
            if isinstance(item, ClassedWord)
            else item.agent.classes | item.passive.classes
        )
    ]
    blocks = [block(*_statements(draft, knowledge)) for draft in drafts]
    return "\n".join([*blocks, *synset_labels(named, load_lexicon())])


def _statements(draft: Draft, knowledge: Knowledge) -> Iterator[str]:
    item = draft.item
    yield "taught:" + item.iri.removeprefix(NAMESPACE)
    if isinstance(item, ClassedWord):
        yield from ("a owl:Class", f"rdfs:subClassOf {term(item.parent)}")
        yield f"rdfs:label {text(item.lemma, 'es')}"
    elif isinstance(item, Expression):
        kind = "CompoundPreposition" if item.takes_object else "FixedPhrase"
        yield f"a owl:NamedIndividual, dk:{kind}"
        yield f"rdfs:label {text(item.spellings[0], 'es')}, {text(draft.title)}"
        yield from (f"skos:altLabel {text(words, 'es')}" for words in item.spellings[1:])
        yield f"dk:relation {term(_relation_iri(item.relation, knowledge))}"
        yield from [f"dk:sense {term(item.sense.iri)}"] if item.sense else []
        yield from _slots(item)
    else:
        yield from ("a owl:NamedIndividual, dk:Frame", f"rdfs:label {text(draft.title)}")
        yield from (f"dk:sense {term(item.sense.iri)}", *_slots(item))
        if item.weight is not None:
            yield from (f"dk:weight {item.weight:.1f}", f"dk:headWeight {item.head_weight:.1f}")
    yield from (*example_statements(item.examples), f"rdfs:comment {text(draft.note)}")


def _relation_iri(name: str, knowledge: Knowledge) -> str:
    """Results know a relation by its name alone, and a user's own may have any IRI."""
    known = Names(answers_of(knowledge.sources), (), ()).of_kind["Relation"]
    return next(iri for iri in sorted(known) if known[iri] == name)


def _slots(frame: Frame | Expression) -> Iterator[str]:
    for name, slot in (("agent", frame.agent), ("passive", frame.passive)):
        yield from (asking(name, rung) for rung in sorted(slot.classes | slot.lemmas))
        for part, forms in (("Form", slot.forms), ("Except", slot.excluded_forms)):
            if forms:
                yield f"dk:{name}{part} {', '.join(term(DK + form) for form in sorted(forms))}"
