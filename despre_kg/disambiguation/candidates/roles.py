"""Finds the words that fill a phrase's slots, each with its forms."""

from collections.abc import Mapping

from despre_kg.disambiguation.candidates.fillers import ABSENT, Arguments, Filler
from despre_kg.disambiguation.candidates.forms import forms_of
from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import VERBAL, Syntax
from despre_kg.parse import Word


class FillerMaker:
    """Makes fillers of the words around a phrase."""

    def __init__(self, lexemes: LexemeFinder, form_words: Mapping[str, frozenset[str]]) -> None:
        self._lexemes, self._form_words = lexemes, form_words

    def passive(self, syntax: Syntax, phrase: Phrase) -> Filler:
        """Return the object of a phrase, whatever its head."""
        words = syntax.words
        lexeme = self._lexemes.of(syntax, words[phrase.object])
        if not phrase.copula and (copula := syntax.child(phrase.object, "cop")):
            lexeme = self._lexemes.with_lemma(lexeme, copula.lemma)  # con SER tan joven
        forms = forms_of(syntax, phrase.object, self._form_words)
        _add_context(forms, syntax, phrase)
        if lexeme.lemma == words[phrase.first - 1].lemma:
            forms.add("repeated")
        before = self._form_words.get(syntax.lower[phrase.first - 1], ())
        if "comparative" in before and "counted" in forms:
            forms.add("comparative")  # más de dos horas, wherever the tree has más
        return Filler(lexeme, frozenset(forms))

    def agent(self, syntax: Syntax, phrase: Phrase, id_: int) -> Filler:
        """Return a word as the agent of a phrase; 0 is none."""
        if id_:
            lexeme = self._lexemes.of(syntax, syntax.words[id_], phrase.term is None)
            forms = forms_of(syntax, id_, self._form_words, ignoring=phrase.anchor)
        else:
            lexeme, forms = ABSENT.lexeme, {"absent"}
        if copula := phrase.copula:
            lexeme = self._lexemes.with_lemma(lexeme, syntax.words[copula].lemma)
            forms.add("predicate")
        return Filler(lexeme, frozenset(forms))

    def arguments(self, syntax: Syntax, phrase: Phrase, agent: int) -> Arguments:
        """Return the object and the subject of an agent."""
        return (
            self._filler(syntax, phrase, _object(syntax, phrase, agent) if agent else None),
            self._filler(syntax, phrase, _subject(syntax, agent) if agent else None),
        )

    def _filler(self, syntax: Syntax, phrase: Phrase, word: Word | None) -> Filler:
        if word is None:
            return ABSENT
        forms = forms_of(syntax, word.id, self._form_words, ignoring=phrase.anchor)
        return Filler(self._lexemes.of(syntax, word), frozenset(forms))


def agent_word(syntax: Syntax, phrase: Phrase, head: int) -> int:
    """Return the word that is the agent if a phrase has some head."""
    if phrase.agent is not None:
        return phrase.agent
    word = syntax.words[phrase.anchor]
    if word.deprel != "conj":
        return head
    # The second phrase of "con Eva y con Ana" modifies what the first one does.
    return syntax.words[head].head if syntax.child(head, "case", "mark") else head


def _add_context(forms: set[str], syntax: Syntax, phrase: Phrase) -> None:
    if syntax.lower[-1] == "!":
        forms.add("exclaimed")
    if phrase.last + 1 == len(syntax.words):
        return
    following = syntax.words[phrase.last + 1]
    if following.upos == "ADP":
        forms.add("stacked")
    elif following.upos == "SCONJ" and following.lemma == "que":
        forms.add("clause")
    elif "VerbForm=Inf" in following.feats:  # para PODER verlo
        forms.add("infinitive")


def _object(syntax: Syntax, phrase: Phrase, verb: int) -> Word | None:
    """A full object comes before a pronoun. Parsers take *positivo* in *dar positivo* for either
    a noun or an adjective, so a predicative adjective counts too."""
    if syntax.words[verb].upos not in VERBAL:
        return None
    found = [
        child
        for child in syntax.children[verb]
        if child.id != phrase.anchor
        and (
            child.deprel in ("obj", "ccomp", "xcomp", "compound")
            or (child.upos == "ADJ" and child.id == verb + 1)
        )
    ]
    return min(found, key=lambda word: (word.upos == "PRON", word.deprel != "obj"), default=None)


def _subject(syntax: Syntax, verb: int) -> Word | None:
    """*Eva* is the subject of all three verbs in *Eva llegó y quiso comer*."""
    for word in syntax.upward(verb):
        subject = syntax.child(word.id, "nsubj", "nsubj:pass", "csubj")
        if subject and "PronType=Rel" in subject.feats.replace("Int,", "") and word.head:
            return syntax.words[word.head] if word.deprel.startswith("acl") else subject
        if subject or word.deprel not in ("xcomp", "conj", "aux"):
            return subject
    return None
