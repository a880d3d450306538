"""Says why a correction cannot be taught."""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby
from operator import attrgetter

from despre_kg.evaluation.labelled_prepositions import LabelledPreposition, word_at
from despre_kg.graph.vocabulary import short
from despre_kg.workbench.bench import workings
from despre_kg.workbench.teaching.witnesses import Witness


def contradictions(
    labels: Sequence[LabelledPreposition],
) -> Iterator[tuple[LabelledPreposition, LabelledPreposition]]:
    """Yield, both ways round, the labels of one preposition that cannot both be right."""
    place = attrgetter("text", "start")
    for _, group in groupby(sorted(labels, key=place), place):
        for one, other in combinations(group, 2):
            meanings = ((one.senses, other.senses), (one.relations, other.relations))
            if any(a and b and set(a).isdisjoint(b) for a, b in meanings) or (
                "head" in one.checks & other.checks and one.head_start != other.head_start
            ):
                yield from ((one, other), (other, one))


def obstacle(witness: Witness) -> str:
    """Return what stands in the way of a label for which no draft won."""
    label, found = witness.label, witness.found
    question, decision, _ = workings(found)
    if found is None:
        return (
            f"the parser does not read “{word_at(label.text, label.start)}” as a preposition here"
        )
    if question is None:
        return "the line is too long to be parsed whole; give its sentence alone"
    frame = short(found.frame or "its frame")
    if witness.wrong == {"replacement"}:
        return f"replacements are not taught; edit dk:replacement on {frame}"
    preposition = (question.phrase.plain or question.phrase).lemma
    if (
        "sense" in witness.wrong
        and found.kind == "simple"
        and not any(sense.partition(".")[0] == preposition for sense in label.senses)
    ):
        return f"{label.senses[0]} is not a sense of “{preposition}”"
    if "head" in witness.wrong and all(o.head_start != label.head_start for o in witness.offers):
        if found.kind != "simple":
            return f"“{found.text}” is read as a unit, whose head is the parser's"
        heads = [
            word_at(label.text, o.head_start) for o in witness.offers if o.head_start is not None
        ]
        if question.syntax.words[question.phrase.anchor].deprel.startswith("flat"):
            return "the parser reads the phrase as part of a name, and frames cannot move its head"
        if not question.phrase.movable:
            return "frames cannot move the head of a predicate, a conjunct or a periphrasis"
        return f"the head “{label.head}” is out of the frames' reach; they see {', '.join(heads)}"
    if decision and decision.by_rule:
        return f"your rule {frame} decides it; narrow that rule, or give it a weight"
    if found.kind != "simple":
        return f"“{found.text}” is read as a unit here; narrow {frame}, or deprecate it"
    if not label.senses and "relation" in witness.wrong:
        return "mark all the words of the expression, as in [a la brava manner]"
    return "no frame could make this reading win"
