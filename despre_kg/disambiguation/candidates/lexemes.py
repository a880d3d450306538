"""Brings any word of a sentence to its classes: nouns, verbs, names, numbers, pronouns."""

import re
from functools import lru_cache

from despre_kg.disambiguation.finding.long_labels import TermFinder
from despre_kg.disambiguation.finding.syntax import VERBAL, Syntax
from despre_kg.graph.borrowing import NeighboursOf, borrowed
from despre_kg.graph.taxonomy import Lexeme, Origin, Taxonomy
from despre_kg.graph.vocabulary import ADJECTIVE, ADVERB, DK, NOUN, VERB
from despre_kg.parse import Word
from despre_kg.parsing.wordforms import WordForms

CACHED_LEXEMES = 8_000
_NAME_CLASSES = {"person": "Person", "place": "Place", "organization": "Organization"}
_YEAR = re.compile(r"1\d{3}|20\d\d|(?:19|20)\d\d[-/]\d{2,4}|\d\d?[-/]\d\d?[-/]\d{2,4}")
_CLOCK = re.compile(r"[012]?\d[:.][0-5]\d")


class LexemeFinder:
    """Finds lexemes, and remembers the recent ones."""

    def __init__(
        self, taxonomy: Taxonomy, forms: WordForms, neighbours: NeighboursOf | None = None
    ) -> None:
        self._taxonomy, self._forms, self._neighbours = taxonomy, forms, neighbours
        self._alone = lru_cache(2 * CACHED_LEXEMES)(self._without_context)
        self._common = lru_cache(CACHED_LEXEMES // 4)(self._common_word)
        self._shared = lru_cache(CACHED_LEXEMES)(taxonomy.lexeme)  # by all the forms of a word
        self._name = lru_cache(CACHED_LEXEMES // 4)(self._proper_name)
        self.with_lemma = lru_cache(CACHED_LEXEMES // 4)(self._with_lemma)
        self._as_term = lru_cache(CACHED_LEXEMES // 4)(self._term)
        self.terms = TermFinder(taxonomy)

    def of(self, syntax: Syntax, word: Word, in_terms: bool = True) -> Lexeme:
        """Return the lexeme of a word in its sentence, or that of the term that it heads."""
        lexeme = self._alone(word.text, word.lemma, word.upos)
        if lexeme is None or (word.upos == "ADJ" and syntax.child(word.id, "det")):
            lexeme = self._in_context(syntax, word)
        if in_terms and (term := self.terms.at(syntax, word)):
            return self._as_term(lexeme, term.label, term.part_of_speech)
        return lexeme

    def _without_context(self, text: str, lemma: str, upos: str) -> Lexeme | None:
        """Return a word's lexeme, or None if the words around it may change that."""
        lower = text.lower()
        if upos == "PROPN" or _is_number(lower, upos):
            return None
        lexeme = self._common_word(lemma.lower(), lower, upos, "")
        return None if _may_be_hour(lexeme, lower) else lexeme

    def _in_context(self, syntax: Syntax, word: Word) -> Lexeme:
        lower = syntax.lower[word.id]
        if _is_number(lower, word.upos):
            return self._common(word.lemma.lower(), lower, "NUM", self._number_class(syntax, word))
        if word.upos == "PROPN":
            parts = [child.id for child in syntax.children[word.id] if child.deprel == "flat"]
            name = " ".join(w.text for w in syntax.words[word.id : max([word.id, *parts]) + 1])
            return self._name(name, syntax.parse.name_kinds.get(word.id, ""))
        if (
            word.upos == "ADJ"
            and (article := syntax.child(word.id, "det"))
            and article.lemma != "él"
        ):
            as_noun = self._common(lower, lower, "NOUN", "")  # los pobres, una tacita
            if len(as_noun.classes) > 1 and not syntax.child(word.id, "advmod"):
                return self.with_lemma(as_noun, word.lemma)
        lexeme = self._common(word.lemma.lower(), lower, word.upos, "")
        if _may_be_hour(lexeme, lower) and _is_hour(syntax, word):
            return self._common(lower, lower, "NUM", "ClockTime")  # often tagged a noun
        return lexeme

    def of_text(self, text: str) -> Lexeme:
        """Return the lexeme of a word given with no sentence, as every part of speech it can be."""
        lower = text.lower()
        if lower[0].isdigit():
            return self._common(lower, lower, "NUM", _class_by_digits(lower))
        readings = [r for r in self._forms.readings(lower) if r.form == lower]
        found = [
            self._common(r.lemma, lower, "VERB" if r.cell.startswith("V:") else r.cell, "")
            for r in readings
            if r.cell in ("NOUN", "PRON", "ADJ", "ADV") or r.cell[:2] == "V:"
        ]
        if not found:
            known = self._taxonomy.look_up([lower], VERB)
            is_name = text[0].isupper() and not known
            return (
                self._name(text, "")
                if is_name
                else self._common(lower, lower, "VERB" if known else "NOUN", "")
            )
        return self._taxonomy.lexeme(
            lower,
            dict.fromkeys(o for x in found for o in x.origins),
            [lemma for lexeme in found for lemma in lexeme.lemmas],
        )

    def _with_lemma(self, lexeme: Lexeme, lemma: str) -> Lexeme:
        return Lexeme(
            lexeme.lemma or lemma, lexeme.lemmas | {lemma}, lexeme.origins, lexeme.classes
        )

    def _term(self, head: Lexeme, label: str, part_of_speech: str) -> Lexeme:
        """A term that is listed only as a noun or a verb is whatever its head is."""
        taxonomy = self._taxonomy
        origins = taxonomy.listed(label, part_of_speech)
        if all(origin.class_ == part_of_speech for origin in origins):
            origins = list(head.origins)
        else:
            origins += [o for o in head.origins if o.class_ in (part_of_speech, DK + "Name")]
            origins += taxonomy.in_lexicon(label, part_of_speech)
        return taxonomy.lexeme(head.lemma, origins, [label, *head.lemmas])

    def _number_class(self, syntax: Syntax, word: Word) -> str:
        children = syntax.children[word.id]
        after = syntax.lower[word.id + 1 : word.id + 3]
        if after == ["por", "ciento"] or after[:1] == ["%"]:
            return "Percentage"
        if _is_hour(syntax, word):
            return "ClockTime"
        if any(
            c.id == word.id + 2
            and c.upos in ("NOUN", "PROPN")
            and DK + "Date" in self._common(c.lemma.lower(), c.lemma.lower(), "NOUN", "").classes
            for c in children
        ):
            return "Date"  # el 3 de mayo
        return _class_by_digits(word.text)

    def _common_word(self, lemma: str, form: str, upos: str, given: str) -> Lexeme:
        taxonomy = self._taxonomy
        if upos == "NUM":
            origins = [Origin(lemma, DK + given, 1.0)]
        elif upos in VERBAL:
            origins = [*taxonomy.look_up([lemma], VERB), Origin(lemma, VERB, 1.0)]
        elif upos == "ADV":
            origins = [*taxonomy.listed(lemma, ADVERB), Origin(lemma, ADVERB, 1.0)]
        elif upos == "ADJ":
            origins = [*taxonomy.listed(lemma, ADJECTIVE), Origin(lemma, ADJECTIVE, 1.0)]
            for verb in [r.lemma for r in self._forms.readings(form) if r.cell == "V:part"][:1]:
                origins += [*taxonomy.look_up([verb], VERB), Origin(verb, VERB, 1.0)]
        elif upos in ("PRON", "DET"):
            listed = taxonomy.listed(form, NOUN) or taxonomy.listed(lemma, NOUN)
            origins = [*listed, Origin(lemma, DK + "Pronoun", 1.0)]
        else:
            origins = [*taxonomy.look_up([lemma, form], NOUN), Origin(lemma, NOUN, 1.0)]
            if len(origins) == 1 and self._neighbours and not taxonomy.mentions(lemma):
                origins += borrowed(taxonomy, lemma, self._neighbours(lemma))
        if upos in ("ADJ", "ADV", "VERB") and not self._forms.readings(form):
            origins += taxonomy.look_up([form], NOUN)  # the tagger has never seen it: tlayuda
        return self._shared(lemma, tuple(origins), (form,) if form in taxonomy.slot_lemmas else ())

    def _proper_name(self, name: str, kind: str) -> Lexeme:
        taxonomy, first = self._taxonomy, name.split()[0]
        guessed = [Origin(name, DK + _NAME_CLASSES[kind], 1.0)] if kind else []
        origins = taxonomy.in_lexicon(name.title() if name == first else name, NOUN)
        common = taxonomy.look_up([name.lower(), first.lower()], NOUN)
        if common and not first.istitle() and len(first) > 4:
            origins, guessed = common, []  # with no capital to go by, HIERRO is just iron
        elif agreeing := [
            o for o in origins for guess in guessed if guess.class_ in taxonomy.ancestors(o.class_)
        ]:
            origins = [origin._replace(share=1 / len(agreeing)) for origin in agreeing]
        elif kind == "person":
            origins = [o for o in origins if DK + "Region" in taxonomy.ancestors(o.class_)]
        elif not origins:
            origins = common  # Ministerio de…
        if not taxonomy.in_lexicon(name.lower(), NOUN):
            origins = origins + taxonomy.listed(name, NOUN)
        return taxonomy.lexeme(
            first.lower(), [*origins, *guessed, Origin(name, DK + "Name", 1.0)], [name.lower()]
        )


def _is_number(lower: str, upos: str) -> bool:
    return upos == "NUM" or lower[0].isdigit() or lower == "%"


def _may_be_hour(lexeme: Lexeme, lower: str) -> bool:
    return DK + "Number" in lexeme.classes or lower == "una"


def _is_hour(syntax: Syntax, number: Word) -> bool:
    """Whether a number is a time of day: *la una*, *las ocho*, but not *las cifras*."""
    before, lower = syntax.lower[number.id - 1 : number.id + 1]
    if before == "la":
        return lower in ("una", "1") or lower.startswith(("1:", "1."))
    return before == "las" and not lower.endswith("as")


def _class_by_digits(text: str) -> str:
    if text.endswith("%"):
        return "Percentage"
    return "Date" if _YEAR.fullmatch(text) else "ClockTime" if _CLOCK.fullmatch(text) else "Number"
