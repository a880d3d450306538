"""Play down the senses listed in misleading.tsv, which no count tells from the usual ones."""

from collections.abc import Mapping
from pathlib import Path

from training.lexicon.frequencies import Frequencies, rounded
from training.lexicon.synsets import Synset

TABLE = Path(__file__).with_name("misleading.tsv")
REMAINDER = 0.03


def read_misleading() -> set[tuple[str, str]]:
    """Return pairs of a lemma and a top class."""
    lines = TABLE.read_text(encoding="utf-8").splitlines()
    rows = (line.split() for line in lines if line and not line.startswith("#"))
    return {(lemma, top_class) for top_class, *lemmas in rows for lemma in lemmas}


def corrected(
    frequencies: Frequencies, synsets: Mapping[str, Synset], misleading: set[tuple[str, str]]
) -> Frequencies:
    """Leave a word's misleading senses a small share, and drop a word that has no others."""
    result = dict(frequencies)
    for word, senses in frequencies.items():
        wrong = {id_ for id_ in senses if (word.lemma, synsets[id_].top_class) in misleading}
        if not wrong:
            continue
        if len(wrong) == len(senses):
            del result[word]
            continue
        rest = sum(share for id_, share in senses.items() if id_ not in wrong)
        result[word] = rounded(
            {
                id_: REMAINDER / len(wrong) if id_ in wrong else (1 - REMAINDER) * share / rest
                for id_, share in senses.items()
            }
        )
    return result
