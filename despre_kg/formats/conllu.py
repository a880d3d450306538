"""Writes sentences as CoNLL-U, Universal Dependencies version 2."""

import re
import unicodedata
from functools import lru_cache
from itertools import repeat

from despre_kg.common.spelling import normalize
from despre_kg.document import Document, Preposition, Sentence
from despre_kg.formats.chunk import PARAGRAPH_BREAK, Chunk
from despre_kg.formats.origins import SentenceOrigin, field_text, origins
from despre_kg.parse import Word

# Controls, half characters and the mark of bad decoding: CoNLL-U tools refuse them.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffd]")
_NO_SPACE, _EMPTY_COLUMNS = ["SpaceAfter=No"], "\t_" * 7
_ESCAPES = {" ": r"\s", "\t": r"\t", "\r": r"\r", "\n": r"\n", "|": r"\p", "\\": r"\\"}


def conllu_of(document: Document, chunk: Chunk | None = None) -> str:
    """Return the blocks of a document's sentences, from whose MISC its text can be rebuilt."""
    chunk = chunk or Chunk(document.text)
    sentences, blocks = document.sentences, []
    ends = [0, *(sentence.start + len(sentence.text) for sentence in sentences)]
    starts = [*(sentence.start for sentence in sentences), len(document.text)]
    gaps = [document.text[end:start] for end, start in zip(ends, starts, strict=True)]
    places = origins(document, chunk) if chunk.marks else repeat(None)
    before = gaps[0]
    for at, (sentence, origin) in enumerate(zip(sentences, places, strict=False)):
        opens = PARAGRAPH_BREAK.search(gaps[at]) or (not at and chunk.opens_paragraph)
        comments = "# newpar\n" * bool(opens) + f"# sent_id = {at + 1}\n"
        after, indent = _parted(gaps[at + 1])
        if at + 1 == len(sentences):  # SpaceAfter=No may not stand before another file's newdoc
            after = gaps[at + 1] or " " * chunk.last
        blocks.append(comments + _sentence(sentence, before, after, _source(origin)))
        before = indent
    return "".join(blocks)


def _parted(gap: str) -> tuple[str, str]:
    """What follows the last line end belongs to the next sentence, as in UDPipe."""
    end = max(gap.rfind("\n"), gap.rfind("\r")) + 1
    return (gap[:end], gap[end:]) if end else (gap, "")


def _source(origin: SentenceOrigin | None) -> str:
    if origin is None:
        return ""
    fields = ((name, field_text(value)) for name, value in origin.fields.items())
    return f"# {origin.unit} = {origin.number}\n" + "".join(
        f"# meta::{re.sub('[ =]', '_', _one_line(name))} = {_one_line(value)}\n"
        for name, value in fields
        if value.strip()
    )


def _sentence(sentence: Sentence, before: str, after: str, comments: str) -> str:
    misc = {found.words[0].id: misc_of(found) for found in sentence.prepositions}
    words, source, rows, text = sentence.words, sentence.text, [], []
    before, after = before + source[: words[0].start], source[words[-1].end :] + after
    first = 0
    while first < len(words):
        opening, end = words[first], first + 1
        while end < len(words) and words[end].start == opening.start:
            end += 1
        typed = source[opening.start : opening.end]
        form = _one_line("".join(typed.split()) if end - first > 1 else opening.text)
        gap = source[opening.end : words[end].start] if end < len(words) else after
        if gap == " ":
            spacing = []
        elif gap or (end < len(words) and _is_stray_accent(words[end])):
            spacing = [f"SpacesAfter={_escaped(gap)}"] if gap else []
        else:
            spacing = _NO_SPACE
        text.append(form if spacing is _NO_SPACE else form + " ")
        if before and not first:
            spacing = [*spacing, f"SpacesBefore={_escaped(before)}"]
        if typed != form:
            spacing = [*spacing, f"SpacesInToken={_escaped(typed)}"]
        if end - first > 1:
            notes = "|".join(spacing) or "_"
            rows.append(f"{opening.id}-{words[end - 1].id}\t{form}{_EMPTY_COLUMNS}\t{notes}\n")
            rows += [_row(word, misc.get(word.id, [])) for word in words[first:end]]
        else:
            notes_of_word = misc[opening.id] + spacing if opening.id in misc else spacing
            rows.append(_row(opening, notes_of_word))
        first = end
    return f"# text = {''.join(text).rstrip()}\n{comments}{''.join(rows)}\n"


def _row(word: Word, notes: list[str]) -> str:
    return (
        f"{word.id}\t{_one_line(word.text)}\t{_one_line(word.lemma)}\t{word.upos}\t_\t{word.feats}"
        f"\t{word.head}\t{word.deprel}\t_\t{'|'.join(notes) if notes else '_'}\n"
    )


def misc_of(preposition: Preposition) -> list[str]:
    """Return the MISC items for a preposition's first word."""
    simple = preposition.kind == "simple"
    values = {
        "Function": preposition.function,
        "Gloss": preposition.gloss,
        "Kind": None if simple else preposition.kind,
        "Relation": preposition.relation,
        "Replacement": preposition.replacement,
        "Sense": preposition.sense,
        "Unit": preposition.lemma if len(preposition.words) > 1 else None,
    }
    return [f"{key}={_one_line(value).replace('|', '/')}" for key, value in values.items() if value]


def _is_stray_accent(word: Word) -> bool:
    """It is set apart, since CoNLL-U wants it composed with whatever it follows."""
    return unicodedata.category(word.text[:1] or "_")[0] == "M"


@lru_cache(1_000)
def _escaped(text: str) -> str:
    """Spell a text as SpacesAfter does. What composing would change goes by its code point too."""
    is_stable = unicodedata.is_normalized("NFC", "=" + text)

    def spelled(letter: str) -> str:
        if letter.isprintable() and letter != "\ufffd" and (is_stable or letter.isascii()):
            return letter
        return f"\\u{ord(letter):04X}" if letter <= "\uffff" else f"\\U{ord(letter):08X}"

    return "".join(_ESCAPES.get(letter) or spelled(letter) for letter in text)


@lru_cache(4_000)
def _one_line(text: str) -> str:
    return _UNWRITABLE.sub("□", " ".join(normalize(text).split())) or "_"
