"""The terms under which words are counted: `comer/v`, `leche/n`, `rojo/a`, `@name/n`."""

import re

from despre_kg.parse import Word

NAME, NUMBER, YEAR, PRONOUN = "@name/n", "@number/n", "@year/n", "@pronoun/n"
CLAUSE = "@clause/v"  # a preposition's object that is an infinitive or a clause
TERM_BYTES = 32

_PARTS = {"NOUN": "n", "VERB": "v", "AUX": "v", "ADJ": "a", "ADV": "r"}
_CLASSES = {"PROPN": NAME, "NUM": NUMBER, "PRON": PRONOUN, "DET": PRONOUN}
_YEAR = re.compile(r"1\d{3}|20\d\d")


def term_of(word: Word) -> str | None:
    """Return a word's term; None for function words, and for what is no word at all."""
    if word.text[0].isdigit() or word.text == "%":
        return _numeric(word.text)
    if part := _PARTS.get(word.upos):
        term = f"{(word.text if word.lemma == '_' else word.lemma).lower()}/{part}"
        return term if term[0].isalpha() and len(term.encode()) <= TERM_BYTES else None
    return _CLASSES.get(word.upos)


def noun_term(text: str) -> str:
    """Return the term of a noun given with no sentence. A capital marks a name."""
    if text[0].isdigit():
        return _numeric(text)
    return NAME if text[0].isupper() else f"{text.lower()}/n"


def verb_term(text: str) -> str:
    """Return the term of a verb given with no sentence."""
    return f"{text.lower()}/v"


def lemma_of(term: str) -> str:
    """Return a term without its part of speech."""
    return term[:-2]


def is_class(term: str) -> bool:
    """Whether a term stands for a kind of word, such as all names."""
    return term.startswith("@")


def _numeric(text: str) -> str:
    return YEAR if _YEAR.fullmatch(text) else NUMBER
