"""AnCora writes names, dates and idioms as one token. This tags their parts and links them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from training.ancora.constituents import DraftWord
from training.ancora.eagles import eagles

Tagging = tuple[str, str]  # an EAGLES tag and a lemma
Taggings = dict[str, list[Tagging]]

_ARTICLES = {
    "el": "da0ms0",
    "la": "da0fs0",
    "los": "da0mp0",
    "las": "da0fp0",
    "un": "di0ms0",
    "una": "di0fs0",
}
_PREPOSITIONS = frozenset("de a en para por con sin sobre contra entre".split())
# Parts whose commonest reading as a single word is the wrong one.
_PARTS = {
    "que": "cs",
    "como": "cs",
    "ciento": "pn000000",
    "debido": "aq0msp",
    "mientras": "cc",
    "acerca": "rg",
    "frente": "nc00000",
    "pese": "nc00000",
    "través": "nc00000",
    "lo": "da0ns0",
}
_LINKS = {"ADP": "case", "DET": "det", "PUNCT": "punct", "CCONJ": "cc", "SCONJ": "case"}
# Of the multiwords that open with a preposition, only these have lost their inner syntax.
_FIXED = frozenset(
    "a_través_de a_partir_de a_pesar_de a_causa_de a_raíz_de a_fin_de a_base_de a_cambio_de "
    "a_diferencia_de a_excepción_de a_costa_de a_falta_de en_cuanto_a en_torno_a en_vez_de "
    "en_lugar_de en_base_a en_virtud_de en_pos_de en_aras_de de_acuerdo_con de_acuerdo_a "
    "de_cara_a con_respecto_a por_medio_de por_encima_de por_debajo_de por_delante_de "
    "por_detrás_de sin_embargo al_menos por_lo_menos por_tanto por_lo_tanto por_supuesto "
    "desde_luego a_priori a_posteriori en_cuanto en_tanto".split()
)


def taggings_of(documents: Iterable[Element]) -> Taggings:
    """Map each lower-case single word to its taggings, commonest first."""
    counts: dict[str, Counter[Tagging]] = defaultdict(Counter)
    for node in (node for document in documents for node in document.iter()):
        form = node.get("wd")
        if form and "_" not in form and not (tag := eagles(node)).startswith("np"):
            counts[form.lower()][tag, form.lower() if tag == "w" else node.get("lem", form)] += 1
    return {form: [tagging for tagging, _ in c.most_common()] for form, c in counts.items()}


def tagging_of(part: str, whole: str, after: str, known: Taggings) -> Tagging:
    """Guess the tagging of a part, given the `whole`'s tag and the part that it comes after."""
    low = part.lower()
    if low in _ARTICLES:
        return _ARTICLES[low], "uno" if low[0] == "u" else "el"
    if low == "contra" and after.lower() in ("en", "por"):
        return "nc00000", low
    if low in _PREPOSITIONS or low in ("al", "del") and (part != "Al" or whole[0] != "n"):
        return "sps00", low
    if re.fullmatch(r"[\d.,:/]*\d%?", part):
        return "z", part
    taggings = known.get(low, [])
    if not any(c.isalnum() for c in part):
        return taggings[0] if taggings else ("fz", part)
    if whole.startswith("np"):
        return ("cc", low) if part in ("y", "e", "o") else ("np00000", part)
    if low in _PARTS:
        return _PARTS[low], low
    # Inside an expression, a word that can be a noun nearly always is one.
    if taggings and taggings[0][0][0] in "vwza" and (after or whole[0] not in "rsc"):
        return next((t for t in taggings if t[0][0] == "n"), taggings[0])
    return taggings[0] if taggings else ("nc00000", low)


def is_fixed(parts: list[str], words: list[DraftWord], tag: str) -> bool:
    """Whether a multiword is a compound preposition or conjunction, or an adverb with no phrase."""
    if tag[0] not in "rsc":
        return False
    name = re.sub("(?<=_de)l$|(?<=_a)l$", "", "_".join(parts).lower())
    if name in _FIXED or tag[0] == "c" or all(w.upos in _LINKS for w in words):
        return True
    if words[0].upos == "ADP":
        return words[-1].upos == "SCONJ"
    return tag[0] == "s" or not any(w.upos == "ADP" for w in words[1:-1])


def link_parts(words: list[DraftWord], tag: str) -> DraftWord:
    """Give a multiword the tree of an ordinary phrase, or of a name, and return its head."""
    content = [w for w in words if w.upos not in _LINKS] or words[:1]
    if len(content) > 1 and content[0].form.lower() == "lo":  # a lo largo
        content = content[1:]
    if tag[0] in "rs" and len(content) > 1 and _modifies(*content[:2]):
        content = content[1:]  # a largo plazo
    top = anchor = content[0]
    opener = None
    for previous, word in zip([top, *words], words, strict=False):
        linked = previous.upos in _LINKS
        if word not in content:
            following = next((w for w in content if w.id > word.id), content[-1])
            label = _LINKS.get(word.upos, "amod" if word.upos == "ADJ" else "det")
            word.attach(following, "nummod" if word.upos == "NUM" else label)
        elif word is top:
            continue
        elif not tag.startswith("np"):
            anchor = _link_common(word, anchor, [w for w in words if w.head is word])
        elif word.upos == "NUM":
            word.attach(top, "nmod" if linked else "nummod")
        else:
            if not linked and opener and anchor is top:
                anchor = opener  # Comité de [Política Monetaria del Banco]
            word.attach(anchor, "flat")
            opener = word if linked else None
    return top


def _modifies(word: DraftWord, noun: DraftWord) -> bool:
    return noun.id == word.id + 1 and noun.upos == "NOUN" and word.upos in ("ADJ", "PRON", "NUM")


def _link_common(word: DraftWord, anchor: DraftWord, below: list[DraftWord]) -> DraftWord:
    """Attach a part that is no name, and return the next one's head: 3 de [mayo de 2001]."""
    labels = {w.deprel for w in below}
    if "cc" in labels:
        word.attach(anchor, "conj" if anchor.upos != "NUM" else "compound")
    elif "case" in labels:
        word.attach(anchor, "obl" if anchor.upos in ("VERB", "AUX", "ADV") else "nmod")
        return word
    else:
        word.attach(anchor, "amod" if (anchor.upos, word.upos) == ("NOUN", "ADJ") else "compound")
    return anchor
