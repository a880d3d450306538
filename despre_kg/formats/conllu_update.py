"""Writes an analysis into the CoNLL-U that it came from, and changes nothing else."""

import re
from collections.abc import Iterable

from despre_kg.adapters.whole_tokens import aligned, moves
from despre_kg.document import Sentence
from despre_kg.formats.conllu import misc_of
from despre_kg.formats.conllu_reader import conllu_lines, read_conllu

_HEAD, _DEPREL, _DEPS, _MISC = 6, 7, 8, 9
_OUR_KEYS = frozenset(
    {"Function", "Kind", "Relation", "Replacement", "Sense", "SenseGloss", "Unit"}
)
# We always write one of these, so it tells our items from a user's own Sense= on a noun.
_OUR_MARK = re.compile(
    "Function=(?:(?:in)?direct_object|argument|agent|predicate|noun_modifier|adjunct)"
)


def updated_conllu(source: str, sentences: Iterable[Sentence]) -> str:
    """Return the source with senses in MISC, and with the phrases that moved in their places."""
    lines = conllu_lines(source)
    for given, sentence in zip(read_conllu(lines, "CoNLL-U"), sentences, strict=True):
        moved = moves(given.words, sentence.words)
        _, sources = aligned(given.words, sentence.words)
        notes = {sources[found.words[0].id]: misc_of(found) for found in sentence.prepositions}
        for word, row in zip(given.words, given.rows, strict=True):
            columns = lines[row].split("\t")
            columns[_MISC] = _misc(columns[_MISC], notes.get(word.id, []))
            if word.id in moved:
                head, label = moved[word.id]
                columns[_DEPS] = _deps(columns, str(head), label)
                columns[_HEAD], columns[_DEPREL] = str(head), label
            lines[row] = "\t".join(columns)
    text = "\n".join(lines)
    return text if not text.strip() or text.endswith("\n\n") else text.rstrip("\n") + "\n\n"


def _misc(old: str, ours: list[str]) -> str:
    """Put our items where an earlier run left its own, or else last."""
    items = [] if old.strip() in ("_", "") else old.strip().split("|")
    if not ours and not any(map(_OUR_MARK.fullmatch, items)):
        return old
    stale = [item.partition("=")[0] in _OUR_KEYS for item in items]
    # Treebanks use Gloss for translations. Ours directly follows Function, and gives way to theirs.
    for at, item in enumerate(items):
        if item.startswith("Gloss="):
            stale[at] = at > 0 and bool(_OUR_MARK.fullmatch(items[at - 1]))
            ours = ours if stale[at] else [re.sub("^Gloss=", "SenseGloss=", new) for new in ours]
    at = stale.index(True) if any(stale) else len(items)
    kept = [item for item, is_stale in zip(items, stale, strict=True) if not is_stale]
    return "|".join(kept[:at] + ours + kept[at:]) or "_"


def _deps(columns: list[str], head: str, label: str) -> str:
    """Move the enhanced arc that mirrored the basic one, with its case marker: 2:obl:con."""
    arcs = [arc.split(":") for arc in columns[_DEPS].split("|")]
    old = columns[_DEPREL].split(":")
    mirror = next((arc for arc in arcs if arc[:2] == [columns[_HEAD], old[0]]), None)
    if mirror is None:
        return columns[_DEPS]
    takes_marker = label.partition(":")[0] in ("obl", "nmod", "acl", "advcl")
    mirror[:] = [head, label, *(part for part in mirror[2:] if takes_marker and part not in old)]
    return "|".join(sorted({":".join(arc) for arc in arcs}, key=_by_head))


def _by_head(arc: str) -> tuple[list[tuple[int, str]], str]:
    return [(len(number), number) for number in arc.partition(":")[0].split(".")], arc
