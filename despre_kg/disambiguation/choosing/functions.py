"""A phrase's function, and the label in the tree that goes with it."""

from collections.abc import Sequence

from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import NOMINAL, VERBAL
from despre_kg.parse import Word

_FUNCTIONS = {
    "obj": "direct_object",
    "iobj": "indirect_object",
    "obl:arg": "argument",
    "xcomp": "argument",
    "ccomp": "argument",
    "obl:agent": "agent",
    "root": "predicate",
    **dict.fromkeys(
        ("nmod", "acl", "acl:relcl", "amod", "appos", "flat", "compound", "nummod"), "noun_modifier"
    ),
}
_LABELS = {
    "direct_object": "obj",
    "indirect_object": "iobj",
    "argument": "obl:arg",
    "agent": "obl:agent",
    "adjunct": "obl",
    "noun_modifier": "nmod",
}


def label_for(question: Question, head: int, implied: str | None) -> str:
    """Return the label of a phrase below a head, given the function that its sense implies."""
    syntax = question.syntax
    anchor, above = syntax.words[question.phrase.anchor], syntax.words[head]
    moved = head != anchor.head
    if anchor.upos == "ADP":  # a frozen adverbial
        return anchor.deprel
    clausal = syntax.is_predicate(anchor.id)
    verbal = above.upos in VERBAL or (above.upos == "ADJ" and "VerbForm=Part" in above.feats)
    if not verbal:
        if not moved:
            return anchor.deprel
        return ("acl" if clausal else "nmod") if above.upos in NOMINAL | {"ADJ"} else "obl"
    if clausal:
        if implied == "argument" and (moved or anchor.deprel == "advcl"):
            return "xcomp" if "VerbForm=Inf" in anchor.feats else "ccomp"
        return "advcl" if moved else anchor.deprel
    if implied == "direct_object" and any(
        c.deprel == "obj" and c is not anchor and c.upos != "PRON" for c in syntax.children[head]
    ):
        return "obl:arg"  # a verb has one direct object
    if implied in _LABELS:
        return _LABELS[implied]
    return "obl" if moved or anchor.deprel in ("obj", "iobj", "obl:agent") else anchor.deprel


def function_of(words: Sequence[Word], phrase: Phrase) -> str:
    """Return the function that a phrase's label in the final tree stands for."""
    word = words[phrase.anchor]
    if phrase.copula:
        return "predicate"
    if phrase.agent and words[phrase.agent].deprel == "aux":
        return "argument"  # va a llover
    while word.deprel == "conj":
        word = words[word.head]
    return _FUNCTIONS.get(word.deprel, "adjunct")
