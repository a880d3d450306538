"""Converts one sentence, from its leaves up."""

from xml.etree.ElementTree import Element

from training.ancora.constituents import VERB_GROUPS, Constituent, DraftWord
from training.ancora.head_rules import conjuncts_of, goes_low, head_of, predicate_of
from training.ancora.leaves import Leaves
from training.ancora.multiwords import Taggings
from training.ancora.relations import relation_of
from training.ancora.tidying import tidy

_AUXILIARIES = frozenset({"haber", "ser", "estar", "poder", "deber"})


def convert(sentence: Element, known: Taggings) -> Leaves:
    """Return a <sentence>'s words, each with its head. Raises ValueError if they form no tree."""
    leaves = Leaves(known)
    top = _Converter(leaves).convert(sentence)
    if top is None:
        raise ValueError("no words")
    _attach_loose(top, top.word)
    tidy(leaves.words)
    return leaves


def _attach_loose(kid: Constituent, head: DraftWord) -> None:
    for word, relation in kid.loose:
        word.attach(head, relation)


class _Converter:
    def __init__(self, leaves: Leaves) -> None:
        self._leaves, self._words = leaves, leaves.words

    def convert(self, node: Element) -> Constituent | None:
        if node.get("wd") and not len(node):
            phrase = self._leaves.add(node)
        elif kids := [kid for kid in map(self.convert, node) if kid]:
            phrase = self._combine(node, kids)
        else:
            return None
        if node.get("arg") and phrase.word.upos != "PUNCT":
            phrase.word.misc["ArgTem"] = ":".join(filter(None, (node.get("arg"), node.get("tem"))))
        if node.tag == "sp" and phrase.func:
            phrase.word.misc["Func"] = phrase.func
        return phrase

    def _combine(self, node: Element, kids: list[Constituent]) -> Constituent:
        """Choose the head of a phrase and attach its other children."""
        content = [k for k in kids if k.word.upos != "PUNCT"] or kids
        if node.tag == "sn" and content[0].tag == "v" and len(content) > 2:
            # "hace dos años" is flat in the XML: give the verb one object.
            rest = kids[kids.index(content[0]) + 1 : kids.index(content[-1]) + 1]
            inner = self._combine(Element("grup.nom", func="cd"), rest)
            kids = [inner if k is rest[0] else k for k in kids if k not in rest[1:]]
            content = [content[0], inner]
        conjuncts = conjuncts_of(node, content)
        if node.tag in VERB_GROUPS and not conjuncts:
            return self._verb_group(node, kids, content)
        head = conjuncts[0] if conjuncts else head_of(node, content)
        phrase = Constituent(
            node, head.word, kids, head.loose, head.clausal or head.tag in VERB_GROUPS[:3]
        )
        predicate = predicate_of(head, content)
        if predicate and head.verb:
            self._demote(head.verb, predicate.word, "cop")
            phrase.word = predicate.word if head.word is head.verb else head.word
        idiom = None
        for kid in kids:
            if kid is head or kid is predicate:
                continue
            later = [c for c in conjuncts[1:] if c.word.id > kid.word.id]
            target = phrase.word
            if head.verb and head.verb is not head.word and goes_low(head, kid):
                target = predicate.word if predicate else head.verb
            if kid in conjuncts:
                deprel = "conj"
            elif later and kid.word.id > head.word.id and (kid.tag == "conj" or kid not in content):
                target, deprel = later[0].word, relation_of(phrase, later[0], kid, self._words)
            else:
                deprel = relation_of(phrase, head, kid, self._words)
            kid.word.attach(target, deprel)
            _attach_loose(kid, target)
            if node.tag == "sp" and kid.tag in ("prep", "s") and not conjuncts:
                idiom = _noun_of(kid, node, self._words) or idiom
        return _below_idiom(phrase, idiom, self._words) if idiom else phrase

    def _demote(self, verb: DraftWord, head: DraftWord, deprel: str) -> None:
        """Make a verb a function word of head, which inherits its place and its dependents."""
        head.attach(verb.head, verb.deprel)
        for word in self._words:
            if word.head is verb and word.deprel not in ("compound", "fixed"):
                word.head = head
        verb.attach(head, deprel)
        verb.upos = "AUX"

    def _verb_group(
        self, node: Element, kids: list[Constituent], content: list[Constituent]
    ) -> Constituent:
        verbs = [k for k in content if k.tag == "v" or k.tag in VERB_GROUPS] or content[:1]
        top = current = verbs[0].word
        for kid in verbs[1:]:
            obligation = (
                current.lemma == "haber"
                and kid.word.feats.get("VerbForm") != "Part"
                and any(k.tag == "c" for k in kids)
            )
            if current.lemma in _AUXILIARIES and "MWE" not in current.misc and not obligation:
                self._demote(current, kid.word, "aux")
                top = kid.word if top is current else top
            else:
                kid.word.attach(current, "xcomp")
            current = kid.verb or kid.word
        phrase = Constituent(node, top, kids, clausal=node.tag != "participi", verb=current)
        for kid in kids:
            if kid not in verbs:
                target = next((v.word for v in verbs if v.word.id > kid.word.id), current)
                if target.deprel == "aux" and target.head:
                    target = target.head
                marker = kid.tag in ("s", "c", "prep")
                kid.word.attach(
                    target, "mark" if marker else relation_of(phrase, phrase, kid, self._words)
                )
                _attach_loose(kid, target)
        return phrase


def _noun_of(preposition: Constituent, phrase: Element, words: list[DraftWord]) -> DraftWord | None:
    """Return the noun of a multiword preposition that is read as a phrase: *en manos de*.

    A compound preposition is read so too where it is a predicate: *está de acuerdo con*.
    """
    first = preposition.word
    if first.is_idiom:
        return first
    parts = [w for w in words if w.head is first and w.deprel == "fixed"]
    if phrase.get("func") != "atr" or [w.upos for w in [first, *parts]] != ["ADP", "NOUN", "ADP"]:
        return None
    noun, last = parts
    last.attach(first.head, first.deprel)
    first.attach(noun, "case")
    noun.is_idiom = True
    return noun


def _below_idiom(phrase: Constituent, noun: DraftWord, words: list[DraftWord]) -> Constituent:
    """Put the object of *en manos de* below *manos*, which takes its place."""
    object_ = phrase.word
    for word in words[: noun.id]:
        if word.head is object_:
            word.head = noun
    for word in words[noun.id :]:
        if word.head is object_ and word.deprel == "case" and phrase.clausal:
            word.deprel = "mark"
    noun.attach(None, "root")
    object_.attach(noun, "acl" if phrase.clausal else "nmod")
    return Constituent(phrase.node, noun, phrase.kids, phrase.loose)
