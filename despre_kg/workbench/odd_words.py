"""Finds the user's labels and lemmas that will miss the words that they were meant for."""

import re
from collections.abc import Iterable, Iterator

from pyoxigraph import Literal, Quad

from despre_kg.common.spelling import clean_label
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import ADJECTIVE, DK, NOUN, VERB, short
from despre_kg.parsing.wordlist import load_word_list
from despre_kg.workbench.findings import Finding
from despre_kg.workbench.strays import LABELS

_NOT_A_WORD = re.compile(r"^\S*[aeií]rse$|[,;|] *\D|^$|[\"“”«»*?()\[\]^]|.@")
_ONE_EACH = "which no word has; give one word a value, and verbs without -se"
_PLURALS = {"iones$": "ión", "(?<=[aeiou])ces$": "z", "(?<=[aeiou][dlnr])es$|(?<=[aeo])s$": ""}
_CELLS = {VERB: ("V:",), ADJECTIVE: ("ADJ",), NOUN: ("NOUN", "PRON")}


def word_findings(knowledge: Knowledge, own: Iterable[Quad]) -> Iterator[Finding]:
    """Yield what is odd in the words of the statements that the shipped ontology does not have."""
    for quad in own:
        if isinstance(quad.object, Literal) and (found := _finding(quad, quad.object, knowledge)):
            yield found


def _finding(quad: Quad, text: Literal, knowledge: Knowledge) -> Finding | None:
    term, property_ = getattr(quad.subject, "value", ""), short(quad.predicate.value)
    word, is_name = clean_label(text.value), text.value.strip()[:1].isupper()
    if property_ in LABELS and term in knowledge.ontology.words.get(word, ()):
        why = _odd_label(word, is_name, knowledge.taxonomy.ancestors(term))
        return Finding("odd-label", term, f"has the label “{word}”, {why}") if why else None
    if property_ in LABELS and (verb := _opening_verb(term, word, knowledge)):
        cause = f"is matched by its exact words, so by no other form of “{verb}”"
        return Finding(
            "odd-label", term, f"{cause}; begin it at the preposition, with dk:agentLemma"
        )
    if quad.predicate.value.startswith(DK) and property_.endswith("Lemma"):
        if not property_.startswith("dk:agent") and _may_be_a_noun(word):
            return None
        why = _odd_lemma(word, is_name, knowledge)
        return Finding("odd-lemma", term, f"has the lemma “{word}”, {why}") if why else None
    if property_ in ("dk:inflectedForm", "dk:abbreviation") and not re.fullmatch("[^ ,;]+", word):
        return Finding("odd-lemma", term, f"has the {property_} “{word}”, {_ONE_EACH}")
    if property_ == "dk:excludedWord" and not _excludes(term, word, knowledge):
        cause = f"has dk:excludedWord to no effect: WordNet does not bring “{word}” into the class"
        mend = "exclude it from the very class that lists it, or with dk:passiveExceptLemma"
        return Finding("idle-property", term, f"{cause}; {mend}")
    return None


def _odd_label(word: str, is_name: bool, above: frozenset[str]) -> str:
    if _NOT_A_WORD.search(word):
        return _ONE_EACH
    if " " in word or (is_name and not load_word_list().forms.readings(word)):
        return ""
    part_of_speech = next((part for part in _CELLS if part in above), NOUN)
    lemma = _dictionary_form(word, _CELLS[part_of_speech])
    return f"a plural or another inflected form; write “{lemma}”" if lemma else ""


def _opening_verb(term: str, label: str, knowledge: Knowledge) -> str:
    """Return the infinitive with which an expression begins, if it does."""
    first = label.partition(" ")[0]
    cells = {r.cell for r in load_word_list().forms.readings(first) if r.form == first}
    is_one = any(e.iri == term and label in e.spellings for e in knowledge.ontology.expressions)
    return first if cells == {"V:inf"} and is_one else ""


def _odd_lemma(word: str, is_name: bool, knowledge: Knowledge) -> str:
    if _NOT_A_WORD.search(word):
        return _ONE_EACH
    if is_name or word in knowledge.ontology.words:
        return ""
    if " " in word:
        mend = "make it a label of a class too, or use dk:verbObjectLemma for a verb's object"
        return f"which is several words, and no term or name; {mend}"
    readings = load_word_list().forms.readings(word)
    if readings and all(reading.form != word for reading in readings):
        return f"which no word has; did you mean “{readings[0].lemma}”?"
    lemma = knowledge.ontology.inflections.get(word) or _dictionary_form(word, ("",))
    return f"which matches only that form; if you mean “{lemma}”, write that" if lemma else ""


def _may_be_a_noun(word: str) -> bool:
    """Whether a word is a feminine adjective, which as a noun is its own lemma: "la juliana"."""
    cells = {r.cell for r in load_word_list().forms.readings(word) if r.form == word}
    return word.endswith("a") and cells == {"ADJ"}


def _dictionary_form(word: str, cells: tuple[str, ...]) -> str:
    """Return the lemma of an inflected word, or "" for a lemma."""
    readings = load_word_list().forms.readings(word)
    if lemmas := [r.lemma for r in readings if r.form == word and r.cell.startswith(cells)]:
        return "" if word in lemmas else lemmas[0]
    singulars = (re.sub(ending, new, word) for ending, new in _PLURALS.items())
    return next((singular for singular in singulars if singular != word and len(word) > 4), "")


def _excludes(class_: str, word: str, knowledge: Knowledge) -> bool:
    """Whether a word would be in a class if it were not excluded."""
    taxonomy = knowledge.taxonomy
    origins = [*taxonomy.in_lexicon(word, NOUN), *taxonomy.in_lexicon(word, VERB)] if word else []
    return (
        class_ not in knowledge.ontology.parents  # which is reported apart
        or any(class_ in taxonomy.ancestors(origin.class_) for origin in origins)
        or any(
            short(quad.predicate.value) in LABELS and clean_label(quad.object.value) == word
            for source in knowledge.sources
            for quad in source.quads
            if isinstance(quad.object, Literal) and getattr(quad.subject, "value", "") == class_
        )
    )
