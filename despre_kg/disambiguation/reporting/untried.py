"""Says why a word that is spelt as a preposition was offered to none of the user's frames."""

from collections.abc import Iterator

from despre_kg.document import Sentence
from despre_kg.graph.frames import Frame
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import short

_NAMED = 3


def untried_lines(sentence: Sentence, knowledge: Knowledge) -> Iterator[str]:
    """Yield a line for each such word of a sentence."""
    read = {word.id for found in sentence.prepositions for word in found.words}
    own = [frame for frame in knowledge.own_frames if isinstance(frame, Frame)]
    for word in sentence.words:
        names = [short(f.iri) for f in own if f.sense.preposition == word.text.lower()]
        if names and word.id not in read:
            how = "has no object" if word.upos == "ADP" else f"was tagged {word.upos}"
            yield (
                f"why not {', '.join(names[:_NAMED])}: “{word.text}” {how}, so it is no "
                "preposition here and no frame is tried\n"
                "  no edit changes that; try --parser large, or give the tree as CoNLL-U"
            )
