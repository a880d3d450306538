"""Spanish spelling: one normal form for look-ups, accents and capitals."""

import unicodedata

# The soft hyphen, spaces of no width, and marks of writing direction.
INVISIBLE = "\u00ad\u200b\u200c\u2060\ufeff\u200e\u200f\u202a\u202b\u202c\u2066\u2068\u2069"
_TYPESET = str.maketrans(dict.fromkeys(INVISIBLE, "") | {"ﬁ": "fi", "ﬂ": "fl", "‐": "-", "‑": "-"})
_PLAIN = tuple(zip("óíáéúüÓÍÁÉÚÜ", "oiaeuuOIAEUU", strict=True))


def normalize(text: str) -> str:
    """Compose accents, undo ligatures, and drop invisible characters such as soft hyphens."""
    if text.isascii() or (text.isalpha() and max(text) <= "ÿ"):
        return text
    return unicodedata.normalize("NFC", text.translate(_TYPESET)) or text


def unaccent(text: str) -> str:
    """Remove the accents that people leave out when typing; ñ stays."""
    for accented, plain in _PLAIN:  # several times as fast as translate()
        if text.isascii():
            break
        text = text.replace(accented, plain)
    return text


def cased_like(model: str, text: str) -> str:
    """Give lower-case `text` the capitals of `model`."""
    if len(model) > 1 and model.isupper():
        return text.upper()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text


def fold(text: str) -> str:
    """Return the key shared by all the ways to type a word: no capitals, no accents."""
    return unaccent(text.lower())


def looks_feminine(noun: str) -> bool:
    """Guess the gender of an unknown lower-case noun, singular or plural, by its ending."""
    return noun.endswith(("a", "as", "ión", "ion", "iones", "dad", "dades"))


def clean_label(label: str) -> str:
    """Return a word from an ontology as it is compared with text."""
    return " ".join(normalize(label).lower().split())
