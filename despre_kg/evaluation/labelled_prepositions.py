"""A preposition with its right reading, and whether a result agrees with it."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from despre_kg.common.spelling import fold, normalize
from despre_kg.document import Preposition, Sentence
from despre_kg.errors import InputError
from despre_kg.evaluation.outcomes import Outcome
from despre_kg.graph.loading import Ontology
from despre_kg.parsing.spanish.small_words import CONTRACTIONS

WORD = re.compile(r"[\w\u0300-\u036f\u00ad]+")


@dataclass(frozen=True, slots=True)
class LabelledPreposition:
    """What is known of the preposition at `start`. Any of `senses` or of `relations` is right.

    `checks` names those of `head` and `replacement` that are given, since None is a value of
    both. `words` are those that were marked, if any were. A corrected analysis has the `frame`
    that gave it.
    """

    place: str
    text: str
    start: int
    senses: tuple[str, ...] = ()
    relations: tuple[str, ...] = ()
    head_start: int | None = None
    replacement: str | None = None
    checks: frozenset[str] = frozenset()
    words: str = ""
    frame: str = ""

    @property
    def head(self) -> str | None:
        """The word at `head_start`."""
        return None if self.head_start is None else word_at(self.text, self.head_start)


def word_at(text: str, start: int) -> str:
    """Return the word that begins at an offset, or else the one character there."""
    found = WORD.match(text, start)
    return found[0] if found else text[start : start + 1]


def validated(
    labels: Iterable[LabelledPreposition], ontology: Ontology
) -> list[LabelledPreposition]:
    """Return labels with their senses' relations added. Refuse unknown names and wrong offsets."""
    relation_of = {sense.id: sense.relation for sense in ontology.senses.values()}
    relations = {*relation_of.values(), *(e.relation for e in ontology.expressions)}
    openers = {
        *CONTRACTIONS,
        "consigo",
        *(fold(sense.preposition) for sense in ontology.senses.values()),
        *(fold(words.split()[0]) for e in ontology.expressions for words in e.spellings),
    }
    gave = {f.iri: (f.sense.id, f.sense.relation) for f in ontology.frames} | {
        e.iri: (e.sense.id if e.sense else "", e.relation) for e in ontology.expressions
    }
    return [
        _named(_placed(_as_corrected(label, gave), openers), relation_of, relations)
        for label in labels
    ]


def _as_corrected(
    label: LabelledPreposition, gave: Mapping[str, tuple[str, str]]
) -> LabelledPreposition:
    """Where a user has changed only one of sense and relation, the other is out of date."""
    if not (label.frame and label.senses and label.relations):
        return label
    sense, relation = gave.get(label.frame, ("", ""))
    if label.senses != (sense,):
        return replace(label, relations=())
    return label if label.relations == (relation,) else replace(label, senses=())


def _placed(label: LabelledPreposition, openers: set[str]) -> LabelledPreposition:
    text, start = label.text, label.start
    words = WORD.findall(label.words) or [word_at(text, start)]
    if _is_inside_word(text, start) or openers.isdisjoint(fold(normalize(w)) for w in words):
        if label.words:
            raise InputError(f"{label.place}: {label.words!r} is not a preposition")
        near = [w for w in WORD.finditer(text) if fold(normalize(w[0])) in openers]
        best = min(near, key=lambda word: abs(word.start() - start), default=None)
        raise InputError(
            f"{label.place}: 'start' {start} is at {text[start : start + 12]!r}, not at a "
            "preposition" + (f"; {best[0]!r} is at {best.start()}" if best else "") + _why(text)
        )
    head = label.head_start
    if head is not None and (not text[head : head + 1].strip() or _is_inside_word(text, head)):
        raise InputError(f"{label.place}: 'head_start' {head} is not at a word's start{_why(text)}")
    return label


def _is_inside_word(text: str, at: int) -> bool:
    before = text[at - 1] if at else " "
    return text[at].isalpha() and (before.isalpha() or unicodedata.combining(before) > 0)


def _why(text: str) -> str:
    is_composed = unicodedata.is_normalized("NFC", text)
    return "" if is_composed else " (the text's accents are separate characters, and count)"


def _named(
    label: LabelledPreposition, relation_of: Mapping[str, str], relations: set[str]
) -> LabelledPreposition:
    # Marked text cannot tell a relation from the id of a user's sense that has no dot.
    own = [name for name in label.relations if name in relation_of and name not in relations]
    senses = (*label.senses, *own)
    for sense in senses:
        if sense not in relation_of:
            raise InputError(
                f"{label.place}: unknown sense {sense!r}; "
                "`despre-kg query senses --bind preposition=con` lists those of “con”"
            )
    wanted = [*(relation_of[s] for s in senses), *(r for r in label.relations if r not in own)]
    for relation in wanted:
        if relation not in relations:
            raise InputError(
                f"{label.place}: {relation!r} is neither a sense, such as de.4, nor a relation: "
                + ", ".join(sorted(relations))
            )
    return replace(label, senses=senses, relations=tuple(dict.fromkeys(wanted)))


def found_at(sentences: Iterable[Sentence], start: int) -> tuple[Preposition | None, int]:
    """Return the preposition or expression that covers an offset, and its sentence's offset."""
    for sentence in sentences:
        for found in sentence.prepositions:
            if found.start <= start - sentence.start < found.end:
                return found, sentence.start
    return None, 0


def judge(label: LabelledPreposition, found: Preposition | None, offset: int) -> list[Outcome]:
    """Return an outcome for each thing that a validated label gives."""
    sense, relation, head, replacement = (
        getattr(found, name, None) for name in ("sense", "relation", "head", "replacement")
    )
    checks: list[tuple[str, str | None, str | None, bool]] = []
    if label.senses:
        checks.append(("sense", label.senses[0], sense, sense in label.senses))
    if label.relations:
        checks.append(("relation", label.relations[0], relation, relation in label.relations))
    if "head" in label.checks:
        right = bool(found) and (head and offset + head.start) == label.head_start
        checks.append(("head", label.head, head and head.text, right))
    if "replacement" in label.checks:
        right = replacement == label.replacement
        checks.append(("replacement", label.replacement, replacement, right))
    return [
        Outcome(check, label.text, label.start, wanted or "(none)", got or "(none)", right)
        for check, wanted, got, right in checks
    ]
