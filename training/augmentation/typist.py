"""Kinds of sentence that people type and that news lacks, made from the trees that we have."""

import random
from collections.abc import Callable, Iterator

from despre_kg.common.spelling import cased_like
from training.augmentation.clauses import Sentence, copy_of
from training.treebank import Node

_NOUN = "Gender={}|Number={}"
_ARTICLE = "Definite=Def|Gender={}|Number={}|PronType=Art"
# A preposition, an article and a noun, with the gender and number of the last two.
_TIMES = [
    *(("", "los", day, "Masc", "Plur") for day in "lunes viernes sábados domingos".split()),
    *(("en", "", time, "Masc", "Sing") for time in "verano invierno agosto otoño".split()),
    *(("por", "la", part, "Fem", "Sing") for part in "mañana tarde noche".split()),
    ("a", "", "veces", "Fem", "Plur"),
    ("a", "", "mediodía", "Masc", "Sing"),
]
_THANKS = [
    *[("gracias", "Fem", "Plur")] * 4,
    ("felicidades", "Fem", "Plur"),
    ("enhorabuena", "Fem", "Sing"),
    ("perdón", "Masc", "Sing"),
    ("disculpas", "Fem", "Plur"),
]
_GREETINGS = "hola hola adiós ay vaya bueno vale oye jaja uf ojalá chao".split()
_LETTERS = "A A A A a a B C D E X Y O b c d e".split()


class Typist:
    """Each method changes a short sentence, or returns None where it does not apply."""

    def __init__(self, short: list[Sentence], treebank: list[Sentence], seed: int) -> None:
        self._short, self._random = short, random.Random(seed)
        self._reasons = [
            (sentence, node.head)
            for sentence in treebank
            for node in sentence
            if node.form == "por" and node.head and node.head.upos in ("NOUN", "VERB")
        ]

    def sentences(self, each: int) -> Iterator[Sentence]:
        """Yield up to so many sentences of each kind."""
        kinds: list[Callable[[Sentence], Sentence | None]] = [
            self._lettered, self._timed, self._eating, self._thanking, self._greeting,
            self._enclitic, self._leaving, self._coming, self._giving, self._fetching,
        ]  # fmt: skip
        for kind in kinds:
            tried = (kind(copy_of(s)) for s in self._random.choices(self._short, k=60 * each))
            yield from (s for _, s in zip(range(each), filter(None, tried), strict=False))

    def _lettered(self, sentence: Sentence) -> Sentence | None:
        """*La vitamina A*, *el apartado a)*."""
        nouns = [n for n in sentence if n.upos == "NOUN" and "Sing" in n.feats]
        if not nouns:
            return None
        noun, form = self._random.choice(nouns), self._random.choice(_LETTERS)
        added = [letter := Node(form, form, "NOUN", "_", "appos", noun)]
        if form.islower():
            added.append(Node(")", ")", "PUNCT", "PunctSide=Fin|PunctType=Brck", "punct", letter))
        at = sentence.index(noun) + 1
        return sentence[:at] + added + sentence[at:]

    def _timed(self, sentence: Sentence) -> Sentence | None:
        """A time before the verb, with no comma."""
        if sentence[0].head or "Mood=Ind" not in sentence[0].feats:
            return None
        preposition, article, form, *agreement = self._random.choice(_TIMES)
        noun = Node(form, form, "NOUN", _NOUN.format(*agreement), "obl", sentence[0])
        before = [
            Node(preposition, preposition, "ADP", "_", "case", noun),
            Node(article, "el", "DET", _ARTICLE.format(*agreement), "det", noun),
        ]
        return _joined([*(node for node in before if node.form), noun], sentence)

    def _eating(self, sentence: Sentence) -> Sentence | None:
        """*Los domingos como paella*."""
        return (
            self._timed(sentence)
            if _respelt(sentence, "como", "Sing|Person=1|Tense=Pres")
            else None
        )

    def _leaving(self, sentence: Sentence) -> Sentence | None:
        """*Se fue*, which is no copula."""
        if _below(sentence, "expl:pv") and not _below(sentence, "obj", "xcomp", "ccomp"):
            for form, cell in (
                ("fue", "Sing|Person=3"),
                ("fui", "Sing|Person=1"),
                ("fueron", "Plur|Person=3"),
            ):
                if _respelt(sentence, form, cell + "|Tense=Past"):
                    return sentence
        return None

    def _coming(self, sentence: Sentence) -> Sentence | None:
        """*Ven con nosotros*, which is not *ver*."""
        if _below(sentence, "obj", "xcomp", "ccomp", "iobj", "expl:pv"):
            return None
        return _respelt(sentence, self._random.choice(["ven", "ve"]), "Imp|Number=Sing|Person=2")

    def _giving(self, sentence: Sentence) -> Sentence | None:
        """*Ojalá me de tiempo*, for *dé*."""
        verb = _root(sentence)
        if sentence[0] is not verb or "Mood=Ind" not in verb.feats or not _below(sentence, "obj"):
            return None
        verb.form, verb.feats = "de", "Mood=Sub|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"
        clitic = self._random.choice(
            [
                Node(
                    "me",
                    "yo",
                    "PRON",
                    "Case=Dat|Number=Sing|Person=1|PrepCase=Npr|PronType=Prs",
                    "iobj",
                    verb,
                ),
                Node(
                    "te",
                    "tú",
                    "PRON",
                    "Case=Dat|Number=Sing|Person=2|PrepCase=Npr|PronType=Prs",
                    "iobj",
                    verb,
                ),
                Node(
                    "le", "él", "PRON", "Case=Dat|Number=Sing|Person=3|PronType=Prs", "iobj", verb
                ),
            ]
        )
        return _joined([Node("que", "que", "SCONJ", "_", "mark", verb), clitic], sentence)

    def _fetching(self, sentence: Sentence) -> Sentence | None:
        """*Voy a por pan*."""
        objects = [n for n in _below(sentence, "obj") if n.upos == "NOUN"]
        verb = _root(sentence)
        if len(objects) != 1 or _below(sentence, "expl:pv", "iobj"):
            return None
        at = sentence.index(verb) + 1
        if objects[0] not in (sentence[at], sentence[at].head) or sentence[at].upos == "ADP":
            return None
        form = self._random.choice(["voy", "vengo", "salgo", "vuelvo"])
        objects[0].deprel = "obl"
        sentence[at:at] = [
            Node(word, word, "ADP", "_", "case", objects[0]) for word in ("a", "por")
        ]
        return _respelt(sentence, form, "Sing|Person=1|Tense=Pres")

    def _thanking(self, sentence: Sentence) -> Sentence | None:
        """*Gracias por la ayuda, nos vemos*."""
        reason = copy_of(*self._random.choice(self._reasons))
        if len(reason) > 6 or reason[0].form != "por" or reason[-1].upos == "PUNCT":
            return None
        form, *agreement = self._random.choice(_THANKS)
        thanks = Node(form, form, "NOUN", _NOUN.format(*agreement), "root")
        top, clause = _root(reason), _root(sentence)
        top.head, top.deprel = thanks, "acl" if top.upos == "VERB" else "nmod"
        clause.head, clause.deprel = thanks, "parataxis"
        sentence[-1].head = thanks if sentence[-1].form == "." else sentence[-1].head
        return _joined([thanks, *reason, _comma(clause)], sentence)

    def _greeting(self, sentence: Sentence) -> Sentence | None:
        form = self._random.choice(_GREETINGS)
        word = Node(form, form, "INTJ", "_", "discourse", _root(sentence))
        return _joined([word, _comma(word)][: self._random.choice([1, 2, 2])], sentence)

    def _enclitic(self, sentence: Sentence) -> Sentence | None:
        """*Sentóse*."""
        if len(sentence) < 3 or "Case=" not in sentence[0].feats or "Nom" in sentence[0].feats:
            return None
        clitic, verb = sentence[:2]
        if verb.upos != "VERB" or clitic.head is not verb:
            return None
        clitic.form, clitic.enclitic, verb.form = clitic.form.lower(), True, verb.form.capitalize()
        return [verb, clitic, *sentence[2:]]


def _root(sentence: Sentence) -> Node:
    return next(node for node in sentence if node.head is None)


def _below(sentence: Sentence, *labels: str) -> list[Node]:
    root = _root(sentence)
    return [node for node in sentence if node.head is root and node.deprel in labels]


def _respelt(sentence: Sentence, form: str, feats: str) -> Sentence | None:
    """Put another verb in place of the main one, if that has some features."""
    verb = _root(sentence)
    if verb.upos != "VERB" or feats not in verb.feats:
        return None
    verb.form = cased_like(verb.form, form)
    return sentence


def _comma(head: Node) -> Node:
    return Node(",", ",", "PUNCT", "PunctType=Comm", "punct", head)


def _joined(opening: Sentence, sentence: Sentence) -> Sentence:
    opening[0].form = opening[0].form.capitalize()
    first = next(node for node in sentence if node.upos != "PUNCT")
    first.form = first.form if first.upos == "PROPN" else first.form.lower()
    return opening + sentence
