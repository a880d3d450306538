"""Finds the statements that have no effect where they stand."""

from collections.abc import Iterator

from pyoxigraph import Store

from despre_kg.graph.faults import did_you_mean
from despre_kg.graph.frame_reader import CONDITION_PROPERTIES, FRAME_PROPERTIES
from despre_kg.graph.frames import Frame
from despre_kg.graph.loading import Ontology
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import DK, GR, PREFIXES, short
from despre_kg.workbench.findings import Finding

_DEPRECATED = PREFIXES["owl"] + "deprecated"
_LEXICON = "only the lexicon has it; to add a word, make it a skos:altLabel of a class or a synset"
# The kinds of term on which a property is read. Slots are read on anything that has them.
_PLACES = {
    **dict.fromkeys(("sense", "replacement", "weight"), ("frame", "expression")),
    **dict.fromkeys(("pairedWith", "headWeight", "replaceIf", "replaceUnless"), ("frame",)),
    **dict.fromkeys(("preposition", "function", "status", "checked"), ("sense",)),
    "relation": ("sense", "expression"),
    "gloss": ("sense", "frame", "expression"),
    "excludedWord": ("class",),
}
_SLOTTED = FRAME_PROPERTIES | CONDITION_PROPERTIES
_READ_ANYWHERE = {"formatVersion", "formWord", "inflectedForm", "abbreviation"}
_OF_THE_LEXICON = {"word", "synset", "frequency", "topClass"}


def idle_findings(store: Store, ontology: Ontology) -> Iterator[Finding]:
    """Yield the idle statements, and the conditions that nothing uses."""
    frames = {f.iri: f for f in (*ontology.frames, *ontology.expressions, *ontology.deprecated)}
    kinds = (
        dict.fromkeys(ontology.parents, "class")
        | dict.fromkeys(ontology.senses, "sense")
        | dict.fromkeys(ontology.conditions, "condition")
        | {iri: "frame" if isinstance(f, Frame) else "expression" for iri, f in frames.items()}
    )
    statements = list(rows(store, "load-statements"))
    kinds |= {term: "grammar" for term, property_, _ in statements if property_.startswith(GR)}
    for term, property_, value in statements:
        frame, name, kind = frames.get(term), property_.removeprefix(DK), kinds.get(term)
        if property_ == _DEPRECATED:
            why = "" if term.startswith(GR) else _idle_deprecation(term, value, kinds)
        elif name in _PLACES and kind not in _PLACES[name]:
            why = f"it is read only on a {' or '.join(_PLACES[name])}; move it, or remove it"
        elif name in _PLACES:
            why = _idle_on_frame(frame, name) if isinstance(frame, Frame) else ""
        elif name in _READ_ANYWHERE or property_.startswith(GR):
            continue
        elif property_ in _SLOTTED:
            is_read = kind in ("frame", "expression", "condition")
            why = "" if is_read else f"this is no frame{did_you_mean(term, frames) or '; move it'}"
        else:
            why = _LEXICON if name in _OF_THE_LEXICON else "only results have it; remove it"
        if why:
            yield Finding("idle-property", term, f"has {short(property_)} to no effect: {why}")
    for iri in ontology.conditions.keys() - {value for _, _, value in statements}:
        if not iri.startswith(DK):
            mend = "name it in a frame's dk:replaceIf or dk:replaceUnless"
            yield Finding("idle-property", iri, f"is a condition that no frame has; {mend}")


def _idle_deprecation(term: str, value: str, kinds: dict[str, str]) -> str:
    if value.lower() not in ("true", "false", "1", "0"):
        return f"{value!r} is neither true nor false; write true"
    if kinds.get(term, "class") != "class":
        return ""
    hint = "" if term in kinds else did_you_mean(term, [t for t in kinds if kinds[t] != "class"])
    return "only a frame, an expression, a sense or a condition can be switched off" + (
        hint or "; to keep a word out of a class, use dk:excludedWord"
    )


def _idle_on_frame(frame: Frame, name: str) -> str:
    if name == "headWeight" and frame.is_rule:
        return "a rule always decides the head; add a dk:weight, or remove it"
    if name == "headWeight" and frame.is_default and frame.head_weight:
        return "a default frame fits every head alike; remove it"
    if name in ("replaceIf", "replaceUnless") and frame.replacement is None:
        return "the frame has no dk:replacement; add one"
    return ""
