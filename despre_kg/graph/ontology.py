"""Reads senses, frames, classes and words from a store, and notes what is broken in them."""

import math
from collections import defaultdict
from collections.abc import Collection, Container
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from pyoxigraph import Store

from despre_kg.graph.frames import Expression, Frame, Sense, Slot
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import DK, PREFIXES, local_name, short
from despre_kg.spelling import clean_label, normalize

_TYPE, _LABEL = PREFIXES["rdf"] + "type", PREFIXES["rdfs"] + "label"
_ALT_LABEL, _EXAMPLE = PREFIXES["skos"] + "altLabel", PREFIXES["skos"] + "example"
_FRAME_PROPERTIES = frozenset(
    [DK + slot + part for slot in ("agent", "passive") for part in ("", "Lemma", "Form", "Except")]
    + [
        DK + name
        for name in ("sense", "relation", "pairedWith", "replacement", "weight", "headWeight")
    ]
)


class Fault(NamedTuple):
    """Something that makes a term unusable. `kind` names the sort of fault."""

    kind: str
    term: str
    message: str


@dataclass
class Ontology:
    """The editable layers. `words` and `excluded_words` map a word to classes."""

    senses: dict[str, Sense] = field(default_factory=dict)
    frames: list[Frame] = field(default_factory=list)
    expressions: list[Expression] = field(default_factory=list)
    parents: dict[str, list[str]] = field(default_factory=dict)
    words: dict[str, list[str]] = field(default_factory=dict)
    excluded_words: dict[str, list[str]] = field(default_factory=dict)
    determiner_forms: frozenset[str] = frozenset()
    faults: list[Fault] = field(default_factory=list)


def read_ontology(store: Store, synsets: Container[str]) -> Ontology:
    """Read a store that holds the ontology and its extensions, without the lexicon."""
    return _Reader(store, synsets).read()


def did_you_mean(term: str, known: Collection[str]) -> str:
    """Return a hint that names the known term most like an unknown one, or ""."""
    by_name = {local_name(iri).lower(): iri for iri in sorted(known)}
    close = get_close_matches(local_name(term).lower(), by_name, n=1)
    return f"; did you mean {short(by_name[close[0]])}?" if close else ""


class _Reader:
    def __init__(self, store: Store, synsets: Container[str]) -> None:
        self._store, self._synsets, self._ontology = store, synsets, Ontology()
        self._terms: dict[str, dict[str, str]] = defaultdict(dict)
        self._values: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))

    def read(self) -> Ontology:
        for kind, term, name in rows(self._store, "load-terms"):
            self._terms[local_name(kind)][term] = clean_label(name or local_name(term))
        self._terms["Form"] |= self._terms["DeterminerForm"]
        self._ontology.determiner_forms = frozenset(map(local_name, self._terms["DeterminerForm"]))
        self._read_classes()
        self._read_senses()
        for frame, property_, value, language, _ in sorted(rows(self._store, "load-frames")):
            # Words in other languages only document a frame.
            if language.partition("-")[0] in ("", "es") or property_.startswith(DK):
                self._values[frame][property_].append(value)
        for frame in self._values:
            self._read_frame(frame)
        return self._ontology

    def _fault(self, kind: str, term: str, message: str) -> None:
        self._ontology.faults.append(Fault(kind, term, message))

    def _read_classes(self) -> None:
        ontology = self._ontology
        for class_, parent in sorted(rows(self._store, "load-classes")):
            ontology.parents.setdefault(class_, []).extend([parent] if parent else [])
        for class_, parents in ontology.parents.items():
            for parent in parents:
                if parent.startswith((DK, PREFIXES["wn"])):
                    self._check_class(class_, parent)
        for class_, word, excluded in sorted(rows(self._store, "load-words")):
            if class_ in ontology.parents:
                table = ontology.excluded_words if excluded == "true" else ontology.words
                table.setdefault(clean_label(word), []).append(class_)

    def _check_class(self, term: str, class_: str) -> None:
        known = self._ontology.parents
        if class_ not in known and class_ not in self._synsets:
            self._fault(
                "unknown-class",
                term,
                f"names the unknown class {short(class_)}{did_you_mean(class_, known)}",
            )

    def _name(self, term: str, kind: str, value: str) -> str:
        """Return the name of a preposition, relation, function or form."""
        known = self._terms[kind]
        if not value:
            self._fault("missing-value", term, f"has no dk:{kind.lower()}")
        elif value not in known:
            self._fault(
                "unknown-term",
                term,
                f"names the unknown {kind.lower()} {short(value)}{did_you_mean(value, known)}",
            )
        return known.get(value, "")

    def _read_senses(self) -> None:
        for iri, id_, preposition, relation, label, function in sorted(
            rows(self._store, "load-senses")
        ):
            self._ontology.senses[iri] = Sense(
                id_ or local_name(iri),
                self._name(iri, "Preposition", preposition),
                self._name(iri, "Relation", relation),
                label,
                self._name(iri, "Function", function) if function else None,
            )

    def _single(self, frame: str, name: str) -> str:
        values = self._values[frame].get(DK + name, [""])
        if len(values) > 1:
            self._fault("several-values", frame, f"has {len(values)} values of dk:{name}; keep one")
        return values[0]

    def _number(self, frame: str, name: str) -> float | None:
        text = self._single(frame, name)
        try:
            number = float(text) if text else None
        except ValueError:
            number = math.nan
        if number is not None and not math.isfinite(number):
            self._fault("bad-number", frame, f"has dk:{name} {text!r}; write a number such as 1.5")
        return number

    def _read_frame(self, iri: str) -> None:
        values, senses = self._values[iri], self._ontology.senses
        for property_ in values:
            if property_.startswith(DK) and property_ not in _FRAME_PROPERTIES:
                self._fault(
                    "unknown-property",
                    iri,
                    f"has the unknown property {short(property_)}"
                    f"{did_you_mean(property_, _FRAME_PROPERTIES)}",
                )
        named = self._single(iri, "sense")
        sense = senses.get(named)
        if named and sense is None:
            self._fault(
                "unknown-sense",
                iri,
                f"names the unknown sense {short(named)}{did_you_mean(named, senses)}",
            )
        kinds, examples = values[_TYPE], tuple(values[_EXAMPLE])
        if DK + "CompoundPreposition" in kinds or DK + "FixedPhrase" in kinds:
            spellings = tuple(map(clean_label, values[_LABEL] + values[_ALT_LABEL]))
            if not all(spellings or [""]):
                self._fault("missing-value", iri, "has no words; give it a Spanish rdfs:label")
            relation = self._name(iri, "Relation", self._single(iri, "relation"))
            self._ontology.expressions.append(
                Expression(
                    iri, spellings, DK + "CompoundPreposition" in kinds, relation, sense, examples
                )
            )
        elif not named:
            self._fault("no-sense", iri, "has no dk:sense; add one, such as dk:sense dk:con.7")
        elif sense is not None:
            weight, head_weight = self._number(iri, "weight"), self._number(iri, "headWeight")
            paired = (self._name(iri, "Preposition", p) for p in values[DK + "pairedWith"])
            self._ontology.frames.append(
                Frame(
                    iri,
                    sense,
                    self._slot(iri, "agent"),
                    self._slot(iri, "passive"),
                    frozenset(paired),
                    normalize(self._single(iri, "replacement")).strip() or None,
                    weight,
                    (weight or 0.0) if head_weight is None else head_weight,
                    DK + "DefaultFrame" in kinds,
                    examples,
                )
            )

    def _slot(self, frame: str, name: str) -> Slot:
        classes, lemmas, forms, excluded = (
            self._values[frame][DK + name + part] for part in ("", "Lemma", "Form", "Except")
        )
        excluded_forms = {value for value in excluded if value in self._terms["Form"]}
        excluded_classes = frozenset(excluded) - excluded_forms
        for class_ in sorted(excluded_classes.union(classes)):
            self._check_class(frame, class_)
        for form in forms:
            self._name(frame, "Form", form)
        return Slot(
            frozenset(classes),
            frozenset(map(clean_label, lemmas)),
            frozenset(map(local_name, forms)),
            excluded_classes,
            frozenset(map(local_name, excluded_forms)),
        )
