"""Words and constituents while a sentence is being converted."""

from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from training.ancora.eagles import morphology

VERB_GROUPS = ("grup.verb", "infinitiu", "gerundi", "participi")


@dataclass(eq=False)
class DraftWord:
    """A word. `is_idiom` marks the head of an adverbial idiom, such as *pie* in *de pie*."""

    form: str
    lemma: str
    upos: str
    xpos: str
    feats: dict[str, str]
    head: "DraftWord | None" = None
    deprel: str = "root"
    misc: dict[str, str] = field(default_factory=dict)
    id: int = 0
    is_idiom: bool = False

    def attach(self, head: "DraftWord | None", deprel: str) -> None:
        self.head, self.deprel = head, deprel


@dataclass(eq=False)
class Constituent:
    """A converted XML node: its lexical head, and words that will attach further up."""

    node: Element
    word: DraftWord
    kids: list["Constituent"] = field(default_factory=list)
    loose: list[tuple[DraftWord, str]] = field(default_factory=list)  # as the article inside "del"
    clausal: bool = False
    verb: DraftWord | None = None  # the last verb of a verb group

    @property
    def tag(self) -> str:
        return self.node.tag

    @property
    def func(self) -> str | None:
        return self.node.get("func")


def draft(form: str, lemma: str, tag: str, xpos: str | None = None) -> DraftWord:
    """Make a word from its EAGLES tag. The parts of a multiword keep the whole's as `xpos`."""
    upos, feats = morphology(form, lemma, tag)
    if upos == "PRON" and feats.get("PronType") == "Prs" and "Poss" not in feats:
        lemma = {"1": "yo", "2": "tú"}.get(feats.get("Person", ""), "él")
    return DraftWord(form, lemma, upos, xpos or tag, feats)
