"""Marks as prepositions the words that treebanks tag otherwise: *como*, *vía*, *versus*."""

from collections.abc import Container
from dataclasses import replace

from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.disambiguation.finding.syntax import MARKERS, NOMINAL, Syntax
from despre_kg.parse import Word
from despre_kg.parsing.wordlist import load_word_list


def with_prepositions_tagged(syntax: Syntax, finder: PhraseFinder, keep_heads: bool) -> Syntax:
    """Return the tree with ADP on each word that is spelt as a preposition and works as one."""
    for at, lower in enumerate(syntax.lower):
        if lower in finder.prepositions and syntax.words[at].upos != "ADP":
            changed = _marks_a_phrase(syntax, at, finder.before_verbs) or (
                [] if keep_heads else _links_nouns(syntax, at)
            )
            if changed:
                words = syntax.words[:]
                for word in changed:
                    words[word.id] = word
                syntax = Syntax(replace(syntax.parse, words=words[1:]))
    return syntax


def _as_preposition(word: Word, object_: int) -> Word:
    return replace(
        word, lemma=word.text.lower(), upos="ADP", feats="_", head=object_, deprel="case"
    )


def _marks_a_phrase(syntax: Syntax, at: int, before_verbs: Container[str]) -> list[Word]:
    """*Trabaja como enfermera* and *según dijo*, but not *como llueve*, nor *tan alto como Eva*."""
    word = syntax.words[at]
    head = syntax.words[word.head]
    if word.deprel not in MARKERS or head.id < at or syntax.child(at, "fixed"):
        return []
    copula = syntax.child(head.id, "cop")
    if syntax.lower[at] in before_verbs and head.upos == "VERB":
        return [replace(_as_preposition(word, head.id), deprel="mark")]
    if head.upos not in NOMINAL | {"ADJ"} or (copula and copula.id > at):
        return []
    between = syntax.words[at + 1 : head.id]
    if any(w.upos in ("ADP", "SCONJ") and w.head == head.id for w in between):
        return []
    if any(w.lemma in ("tan", "tanto") for w in syntax.words[max(at - 5, 0) : at]):
        return []
    return [_as_preposition(word, head.id)]


def _may_precede_article(word: Word) -> bool:
    """*Versus* may, since it is no other word; *bajo* in *dejó bajo el volumen* is an adjective."""
    cells = {reading.cell for reading in load_word_list().forms.readings(word.text.lower())}
    return word.deprel in ("flat", "appos") or cells <= {"ADP", "CCONJ", "SCONJ"}


def _links_nouns(syntax: Syntax, at: int) -> list[Word]:
    """*Voló a Tokio vía Helsinki*: no determiner before the word, and a noun after it."""
    if not 1 < at < len(syntax.words) - 1:
        return []
    before, word, after = syntax.words[at - 1 : at + 2]
    if after.deprel == "det" and after.head > at and _may_precede_article(word):
        after = syntax.words[after.head]  # el campo versus la ciudad
    if (
        word.upos not in ("NOUN", "PROPN", "ADJ", "ADV", "CCONJ")
        or not word.text.islower()
        or len(word.text) < 3
        or before.upos in ("DET", "ADP", "NUM", "CCONJ")
        or syntax.child(at, "det", "case", "cop")
        or after.upos not in ("NOUN", "PROPN")
        or word.head == 0
    ):
        return []
    if syntax.dominates(after.id, at):
        return [_as_preposition(word, after.id)]
    head = syntax.words[word.head]
    moved = [replace(child, head=after.id) for child in syntax.children[at] if child is not after]
    return [
        *moved,
        _as_preposition(word, after.id),
        replace(after, head=head.id, deprel="obl" if head.upos == "VERB" else "nmod"),
    ]
