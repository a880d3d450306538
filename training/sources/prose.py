"""Chooses among a source's paragraphs, as its `keep` says."""

import re

from training.sources.pins import PublicSource

_LONG = 21  # characters
_SPANISH = re.compile(
    r"[áéíóúñ¿¡]|\b(?:de|del|al|el|l[aeo]s?|que|y|en|una?|con|sin|por|para|entre|como|se|[st]u|es"
    r"|est[aeo]s?)\b",
    re.IGNORECASE,
)
_BETWEEN_SENTENCES = re.compile(r"(?<=[.!?]) (?=[A-ZÁÉÍÓÚ¿¡`:*])")
_MARKUP = re.compile(r"[`*_<\[{|=@#\\]|https?:|::")
_WHOLE = re.compile(r"""[¿¡("“]*[A-ZÁÉÍÓÚÑ].*[.:;?!)"”»]""")


def kept(paragraph: str, source: PublicSource) -> str:
    """Return what is kept of a paragraph, which may be nothing."""
    if source.keep == "all":
        return paragraph
    if source.keep == "long":
        return paragraph if len(paragraph) >= _LONG else ""
    if source.keep == "sentences":
        sentences = _BETWEEN_SENTENCES.split(paragraph)
        paragraph = " ".join(s for s in sentences if not _MARKUP.search(s))
        if not _WHOLE.fullmatch(paragraph) or paragraph.isupper():
            return ""
    is_prose = paragraph.count(" ") + 1 >= source.least_words and _SPANISH.search(paragraph)
    return paragraph if is_prose else ""
