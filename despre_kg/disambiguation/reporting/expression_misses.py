"""Says why an expression did not give a preposition its reading."""

from despre_kg.common.spelling import unaccent
from despre_kg.disambiguation.candidates.expressions import ExpressionChooser
from despre_kg.disambiguation.candidates.questions import (
    Question,
)
from despre_kg.disambiguation.finding.long_labels import spelt_out
from despre_kg.disambiguation.finding.phrases import Phrase, PhraseFinder
from despre_kg.disambiguation.reporting.mends import failures
from despre_kg.disambiguation.reporting.misses import (
    BEATEN,
    COUNTED,
    UNMATCHED,
    Miss,
    Reason,
)
from despre_kg.graph.frames import Expression
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import short


def expression_miss(
    expression: Expression,
    question: Question,
    finder: PhraseFinder,
    chooser: ExpressionChooser,
    taxonomy: Taxonomy,
) -> Miss | None:
    """Return what became of an expression, if its words are at a phrase."""
    syntax, phrase, iri = question.syntax, question.phrase, expression.iri
    folded = list(map(unaccent, syntax.lower))
    starts = [
        at
        for words in map(spelt_out, expression.spellings)
        for at in range(max(phrase.first - len(words) + 1, 1), phrase.last + 1)
        if folded[at : at + len(words)] == words
    ]
    if not starts:
        return None
    if phrase.expression is expression:
        return Miss(iri, COUNTED, [Reason("it matches, and it won")])
    for unit, readings in finder.units(syntax, folded, starts[0]):
        if expression in readings:
            fillers = chooser.fillers(syntax, unit)
            if reasons := list(failures(expression, fillers, taxonomy)):
                return Miss(iri, UNMATCHED, reasons)
            return Miss(iri, BEATEN, [_outranked(expression, phrase)])
    cause = "its words are used in their own right here, or no object follows them"
    return Miss(iri, UNMATCHED, [Reason(cause, "write a frame for the preposition")])


def _outranked(expression: Expression, phrase: Phrase) -> Reason:
    if (other := phrase.expression) is None:
        return Reason(f"a name, a term or a rule for “{phrase.lemma}” comes before an expression")
    name = short(other.iri)
    if other.spellings[0] in expression.spellings and not expression.is_rule:
        return Reason(f"{name} has conditions, or weighs more", "remove its dk:weight")
    return Reason(
        f"{name} begins earlier, is longer or is narrower", f"narrow {name}, or switch it off"
    )
