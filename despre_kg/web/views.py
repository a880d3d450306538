"""What the page shows, as JSON. These shapes are the page's own, and may change with it."""

from collections import defaultdict
from typing import Any

from despre_kg.disambiguation.reporting.arc_reasons import arc_reasons
from despre_kg.disambiguation.reporting.details import Details
from despre_kg.document import Document, Preposition
from despre_kg.graph.files import layered_store
from despre_kg.graph.frames import Expression, Frame, Slot
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.named_queries import named_queries
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import QUERY_PREFIXES, local_name, short
from despre_kg.web.corpus_watch import Served
from despre_kg.web.naming import Names, names_in, picture

_HEADS = frozenset("ADJ ADV AUX NOUN NUM PRON PROPN SYM VERB".split())

Json = dict[str, Any]


def drawn(document: Document, width: int, names: Names) -> list[Json]:
    """Return each sentence with its picture, and all there is to say about its prepositions."""
    return [
        {
            "text": sentence.text,
            "start": sentence.start,
            "rewritten": sentence.rewritten,
            "svg": picture(sentence, width, names),
            "arcs": [reason._asdict() for reason in arc_reasons(sentence)],
            "heads": [
                {"text": w.text, "start": w.start} for w in sentence.words if w.upos in _HEADS
            ],
            "prepositions": list(map(_preposition, sentence.prepositions)),
        }
        for sentence in document.sentences
    ]


def _preposition(found: Preposition) -> Json:
    overruled = found.parser_head.text if found.parser_head else "(root)"
    details = found._details if isinstance(found._details, Details) else None
    decisive, fits = details.decisive() if details else (found.frame, [])
    return found.to_dict() | {
        "decisive": decisive,
        "fits": [fit._asdict() for fit in fits],
        "heads": details.head_shares() if details else [],
        "misses": [miss._asdict() for miss in details.misses()] if details else [],
        "overruled": overruled if found.parser_head != found.head else None,
        "explanation": found.explain(),
    }


def inventory(knowledge: Knowledge, language: str) -> Json:
    """Return the senses, the frames with the expressions among them, and names for codes."""
    store = layered_store(knowledge.sources)
    names = names_in(language, knowledge)
    labels = names.get("sense", {})
    notes: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for term, property_, text in rows(store, "load-notes"):
        notes[term][local_name(property_)].append(text)
    files = {
        getattr(quad.subject, "value", ""): source.path.name
        for source in knowledge.sources
        for quad in source.quads
    }
    ontology = knowledge.ontology
    frames: list[Frame | Expression] = [*ontology.frames, *ontology.expressions]
    return {
        "names": names,
        "senses": [
            {
                "id": sense.id,
                "preposition": sense.preposition,
                "relation": sense.relation,
                "label": labels.get(iri, sense.label).removeprefix(f"{sense.preposition}: "),
                "definition": notes[iri]["definition"],
                "examples": notes[iri]["example"],
            }
            for iri, sense in ontology.senses.items()
        ],
        "frames": [
            {
                "iri": frame.iri,
                "name": short(frame.iri),
                "labels": notes[frame.iri]["label"],  # by which Protégé lists it
                "file": files.get(frame.iri),
                "sense": frame.sense.id if frame.sense else None,
                "examples": frame.examples,
                **(_frame(frame) if isinstance(frame, Frame) else _expression(frame)),
            }
            for frame in frames
        ],
    }


def _frame(frame: Frame) -> Json:
    return {
        "kind": "rule" if frame.is_rule else "default" if frame.is_default else "evidence",
        "weight": frame.weight,
        "slots": {name: _slot(slot) for name, slot in frame.slots.items()},
        "paired": sorted(frame.paired_with),
        "gloss": frame.gloss,
        "replacement": frame.replacement,
        "replace_if": [short(condition.iri) for condition in frame.replace_if],
        "replace_unless": [short(condition.iri) for condition in frame.replace_unless],
    }


def _expression(expression: Expression) -> Json:
    return {
        "kind": "compound" if expression.takes_object else "fixed",
        "relation": expression.relation,
        "spellings": expression.spellings,
        "slots": {name: _slot(slot) for name, slot in expression.slots.items()},
        "paired": [],
        "gloss": expression.gloss,
        "replacement": expression.replacement,
    }


def _slot(slot: Slot) -> Json:
    return {
        "classes": [{"iri": iri, "name": short(iri)} for iri in sorted(slot.classes)],
        "lemmas": sorted(slot.lemmas),
        "forms": sorted(slot.forms),
        "except": sorted([*map(short, slot.excluded_classes), *slot.excluded_forms]),
        "except_lemmas": sorted(slot.excluded_lemmas),
    }


def corpus_status(corpus: Served) -> Json:
    """Return what `/status` says of the corpus."""
    return {"version": corpus.version, "busy": corpus.busy, "error": corpus.error}


def examples(language: str, has_data: bool) -> Json:
    """Return the example queries that can be run, and the prefixes that shorten results."""
    return {
        "prefixes": QUERY_PREFIXES,
        "examples": [
            {
                "name": q.name,
                "summary": q.spanish_summary if language == "es" else q.summary,
                "text": q.text,
                "bindings": q.examples,
            }
            for q in named_queries().values()
            if not q.is_internal and (has_data or not q.needs_data)
        ],
    }
