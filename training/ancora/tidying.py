"""The last changes to a converted tree, which need all of it."""

from training.ancora.constituents import DraftWord

_FUNCTION = ("case", "mark", "cc", "aux", "cop", "punct", "fixed")


def tidy(words: list[DraftWord]) -> None:
    """Bring a tree in line with UD's guidelines. Raises ValueError if it is no tree."""
    _check(words)
    for word in words:
        while (
            word.head
            and word.head.deprel in _FUNCTION
            and word.deprel not in ("fixed", "conj")
            and word.head.head
        ):
            word.head = word.head.head
    for word, following in zip(words, words[1:], strict=False):
        conjunct = following.head if following.deprel == "cc" else None
        if word.form in (",", ";") and word.head and conjunct and conjunct.deprel == "conj":
            word.head = conjunct if conjunct.id > word.id else word.head
    for word in words:
        _retag(word, [w for w in words if w.head is word])
    _check(words)


def _retag(word: DraftWord, below: list[DraftWord]) -> None:
    labels = {w.deprel for w in below}
    if (
        word.feats.get("PronType") == "Art"
        and word.deprel not in ("det", "fixed")
        and "nmod" in labels
    ):
        word.upos = "PRON"  # la de Cali
        word.feats["PronType"] = "Dem" if word.feats.pop("Definite") == "Def" else "Ind"
    if word.upos == "AUX" and word.lemma == "haber" and word.deprel != "aux":
        word.upos = "VERB"
    if (
        word.deprel == "advmod"
        and "fixed" not in labels
        and word.upos not in ("ADV", "ADJ", "CCONJ")
    ):
        word.deprel = "obl" if word.head and word.head.upos in ("VERB", "ADJ", "ADV") else "nmod"
    if word.deprel == "obl:arg" and word.misc.get("Func") == "ci":
        word.deprel = (
            "iobj"  # not UD's own choice for Spanish, but the label then tells the function
        )


def _check(words: list[DraftWord]) -> None:
    if sum(word.head is None for word in words) != 1:
        raise ValueError("not single-rooted")
    for word in words:
        above: DraftWord | None = word
        for _ in words:
            above = above and above.head
        if above:
            raise ValueError("cycle")
