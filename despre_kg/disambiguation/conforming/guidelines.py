"""What UD's guidelines ask of one word, given the word above it."""

from functools import cache

from despre_kg.disambiguation.finding.syntax import NOMINAL

SUBJECTS = ("nsubj", "csubj")
_ANYWHERE = frozenset({"fixed", "conj", "punct"})
# The labels that may stand below a function word.
_BELOW = {
    **dict.fromkeys(("case", "mark"), _ANYWHERE | {"advmod", "cc"}),
    **dict.fromkeys(("aux", "cop"), _ANYWHERE | {"cc"}),
    "det": _ANYWHERE | {"advmod", "cc", "det", "case", "flat", "compound"},
    "cc": _ANYWHERE,
    "fixed": frozenset({"punct"}),
    "punct": frozenset[str](),
}
# The tags that a label allows. The first word of a fixed expression has the whole's, in ExtPos.
_TAGS = {
    "det": {"DET", "PRON"},
    "nummod": {"NUM", "NOUN", "SYM"},
    "advmod": {"ADV", "ADJ", "CCONJ", "DET", "PART", "SYM"},
    "expl": {"PRON"},
    "aux": {"AUX"},
    "cop": {"AUX"},
    "case": {"ADP", "ADV", "CCONJ", "SCONJ", "NOUN", "VERB", "SYM", "X"},
    "mark": {"ADP", "ADV", "CCONJ", "SCONJ", "VERB", "SYM", "X", "PART"},
    "cc": {"CCONJ", "SCONJ", "ADV", "ADP", "SYM", "X", "PART"},
    "punct": {"PUNCT"},
}
_RIGHTWARD = ("conj", "fixed", "flat", "appos")
_OF_NOMINALS = ("nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "expl", "nmod")
# A tag's usual label below a nominal, and below anything else.
_USUAL = {
    "ADJ": ("amod", "advmod"),
    "ADP": ("case", "mark"),
    "ADV": ("advmod", "advmod"),
    "AUX": ("acl", "advcl"),
    "CCONJ": ("cc", "cc"),
    "DET": ("det", "det"),
    "INTJ": ("discourse", "discourse"),
    "NUM": ("nummod", "obl"),
    "PUNCT": ("punct", "punct"),
    "SCONJ": ("mark", "mark"),
    "VERB": ("acl", "advcl"),
}


@cache
def may_hang(label: str, head_tag: str, head_label: str) -> bool:
    """Whether a word with a label may stand below another."""
    if head_tag == "ADP" and head_label != "root" and label not in _BELOW["case"]:
        return False
    return label in _BELOW.get(head_label, (label,))


@cache
def fitting_label(tag: str, label: str, precedes: bool, head_tag: str, head_label: str) -> str:
    """Return a word's label, or its tag's usual one where the guidelines rule that out."""
    kind = label.partition(":")[0]
    if kind == "obl" and tag != "PUNCT" and head_tag in ("NOUN", "PROPN", "PRON"):
        return "nmod" if head_label.partition(":")[0] in _OF_NOMINALS else label
    if label == "root" or (
        tag in _TAGS.get(kind, (tag,))
        and (tag != "PUNCT" or label == "punct")
        and not (precedes and kind in _RIGHTWARD)
    ):
        return label
    return usual_label(tag, head_tag)


def usual_label(tag: str, head_tag: str) -> str:
    """Return the label that a tag most often has below another."""
    return _USUAL.get(tag, ("nmod", "obl"))[head_tag not in NOMINAL]
