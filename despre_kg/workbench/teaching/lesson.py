"""One wrong reading, with all that is needed to draft a mend for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from despre_kg.evaluation.labelled_prepositions import word_at
from despre_kg.graph.frames import Slot
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.loading import Ontology
from despre_kg.workbench.drafting import frame_name, rung_name
from despre_kg.workbench.teaching.climbing import Climber, Slots, Vote
from despre_kg.workbench.teaching.drafts import NAMESPACE, Draft
from despre_kg.workbench.teaching.witnesses import Offer, Witness

_PLAIN = str.maketrans("[]", "()")


@dataclass(frozen=True)
class Lesson:
    """`examples` include the `witness` itself. `read` gives its reading under a draft.

    It is `misplaced` if the sense is taught at a wrong head, which no frame could mend.
    """

    witness: Witness
    examples: Sequence[Witness]
    ontology: Ontology
    climber: Climber
    read: Callable[[Draft], Witness]
    misplaced: bool = False

    @property
    def offer(self) -> Offer | None:
        """The words at the right head, if that is a candidate."""
        wanted = self.witness.head_start
        return next((offer for offer in self.witness.offers if offer.head_start == wanted), None)

    @property
    def places(self) -> tuple[str, ...]:
        """Where the correction stands."""
        return (self.witness.label.place,)

    def votes(self, sense: str | None, relation: str) -> list[Vote]:
        """Return, for each phrase with the same preposition, whether a meaning is right for it.

        A frame that moves a head must also keep off every wrong head.
        """
        found, moves_head, votes = self.witness.found, "head" in self.witness.wrong, []
        for other in self.examples:
            if found and other.found and other.found.lemma == found.lemma:
                for offer in other.offers:
                    if offer.head_start == other.head_start:
                        votes.append(Vote(other, offer, other.accepts(sense, relation)))
                    elif moves_head:
                        votes.append(Vote(other, offer, False))
        return votes

    def example(self, start: int | None = None, end: int | None = None) -> str:
        """Return the sentence as a frame's example, with the preposition or a span in brackets."""
        label = self.witness.label
        text = "".join(c if c.isprintable() else " " for c in label.text.translate(_PLAIN))
        start = label.start if start is None else start
        end = end or start + len(label.words or word_at(text, start))
        return f"{text[:start]}[{text[start:end]}]{text[end:]}".strip()

    def named(self, slots: Slots, words: str, meaning: str, kind: str) -> tuple[str, str]:
        """Return an IRI and a title. Drafts that ask for the same and mean the same share them."""
        title = " ".join(filter(None, (_asked(slots.agent), words, _asked(slots.passive))))
        asked = [
            sorted(part)
            for slot in (slots.agent, slots.passive)
            for part in (slot.classes | slot.lemmas, slot.forms, slot.excluded_forms)
        ]
        content = f"{kind} {words} {meaning} {asked}"
        taken = {frame.iri for frame in self.ontology.frames}.union(
            (expression.iri for expression in self.ontology.expressions), self.ontology.deprecated
        )
        while (iri := NAMESPACE + frame_name(title, content)) in taken:
            content += "+"  # an earlier run wrote it, and the user may have edited it
        return iri, f"{title}: {meaning}"


def _asked(slot: Slot) -> str:
    return " ".join(rung_name(rung, load_lexicon()) for rung in slot.classes | slot.lemmas)
