"""Turns the leaves of the XML into words: *del*, enclitics and multiwords are several."""

import re
from xml.etree.ElementTree import Element

from training.ancora.constituents import Constituent, DraftWord, draft
from training.ancora.eagles import CLITICS, eagles
from training.ancora.multiwords import Taggings, is_fixed, link_parts, tagging_of

_ENCLITIC = re.compile(r"(.{2,}?)(se)?(me|te|nos|(?<!m)os)?(l[oae]s?)?", re.I)
_UNACCENT = str.maketrans("áéíóÁÉÍÓ", "aeioAEIO")
_SHORT_COMMANDS = ("da", "di", "haz", "pon", "sal", "ten", "ve", "ven")


class Leaves:
    """Collects a sentence's words, and its tokens: each a surface form with its words."""

    def __init__(self, known: Taggings) -> None:
        self._known = known
        self.words: list[DraftWord] = []
        self.tokens: list[tuple[str, list[DraftWord]]] = []

    def add(self, node: Element) -> Constituent:
        """Add a leaf's words."""
        form, tag = "_".join(node.attrib["wd"].split()), eagles(node)
        lemma, parts = node.get("lem") or form, [p for p in form.split("_") if p]
        if len(parts) > 1:
            leaf = self._multiword(node, parts, lemma, tag)
        else:
            words = self._token(
                parts[0] if parts else form, form.lower() if tag == "w" else lemma, tag
            )
            loose = [(w, "det") for w in words[1:] if w.upos == "DET"]
            leaf = Constituent(node, words[0], loose=loose, clausal=tag[0] == "v")
        sense = re.fullmatch(r"16:(\d{8})n?", node.get("sense", ""))
        if sense and node.tag == "n":
            leaf.word.misc["WN16"] = sense[1]
        return leaf

    def _token(self, form: str, lemma: str, tag: str, xpos: str | None = None) -> list[DraftWord]:
        if form.lower() in ("al", "del") and tag[0] == "s":
            article = draft("EL" if form.isupper() else "el", "el", "da0ms0", xpos)
            words = [draft(form[:-1], form[:-1].lower(), tag, xpos), article]
        else:
            words = _with_enclitics(form, lemma, tag, xpos) or [draft(form, lemma, tag, xpos)]
        self.tokens.append((form, words))
        for word in words:
            self.words.append(word)
            word.id = len(self.words)
        return list(words)

    def _multiword(self, node: Element, parts: list[str], lemma: str, tag: str) -> Constituent:
        words = []
        for after, part in zip(["", *parts], parts, strict=False):
            own = (tag, lemma.split("_")[0]) if not after and tag[0] == "v" else None
            part_tag, part_lemma = own or tagging_of(part, tag, after, self._known)
            words += self._token(part, part_lemma, part_tag, tag)
        words[0].misc["MWE"] = "_".join(parts)
        words = [w for w in words if w.head is None]
        leaf = Constituent(node, words[0], clausal=tag[0] == "v")
        if words[-1].lemma == "el" and tag[0] in "sc":
            leaf.loose.append((words.pop(), "det"))
        if is_fixed(parts, words, tag) or (tag[0] == "s" and words[-1].upos != "ADP"):
            for word in words[1:]:
                word.attach(words[0], "punct" if word.upos == "PUNCT" else "fixed")
        elif tag[0] == "s":  # en manos | de: the phrase that follows gets the last preposition
            leaf.loose.append((words.pop(), "case"))
            leaf.word = link_parts(words, tag)
            leaf.word.is_idiom = True
        else:
            leaf.word = link_parts(words, tag)
            leaf.word.is_idiom = tag[0] == "r" and words[0].upos == "ADP"
        return leaf


def _with_enclitics(form: str, lemma: str, tag: str, xpos: str | None) -> list[DraftWord] | None:
    match = tag[0] == "v" and tag[2:3] in ("n", "g", "m") and _ENCLITIC.fullmatch(form)
    if not match or not any(match.groups()[1:]):
        return None
    stem = match[1] if match[1].lower().endswith("ír") else match[1].translate(_UNACCENT)
    is_command = stem != match[1] or stem.lower() in _SHORT_COMMANDS
    if not (is_command if tag[2] == "m" else stem.lower().endswith(("r", "ndo"))):
        return None
    verb = draft(stem, lemma, tag, xpos)
    clitics = [draft(c, *CLITICS[c.lower()]) for c in match.groups()[1:] if c]
    for clitic in clitics:
        if clitic.form.lower() == "se" and not match[4]:
            clitic.attach(verb, "expl:pv")
        else:
            direct = clitic is clitics[-1] and not clitic.form.lower().startswith("le")
            clitic.attach(verb, "obj" if direct else "iobj")
    return [verb, *clitics]
