"""Turns parsed sentences into counts."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

from despre_kg.disambiguation.candidates.questions import candidate_heads, nearby_heads
from despre_kg.disambiguation.finding.phrases import Phrase, PhraseFinder
from despre_kg.disambiguation.finding.retagging import with_prepositions_tagged
from despre_kg.disambiguation.finding.syntax import NOMINAL, VERBAL, Syntax
from despre_kg.learning.counts import ADJECTIVE, OBJECT, SUBJECT, TABLES, Counts, tallied
from despre_kg.learning.tables import ANY
from despre_kg.learning.terms import CLAUSE, PRONOUN, term_of
from despre_kg.parse import Parse, Word

Triple = tuple[str, str, str]
Terms = list[str | None]
_UNIT = TABLES["attached"].unit


def count_parses(parses: Iterable[Parse], finder: PhraseFinder) -> Counts:
    """Count some sentences."""
    frequencies: Counter[str | None] = Counter()
    triples: Counter[Triple] = Counter()
    attached: Counter[Triple] = Counter()
    offered: Counter[Triple] = Counter()
    for parse in parses:
        syntax = with_prepositions_tagged(Syntax(parse), finder, keep_heads=False)
        terms: Terms = [None, *map(term_of, syntax.parse.words)]
        frequencies.update(terms)
        triples.update(_bare_triples(syntax, terms))
        for phrase in finder.find(syntax):
            if not phrase.movable or not (object_ := object_term(syntax, phrase)):
                continue
            scores = parse.head_scores[phrase.anchor - 1]
            for head in candidate_heads(syntax, phrase, scores):
                if term := terms[head]:
                    offered[term, phrase.lemma, ANY] += 1
                    if share := round(math.exp(scores[head]) * _UNIT):
                        attached[term, phrase.lemma, object_] += share
            term = terms[syntax.words[phrase.anchor].head]
            if term and term != PRONOUN and object_[-1] == "n" and _is_sure(syntax, phrase):
                triples[term, phrase.lemma, object_] += 1
    return tallied(
        frequencies={(term, ANY, ANY): count for term, count in frequencies.items() if term},
        triples=triples,
        attached={triple: shares / _UNIT for triple, shares in attached.items()},
        offered=offered,
    )


def object_term(syntax: Syntax, phrase: Phrase) -> str | None:
    """Return the term of a phrase's object. Infinitives and clauses are all one class."""
    return CLAUSE if syntax.is_predicate(phrase.object) else term_of(syntax.words[phrase.object])


def _is_sure(syntax: Syntax, phrase: Phrase) -> bool:
    """Whether word order alone shows the head, and the parser agrees.

    It does straight after a verb, straight after a noun that no verb could rival, and for *de*
    straight after any noun. Plain adjectives are passed over.
    """
    words = syntax.words
    heads = [
        head
        for head in nearby_heads(syntax, phrase)
        if words[head].deprel != "amod" or "VerbForm=Part" in words[head].feats
    ]
    if heads[:1] != [words[phrase.anchor].head]:
        return False
    nearest, *rivals = (words[head].upos for head in heads)
    if nearest in NOMINAL:
        return phrase.lemma == "de" or NOMINAL.issuperset(rivals)
    return nearest == "VERB"


def _bare_triples(syntax: Syntax, terms: Terms) -> Iterator[Triple]:
    """Yield the subjects, objects and adjectives."""
    for word in syntax.parse.words:
        if word.deprel in ("amod", "nsubj", "nsubj:pass", "obj"):
            head, dependent = terms[word.head], terms[word.id]
            if head and dependent and PRONOUN not in (head, dependent):
                if word.deprel == "amod":
                    if head[-1] == "n" and dependent[-1] == "a":
                        yield head, ADJECTIVE, dependent
                elif dependent[-1] == "n" and (role := _role(syntax, word)):
                    yield head, role, dependent


def _role(syntax: Syntax, noun: Word) -> str | None:
    """The subject of a passive is what the verb acts on, so it counts as the object."""
    if syntax.words[noun.head].upos not in VERBAL:
        return None
    marker = syntax.child(noun.id, "case")
    if noun.deprel == "obj":
        return OBJECT if marker is None or syntax.lower[marker.id] == "a" else None
    if marker:
        return None
    passive = noun.deprel == "nsubj:pass" or any(
        child.deprel in ("aux:pass", "expl:pass") or (child.deprel, child.lemma) == ("aux", "ser")
        for child in syntax.children[noun.head]
    )
    return OBJECT if passive else SUBJECT
