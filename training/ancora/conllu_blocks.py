"""Writes a converted sentence as CoNLL-U, with the spaces that the XML lacks."""

from training.ancora.leaves import Leaves

_CLOSING = (",", ".", ";", ":", "?", "!", ")", "]", "...", "»")
_OPENING = ("(", "[", "¿", "¡", "«")


def conllu_block(sentence: Leaves, sent_id: str) -> str:
    """XPOS is the EAGLES tag. MISC has `ArgTem` (role), `Func` (function) and `WN16` (sense)."""
    text, rows = "", []
    spaces = _spaces([form for form, _ in sentence.tokens])
    for (form, words), space in zip(sentence.tokens, spaces, strict=True):
        text += form + " " * space
        spacing = {} if space else {"SpaceAfter": "No"}
        if len(words) > 1:
            rows.append([f"{words[0].id}-{words[-1].id}", form, *"_" * 7, _pairs(spacing)])
            spacing = {}
        rows += [
            [
                str(w.id),
                w.form,
                w.lemma,
                w.upos,
                w.xpos,
                _pairs(w.feats),
                str(w.head.id if w.head else 0),
                w.deprel,
                "_",
                _pairs(w.misc | spacing),
            ]
            for w in words
        ]
    body = "".join("\t".join(row) + "\n" for row in rows)
    return f"# sent_id = {sent_id}\n# text = {text.strip()}\n{body}\n"


def _pairs(values: dict[str, str]) -> str:
    return "|".join(f"{key}={values[key]}" for key in sorted(values, key=str.lower)) or "_"


def _spaces(forms: list[str]) -> list[bool]:
    """For each token, whether a space follows it."""
    after, in_quote = [True] * len(forms), False
    for at, form in enumerate(forms):
        closing, opening = form in _CLOSING, form in _OPENING
        if form == '"':
            is_last = at > 0 and all(f in (".", ",", ";", ":", ")") for f in forms[at + 1 : at + 2])
            closing = in_quote or is_last
            opening = in_quote = not closing
        if opening:
            after[at] = False
        if closing and at:
            after[at - 1] = False
    after[-1] = True
    return after
