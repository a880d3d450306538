"""Turns third-person statements into what people type: other persons, commands, questions."""

import random
from collections.abc import Callable, Mapping
from dataclasses import replace

from despre_kg.common.spelling import unaccent
from despre_kg.parsing.wordforms import verb_cell, verb_feats
from training.treebank import Node
from training.wordlist.conjugation import Paradigm

Sentence = list[Node]

_SUBJECTS = {
    "1s": ("yo", "yo", "Case=Nom|Number=Sing|Person=1|PronType=Prs"),
    "2s": ("tú", "tú", "Case=Nom|Number=Sing|Person=2|PronType=Prs"),
    "vs": ("vos", "tú", "Case=Nom|Number=Sing|Person=2|PronType=Prs"),
    "3s": ("usted", "tú", "Case=Acc,Nom|Number=Sing|Person=2|Polite=Form|PronType=Prs"),
    "1p": ("nosotros", "yo", "Case=Acc,Nom|Gender=Masc|Number=Plur|Person=1|PronType=Prs"),
    "2p": ("vosotros", "tú", "Case=Acc,Nom|Gender=Masc|Number=Plur|Person=2|PronType=Prs"),
    "3p": ("ustedes", "tú", "Case=Acc,Nom|Number=Plur|Person=2|Polite=Form|PronType=Prs"),
}
_CLITICS = {
    "me": ("yo", "Case=Dat|Number=Sing|Person=1|PrepCase=Npr|PronType=Prs"),
    "te": ("tú", "Case=Dat|Number=Sing|Person=2|PrepCase=Npr|PronType=Prs"),
    "nos": ("yo", "Case=Dat|Number=Plur|Person=1|PrepCase=Npr|PronType=Prs"),
    "os": ("tú", "Case=Dat|Number=Plur|Person=2|PrepCase=Npr|PronType=Prs"),
    "se": ("él", "Case=Acc|Person=3|PrepCase=Npr|PronType=Prs|Reflex=Yes"),
    "lo": ("él", "Case=Acc|Gender=Masc|Number=Sing|Person=3|PrepCase=Npr|PronType=Prs"),
    "la": ("él", "Case=Acc|Gender=Fem|Number=Sing|Person=3|PrepCase=Npr|PronType=Prs"),
    "los": ("él", "Case=Acc|Gender=Masc|Number=Plur|Person=3|PrepCase=Npr|PronType=Prs"),
    "las": ("él", "Case=Acc|Gender=Fem|Number=Plur|Person=3|PrepCase=Npr|PronType=Prs"),
    "le": ("él", "Case=Dat|Number=Sing|Person=3|PronType=Prs"),
    "les": ("él", "Case=Dat|Number=Plur|Person=3|PronType=Prs"),
}
PRONOUN_FEATS = {entry[-1] for entry in (*_SUBJECTS.values(), *_CLITICS.values())}
_REFLEXIVES = {"1s": "me", "2s": "te", "vs": "te", "1p": "nos", "2p": "os", "3s": "se", "3p": "se"}
_PERSONS = ("1s", "1s", "1s", "1s", "2s", "2s", "vs", "1p", "1p", "2p", "3s", "3s", "3p")
_COMMANDS = ("2s", "2s", "2s", "2s", "vs", "3s", "3s", "3p", "2p", "1p")
_CASES: tuple[Callable[[str], str], ...] = (str.lower, str.lower, str.lower, str.upper, str)
_OPTIONAL = ("advcl", "appos", "acl", "advmod")


def copy_of(sentence: Sentence, root: Node | None = None) -> Sentence:
    """Copy a sentence, or the part of it below `root`."""
    copies = {node: replace(node) for node in sentence if root is None or _is_below(node, root)}
    for copy in copies.values():
        copy.head = copies.get(copy.head) if copy.head else None
        copy.deprel = copy.deprel if copy.head else "root"
    return list(copies.values())


def _is_below(node: Node | None, ancestor: Node) -> bool:
    while node is not None and node is not ancestor:
        node = node.head
    return node is not None


def _without(sentence: Sentence, cut: list[Node]) -> Sentence:
    return [node for node in sentence if not any(_is_below(node, top) for top in cut)]


def _root(sentence: Sentence) -> Node:
    return next(node for node in sentence if node.head is None)


def _clitic(form: str, deprel: str, head: Node) -> Node:
    return Node(form, _CLITICS[form][0], "PRON", _CLITICS[form][1], deprel, head)


def _is_clitic(node: Node) -> bool:
    return node.upos == "PRON" and node.form.lower() in _CLITICS and node.deprel != "det"


class Augmenter:
    """Makes new trees from old ones, at random."""

    def __init__(self, paradigms: Mapping[str, Paradigm], seed: int) -> None:
        self._paradigms = paradigms
        self._random = random.Random(seed)

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability

    def retyped(self, sentence: Sentence, rate: float) -> Sentence:
        """With probability `rate`, lose the capitals, the accents or the punctuation."""
        if not self._chance(rate):
            return sentence
        case = self._random.choice(_CASES)
        plain, stopless, bare = self._chance(0.5), self._chance(0.6), self._chance(0.2)
        copy = copy_of(sentence)
        for node in copy:
            node.form = case(unaccent(node.form) if plain else node.form)
        cut = [
            n
            for n in copy
            if n.upos == "PUNCT"
            and n.head
            and (bare or n.form in "¿¡" or (stopless and n is copy[-1] and n.form == "."))
        ]
        return _without(copy, cut)

    def fragment(self, sentence: Sentence) -> Sentence | None:
        """Return one of the sentence's noun phrases as a sentence."""
        nouns = [
            n.head
            for n in sentence
            if n.deprel == "nmod"
            and n.head
            and n.head.upos == "NOUN"
            and n.head.deprel in ("nsubj", "obj", "obl", "nmod")
        ]
        if not nouns:
            return None
        phrase = copy_of(sentence, self._random.choice(nouns))
        root = _root(phrase)
        phrase = _without(
            phrase,
            [
                n
                for n in phrase
                if n.head is root and n.deprel in ("case", "punct", "mark", "cc", "appos")
            ],
        )
        return self._finished(phrase, "", ".") if len(phrase) <= 12 else None

    def everyday(self, sentence: Sentence, cell: str = "") -> Sentence | None:
        """Return one of the sentence's clauses in another person, as a command or as a question.

        With a `cell` such as `pres1s`, it is the main clause, and its verb takes that form.
        """
        heads = [
            n
            for n in sentence
            if n.deprel in ("root", "ccomp", "conj", "advcl")
            and (n.upos == "VERB" or any(c.head is n and c.deprel == "cop" for c in sentence))
        ]
        if not heads:
            return None
        clause = self._shortened(
            copy_of(sentence, _root(sentence) if cell else self._random.choice(heads))
        )
        root = _root(clause)
        children = [n for n in clause if n.head is root]
        verb = next((n for n in clause if n is root or (n in children and n.upos == "AUX")), root)
        own_cell = verb_cell(verb.feats) or ""
        subjects = [n for n in children if n.deprel in ("nsubj", "csubj")]
        # "Le gusta el cine" and "se venden pisos" have no subject that could be a person.
        if (
            verb.lemma not in self._paradigms
            or own_cell in ("", "V:ger", "V:part")
            or len(clause) > 20
            or root.lemma == "haber"
            or any("PronType=Int" in n.feats for n in children)
            or any(n.deprel in ("expl:pass", "expl:impers") for n in children)
            or any(clause.index(n) > clause.index(verb) for n in subjects)
        ):
            return None
        clause = _without(clause, subjects)
        clause[0].form = clause[0].form if clause[0].upos == "PROPN" else clause[0].form.lower()
        if cell and verb is not root:
            return None
        tense, person = own_cell[2:-2], self._random.choice(_PERSONS)
        if cell:
            tense, person = cell[:-2], cell[-2:]
        elif verb is root and (own_cell == "V:inf" or self._chance(0.3)):
            tense, person = "imp", self._random.choice(_COMMANDS)
        elif own_cell == "V:inf":
            return None
        elif tense in ("subj", "subi", "imp") or (verb is root and self._chance(0.6)):
            tense = self._random.choice(["pres", "pres", "pres", "past", "past", "impf", "fut"])
        self._inflect(clause, verb, tense, person)
        return (
            self._command(clause, root) if tense == "imp" else self._statement(clause, verb, person)
        )

    def _shortened(self, clause: Sentence) -> Sentence:
        root = _root(clause)
        cut = [
            n
            for n in clause
            if n.head is root and n.deprel in ("mark", "cc", "punct", "conj", "parataxis", "case")
        ]
        if len(clause) > 12:
            cut += [n for n in clause if n.deprel in _OPTIONAL and self._chance(0.7)]
        return _without(clause, cut)

    def _inflect(self, clause: Sentence, verb: Node, tense: str, person: str) -> None:
        if person == "vs" and tense not in ("pres", "imp"):
            person = "2s"
        verb.form = self._paradigms[verb.lemma][tense + person]
        verb.feats = verb_feats(f"V:{tense}{person}")
        root = _root(clause)
        for node in clause:
            if node.deprel == "expl:pv" and node.head is root:
                node.form = _REFLEXIVES[person]
                node.lemma, node.feats = _CLITICS[node.form]

    def _statement(self, clause: Sentence, verb: Node, person: str) -> Sentence:
        root, question = _root(clause), self._chance(0.2)
        if self._chance(0.1 if person[0] == "3" else 0.25):
            form, lemma, feats = _SUBJECTS[person]
            inverted = question and verb is root and self._chance(0.5)
            at = clause.index(verb) + 1 if inverted else 0
            clause.insert(at, Node(form, lemma, "PRON", feats, "nsubj", root))
        return self._finished(clause, *(("¿", "?") if question else ("", ".")))

    def _command(self, clause: Sentence, verb: Node) -> Sentence:
        clitics = [n for n in clause if n.head is verb and _is_clitic(n)]
        objects = [n for n in clause if n.head is verb and n.deprel == "obj" and n.upos == "NOUN"]
        if objects and not clitics and self._chance(0.35):
            if self._chance(0.5):
                clitics.append(_clitic(self._random.choice(["me", "nos", "le"]), "iobj", verb))
            if not clitics or self._chance(0.5):
                clause = _without(clause, objects)
                clitics = [_clitic("se", "iobj", verb) if c.form == "le" else c for c in clitics]
                clitics.append(
                    _clitic(self._random.choice(["lo", "la", "los", "las"]), "obj", verb)
                )
        for clitic in clitics:
            clitic.form, clitic.enclitic = clitic.form.lower(), True
        before = [n for n in clause[: clause.index(verb)] if n.head is verb]
        rest = [n for n in _without(clause, before + clitics) if n is not verb]
        return self._finished(
            [verb, *clitics, *rest], *(("¡", "!") if self._chance(0.15) else ("", "."))
        )

    def _finished(self, clause: Sentence, opener: str, closer: str) -> Sentence:
        root = _root(clause)
        clause[0].form = clause[0].form[0].upper() + clause[0].form[1:]
        kind = {".": "Peri", "?": "Qest", "!": "Excl"}[closer]
        if not opener:
            return [*clause, Node(closer, closer, "PUNCT", f"PunctType={kind}", "punct", root)]
        return [
            Node(opener, opener, "PUNCT", f"PunctSide=Ini|PunctType={kind}", "punct", root),
            *clause,
            Node(closer, closer, "PUNCT", f"PunctSide=Fin|PunctType={kind}", "punct", root),
        ]
