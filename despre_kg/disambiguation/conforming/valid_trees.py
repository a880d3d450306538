"""Changes the few heads, labels and tags that keep a tree from being valid UD."""

from dataclasses import replace
from functools import cache
from operator import is_

from despre_kg.disambiguation.conforming.guidelines import (
    SUBJECTS,
    fitting_label,
    may_hang,
    usual_label,
)
from despre_kg.disambiguation.conforming.punctuation_arcs import uncrossed
from despre_kg.parse import Word
from despre_kg.parsing.spanish.small_words import AUXILIARIES, COPULAS, FOCUS_ADVERBS

_PHRASES = frozenset(
    {"obl", "obl:arg", "obl:agent", "nmod", "iobj", "acl", "advcl", "xcomp", "ccomp", "obj"}
)
_WHOLE_TAGS = {"case": "ADP", "mark": "SCONJ", "cc": "CCONJ"}
_MAY_OPEN = frozenset("ADJ ADP ADV CCONJ NOUN PRON SCONJ VERB".split())
_ONCE = {**dict.fromkeys(SUBJECTS, "subject"), "obj": "object"}


def conformed(given: list[Word]) -> list[Word]:
    """Return the words of a tree, by id and with the root at 0, as the guidelines want them."""
    words, marks, once, doubtful = given[:], [], [], []
    for word in given[1:]:
        head, label = given[word.head], word.deprel
        if _needs_a_look(word.upos, label, word.id < head.id, head.upos, head.deprel):
            doubtful.append(word.id)
        if label in _ONCE:
            once.append((head.id, _ONCE[label]))
        if word.upos == "PUNCT" and head.id:
            marks.append(word.id)
    has_changed = bool(doubtful) and _settle(words, doubtful)
    if has_changed or len(set(once)) < len(once):
        _keep_one_of_each(words)
    heads = [word.head for word in words]
    if (moved := uncrossed(heads, marks)) is not heads:
        for mark in marks:
            if moved[mark] != heads[mark]:
                words[mark] = replace(words[mark], head=moved[mark])
    return words


@cache
def _needs_a_look(tag: str, label: str, precedes: bool, head_tag: str, head_label: str) -> bool:
    return (
        label in ("fixed", "aux", "cop")
        or tag == "AUX"
        or (label in _PHRASES and head_tag in ("ADV", "AUX", "DET"))
        or not may_hang(label, head_tag, head_label)
        or fitting_label(tag, label, precedes, head_tag, head_label) != label
    )


def _settle(words: list[Word], doubtful: list[int]) -> bool:
    """Mend some words, and say whether any changed. One change may call for another."""
    has_changed = False
    for _ in words:
        before = words[:]
        openers = {
            word.head
            for word in map(words.__getitem__, doubtful)
            if word.deprel == "fixed" and _may_be_fixed(word, words[word.head])
        }
        for id_ in doubtful:
            word = words[id_]
            head = words[word.head]
            if id_ in openers or _needs_a_look(
                word.upos, word.deprel, id_ < head.id, head.upos, head.deprel
            ):
                _mend(words, word, openers)
        if all(map(is_, before, words)):
            break
        has_changed, doubtful = True, list(range(1, len(words)))
    for id_ in openers:
        word = words[id_]
        feats = [f"ExtPos={_WHOLE_TAGS.get(word.deprel, 'ADV')}", *word.feats.split("|")]
        kept = sorted((f for f in feats if f != "_"), key=str.lower)
        words[id_] = replace(word, feats="|".join(kept))
    return has_changed


def _may_be_fixed(word: Word, head: Word) -> bool:
    if head.deprel in _WHOLE_TAGS and head.upos not in _MAY_OPEN:
        return False
    return (
        head.id < word.id
        and word.upos not in ("PROPN", "PUNCT")
        and head.upos in _MAY_OPEN | {"DET", "AUX"}
    )


def _mend(words: list[Word], word: Word, openers: set[int]) -> None:
    head, tag, label = words[word.head], word.upos, word.deprel
    if head.head and (not may_hang(label, head.upos, head.deprel) or _only_focuses(head, label)):
        words[word.id] = replace(word, head=head.head)
        return
    if label in _PHRASES and head.upos in ("AUX", "DET"):
        words[head.id] = _as_content_word(head)
    if label == "fixed" and not _may_be_fixed(word, head):
        label = "compound"
    elif tag == "VERB" and label in ("aux", "cop") and word.lemma in AUXILIARIES:
        tag = "AUX"
    elif tag == "AUX" and word.lemma not in AUXILIARIES:
        tag = "VERB"
    if label == "cop" and word.lemma not in COPULAS:
        label = "aux"
    whole = _WHOLE_TAGS.get(label, "ADV") if word.id in openers else tag
    label = fitting_label(whole, label, word.id < head.id, head.upos, head.deprel)
    if (tag, label) != (word.upos, word.deprel):
        words[word.id] = replace(word, upos=tag, deprel=label)


def _only_focuses(head: Word, label: str) -> bool:
    return label in _PHRASES and head.upos == "ADV" and head.text.lower() in FOCUS_ADVERBS


def _as_content_word(word: Word) -> Word:
    """A word that heads a phrase is no auxiliary (*será en mayo*) or article (*la de Eva*)."""
    if word.upos == "AUX":
        return replace(word, upos="VERB")
    kind = "PronType=Ind" if "Definite=Ind" in word.feats else "PronType=Dem"
    feats = [f.replace("PronType=Art", kind) for f in word.feats.split("|") if "Definite" not in f]
    return replace(word, upos="PRON", feats="|".join(feats) or "_")


def _keep_one_of_each(words: list[Word]) -> None:
    """A verb has one subject and one direct object: its nearest, and a noun before a pronoun."""
    rivals: dict[tuple[int, str], list[Word]] = {}
    for word in words:
        if word.deprel in _ONCE:
            rivals.setdefault((word.head, _ONCE[word.deprel]), []).append(word)
    for group in rivals.values():
        group.sort(key=lambda w: (w.deprel == "obj" and w.upos == "PRON", abs(w.id - w.head)))
        for word in group[1:]:
            words[word.id] = replace(word, deprel=_label_of_extra(word, words[word.head]))


def _label_of_extra(word: Word, head: Word) -> str:
    """Return the label of a second subject or object."""
    if word.deprel == "nsubj":
        return "dislocated"
    if word.deprel == "csubj":
        return usual_label("VERB", head.upos)
    if word.upos == "PRON":
        return "expl" if "PrepCase=Npr" in word.feats else "dislocated"  # lo vi a él
    return fitting_label(word.upos, "obl:arg", False, head.upos, head.deprel)
