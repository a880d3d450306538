"""Chooses the tense and mood of a relative clause that is put into a sentence."""

from collections.abc import Sequence

from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.graph.vocabulary import DK

PRESENT = "pres"
_SEEKING = DK + "SeekingVerb"


def relative_tense(
    syntax: Syntax, noun: int, antecedent: Filler, governors: Sequence[Filler]
) -> str:
    """Return `pres`, `impf`, `subj` or `subi`, as the table of word forms names them.

    *Vivía aquí un anciano que tenía…*, *busco un piso que tenga…*: what is sought, denied or
    still to come need not exist, unless it is definite. `governors` are the words above the noun,
    as far as its finite verb.
    """
    feats = finite_features(syntax, noun)
    is_past = "Tense=Past" in feats or "Tense=Imp" in feats
    is_unreal = (
        any(_SEEKING in verb.lexeme.classes or "negated" in verb.forms for verb in governors)
        or "Tense=Fut" in feats
        or "Mood=Imp" in feats
        or "Mood=Sub" in feats
    )
    if is_unreal and antecedent.forms.isdisjoint(("definite", "possessed")):
        return "subi" if is_past else "subj"
    return "impf" if is_past else PRESENT


def finite_features(syntax: Syntax, id_: int) -> str:
    """Return the features of the nearest finite verb above a word."""
    for word in syntax.upward(id_):
        helpers = [c for c in syntax.children[word.id] if c.deprel.startswith(("aux", "cop"))]
        for verb in (*helpers, word):
            if "VerbForm=Fin" in verb.feats:
                return verb.feats
    return ""
