"""The UD relation of a constituent, from its kind and its function in AnCora."""

from training.ancora.constituents import VERB_GROUPS, Constituent, DraftWord
from training.ancora.eagles import CLITICS

NOMINAL = {"NOUN", "PROPN", "PRON", "NUM", "SYM", "DET"}


def relation_of(
    parent: Constituent, head: Constituent, kid: Constituent, words: list[DraftWord]
) -> str:
    """The relation of a child that is neither the head nor a conjunct."""
    tag, func, word, upos = kid.tag, kid.func, kid.word, kid.word.upos
    in_clause = parent.tag in ("S", "sentence", "inc", *VERB_GROUPS) or head.tag == "v"
    if upos == "PUNCT":
        return "punct"
    if tag in ("prep", "s"):
        return "mark" if head.clausal or upos == "SCONJ" else "case"
    if tag in ("conj", "c"):
        if kid.node.get("conjunctiontype") == "coordinating" or upos == "CCONJ":
            return "cc"
        return "mark"
    if tag.startswith("morfema"):
        return {"pass": "expl:pass", "impers": "expl:impers"}.get(func or "", "expl:pv")
    if tag in ("interjeccio", "i"):
        return "discourse"
    if tag == "inc":
        return "parataxis" if kid.clausal or in_clause else "appos"
    adverb = not word.is_idiom and (
        word.xpos[0] == "r" or tag in ("neg", "sadv", "grup.adv") and upos != "PRON"
    )
    if word.is_idiom:
        tag = "sp"
    if in_clause and func:
        if func == "suj":
            return "csubj" if kid.clausal else "nsubj"
        if func == "voc":
            return "vocative"
        if func in ("cd", "creg", "atr", "cpred") and kid.clausal:
            return "ccomp" if _is_finite(word, words) else "xcomp"
        if func in ("atr", "cpred"):
            return "obl:arg" if tag == "sp" else "advmod" if adverb else "xcomp"
        if func == "cd":
            return "obj"
        if func == "ci" and word.form.lower() in CLITICS:
            return "iobj"
        if func in ("ci", "creg", "cag") and not kid.clausal:
            return "obl:agent" if func == "cag" else "obl:arg"
    if adverb and not kid.clausal and tag != "sp":
        return "advmod"
    if in_clause and (func or tag == "S" or parent.clausal or parent.word.upos not in NOMINAL):
        if tag == "S" and not func and not kid.node.get("clausetype"):
            return "parataxis"
        return "advcl" if kid.clausal or tag in ("S", "sa", "s.a") else "obl"
    nominal = parent.tag in ("sn", "grup.nom", "spec", "relatiu") or parent.word.upos in NOMINAL
    if kid.clausal:
        return "acl" if nominal or parent.word.upos == "ADJ" else "advcl"
    if tag == "sp" or tag == "grup.nom" and head.tag == "spec":
        return "obl" if parent.word.upos == "ADV" else "nmod"
    if tag in ("spec", "d", "z") or parent.tag in ("spec", "relatiu"):
        return {"NUM": "nummod", "DET": "det", "PRON": "det", "ADJ": "amod"}.get(upos, "nmod")
    if upos == "ADJ" or upos == "NUM" and tag == "s.a":
        return "amod" if upos == "ADJ" else "nummod"
    if tag in ("sn", "grup.nom") and nominal and word.id > parent.word.id:
        return "appos"
    return "nmod" if nominal or parent.word.upos == "ADJ" else "obl"


def _is_finite(word: DraftWord, words: list[DraftWord]) -> bool:
    return any(
        w.feats.get("VerbForm") == "Fin"
        for w in words
        if w is word or w.head is word and w.deprel in ("aux", "cop")
    )
