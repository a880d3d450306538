"""Reads CoNLL-U treebanks into sentences that are easy to edit."""

import lzma
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(eq=False, slots=True)
class Node:
    """A word. `head` is None for the root; `start` is its token's offset in the sentence."""

    form: str
    lemma: str
    upos: str
    feats: str
    deprel: str
    head: "Node | None" = None
    xpos: str = "_"
    misc: dict[str, str] = field(default_factory=dict)
    enclitic: bool = False
    start: int = 0
    trusted: bool = True  # False where the head is not known
    senses: tuple[str, ...] = ()  # of a preposition: any is right, the first is best
    # Where the teacher gave the tree: its second choice of head, and its odds for each sense.
    rival: "tuple[Node | None, float] | None" = None
    sense_odds: dict[str, float] | None = None


@dataclass
class GoldTree:
    """A sentence of a treebank."""

    id: str
    text: str
    nodes: list[Node]


def read_treebank(path: Path) -> list[GoldTree]:
    """Read a .conllu or .conllu.xz file."""
    raw = path.read_bytes()
    text = (lzma.decompress(raw) if path.suffix == ".xz" else raw).decode()
    return [_tree(block.splitlines()) for block in text.strip().split("\n\n")]


def _tree(lines: list[str]) -> GoldTree:
    comments = dict(line[2:].split(" = ", 1) for line in lines if line[0] == "#" and " = " in line)
    text, nodes, heads = comments["text"], [], []
    start = end = first = last = 0
    for number, form, lemma, upos, xpos, feats, head, deprel, _, misc in (
        line.split("\t") for line in lines if line[0] != "#"
    ):
        if "." in number:
            continue
        if "-" in number or int(number) > last:
            start = text.index(form, end)
            end = start + len(form)
        if "-" in number:
            first, last = map(int, number.split("-"))
            continue
        pairs = dict(pair.split("=", 1) for pair in misc.split("|") if "=" in pair)
        enclitic = first < int(number) <= last and upos == "PRON"
        nodes.append(Node(form, lemma, upos, feats, deprel, None, xpos, pairs, enclitic, start))
        heads.append(int(head))
    for node, head_id in zip(nodes, heads, strict=True):
        node.head = nodes[head_id - 1] if head_id else None
    return GoldTree(comments["sent_id"], text, nodes)
