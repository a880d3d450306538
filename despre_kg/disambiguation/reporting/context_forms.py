"""The forms that only a condition on a replacement can ask for: dk:adjacent, dk:titled, …"""

import re

from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import MARKERS, Syntax
from despre_kg.disambiguation.reporting.tense import finite_features
from despre_kg.parse import Word

_COMPLEMENTS = ("nmod", "acl", "appos", "advcl", "obl")
_OPENERS = frozenset({"PUNCT", "SYM", "NUM"})
_OPENING_QUOTE = re.compile("[«“\"']")
_SHORT_QUOTATION = re.compile(r"""[«“][^«»“”]{,60}[»”]|(?<!\w)(["'])\w[^"']{,60}\1(?!\w)""")


def word_forms(syntax: Syntax, id_: int, phrase: Phrase) -> set[str]:
    """Return the context forms of a word, leaving the phrase itself out of account."""
    word, forms = syntax.words[id_], set[str]()
    if word.deprel == "conj":
        forms.add("conjoined")
    if _is_titled(syntax, word):
        forms.add("titled")
    if word.text[:1].isdigit():
        forms.add("in_figures")
    if _is_addressed(syntax, id_):
        forms.add("addressed")
    for child in syntax.children[id_]:
        label = child.deprel.partition(":")[0]
        if child.id == phrase.anchor:
            continue
        if label == "case":
            forms.add("oblique")
        if child.id > max(id_, phrase.first) and (
            label in _COMPLEMENTS or (label == "amod" and id_ < phrase.first)
        ):
            forms.add("complemented")
        if label == "acl" and _is_finite(syntax, child):
            forms.add("relative")
    return forms


def phrase_forms(syntax: Syntax, phrase: Phrase, agent: int) -> set[str]:
    """Return the context forms of a phrase's object, given its agent."""
    words, forms = syntax.words, word_forms(syntax, phrase.object, phrase)
    before, after = words[phrase.first - 1], words[min(phrase.last + 1, len(words) - 1)]
    if "ADP" in (before.upos, after.upos) or before.lemma == "como":
        forms.add("chained")
    if before.upos == "CCONJ" or any(
        child.deprel == "conj" and _opens_with_preposition(syntax, child)
        for child in syntax.children[phrase.anchor]
    ):
        forms.add("conjoined")
    if _has_capital(syntax, before) and _has_capital(syntax, after):
        forms.add("between_capitals")
    if 0 < agent < phrase.first and all(
        _leans_on(word, agent) for word in words[agent + 1 : phrase.first]
    ):
        forms.add("adjacent")
    return forms


def _is_addressed(syntax: Syntax, id_: int) -> bool:
    feats = finite_features(syntax, id_)
    return "Mood=Imp" in feats or "Person=2" in feats or syntax.lower[-1] in ("?", "!")


def _leans_on(word: Word, head: int) -> bool:
    return word.head == head and word.upos in ("ADJ", "PRON")


def _opens_with_preposition(syntax: Syntax, word: Word) -> bool:
    return any(c.deprel in MARKERS and c.upos == "ADP" for c in syntax.children[word.id])


def _is_finite(syntax: Syntax, word: Word) -> bool:
    return any("=Fin" in w.feats for w in (word, syntax.child(word.id, "aux", "cop") or word))


def _has_capital(syntax: Syntax, word: Word) -> bool:
    """Whether a word has a capital that its place in the sentence does not explain."""
    return (
        word.id > 1
        and word.text[:1].isupper()
        and syntax.words[word.id - 1].upos not in _OPENERS
        and not syntax.parse.text.isupper()
    )


def _is_titled(syntax: Syntax, word: Word) -> bool:
    if _has_capital(syntax, word):
        return True
    text, start = syntax.parse.text, max(word.start - 62, 0)
    return _OPENING_QUOTE.search(text, start, word.start) is not None and any(
        quoted.start() < word.start < quoted.end() and quoted[0][-2] not in ".?!"
        for quoted in _SHORT_QUOTATION.finditer(text, start, word.end + 62)
    )
