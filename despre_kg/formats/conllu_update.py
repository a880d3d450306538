"""Writes an analysis into the CoNLL-U that it came from, and changes nothing else."""

import re
from collections.abc import Iterable, Iterator

from despre_kg.adapters.whole_tokens import aligned, moves
from despre_kg.document import Sentence
from despre_kg.formats.conllu import misc_of
from despre_kg.formats.conllu_reader import DECLARATION, conllu_lines, read_conllu

_OUR_KEYS = frozenset(
    {"Function", "Kind", "Relation", "Replacement", "Sense", "SenseGloss", "Unit"}
)
# We always write one of these, so it tells our items from a user's own Sense= on a noun.
_OUR_MARK = re.compile(
    "Function=(?:(?:in)?direct_object|argument|agent|predicate|noun_modifier|adjunct)"
)


def updated_conllu(source: str, sentences: Iterable[Sentence]) -> str:
    """Return the source with senses in MISC, and with the phrases that moved in their places."""
    lines = list(_with_misc(conllu_lines(source)))
    for given, sentence in zip(read_conllu(lines, "CoNLL-U"), sentences, strict=True):
        moved = moves(given.words, sentence.words)
        _, sources = aligned(given.words, sentence.words)
        notes = {sources[found.words[0].id]: misc_of(found) for found in sentence.prepositions}
        for word, row in zip(given.words, given.rows, strict=True):
            cells = lines[row].split("\t")
            columns = {"DEPREL": "_", "DEPS": "_"} | dict(zip(given.columns, cells, strict=True))
            changed = {"MISC": _misc(columns["MISC"], notes.get(word.id, []))}
            if word.id in moved:
                head, label = str(moved[word.id][0]), moved[word.id][1]
                changed |= {"HEAD": head, "DEPREL": label, "DEPS": _deps(columns, head, label)}
            lines[row] = "\t".join(map(changed.get, given.columns, cells))
    text = "\n".join(lines)
    return text if not text.strip() or text.endswith("\n\n") else text.rstrip("\n") + "\n\n"


def _with_misc(lines: Iterable[str]) -> Iterator[str]:
    """Add a last column for the senses, where CoNLL-U Plus has no MISC."""
    lacks_misc = False
    for line in lines:
        if line.startswith("#") and (declared := DECLARATION.match(line)):
            lacks_misc = "MISC" not in declared[1].upper().split()
            yield line.rstrip() + " MISC" if lacks_misc else line
        else:
            yield line + "\t_" if lacks_misc and line.strip() and line[0] != "#" else line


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


def _deps(columns: dict[str, str], head: str, label: str) -> str:
    """Move the enhanced arc that mirrored the basic one, with its case marker: 2:obl:con."""
    arcs = [arc.split(":") for arc in columns["DEPS"].split("|")]
    old = columns["DEPREL"].split(":")
    mirror = next((arc for arc in arcs if arc[:2] == [columns["HEAD"], old[0]]), None)
    if mirror is None:
        return columns["DEPS"]
    takes_marker = label.partition(":")[0] in ("obl", "nmod", "acl", "advcl")
    mirror[:] = [head, label, *(part for part in mirror[2:] if takes_marker and part not in old)]
    return "|".join(sorted({":".join(arc) for arc in arcs}, key=_by_head))


def _by_head(arc: str) -> tuple[list[tuple[int, str]], str]:
    return [(len(number), number) for number in arc.partition(":")[0].split(".")], arc
