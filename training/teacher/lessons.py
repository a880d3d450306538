"""Let the teacher parse raw text of every genre, for the default parser and the fit to learn from.

Each part is a file in WORK/lessons. A stopped run resumes, and runs side by side share the work.
"""

import argparse
import json
import lzma
import pickle
import random
from collections.abc import Iterator, Sequence
from dataclasses import fields
from operator import attrgetter
from pathlib import Path

import numpy as np

from despre_kg.common.batching import filled_batches
from despre_kg.common.resources import DATA
from despre_kg.common.spelling import fold
from despre_kg.graph.frames import unbracketed
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parse, Word
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.codes import Key
from despre_kg.parsing.large.tuned import LargeModel
from despre_kg.parsing.model import Scores
from training.fit.labels import training_labels
from training.treebank import read_treebank

PARTS = 20
# Thousands of words, or all that there are.
WORDS = {
    "genres/encyclopedia": 60,
    "genres/informal": 200,
    "genres/legal": 130,
    "genres/legal-uruguay": 130,
    "genres/medical": 220,
    "genres/recipes": 50,
    "genres/reviews": 280,
    "genres/technical": 190,
    "parlamint": 480,
    "eltec": 120,
    "tatoeba": 350,
}
LABELLED = "labelled"  # the treebank and the sentences that have senses: one sentence a line
MAX_WORDS = 120
_PASS_WORDS = 80
_values = attrgetter(*(field.name for field in fields(Word)))


class _Hurried(LargeModel):
    """Encodes several sentences in each pass, and does not ask its own pupil's opinion."""

    def score(self, sentences: Sequence[Sequence[Key]]) -> list[Scores]:
        scores = []
        for batch in filled_batches(sentences, len, _PASS_WORDS):
            if len(batch[-1]) > _PASS_WORDS:
                scores += [self.scores_of(words, self._encoded(words)) for words in batch]
            else:
                scores += map(self.scores_of, batch, self.run(batch))
        return scores


def read_lessons(work: Path) -> Iterator[tuple[str, Parse]]:
    """Yield each sentence that the teacher has parsed, with the name of its corpus."""
    for path in sorted(work.glob("lessons/*.pickle")):
        for corpus, text, words, heads, name_kinds, senses in pickle.loads(path.read_bytes()):
            words = [Word(*word) for word in words]
            yield corpus, Parse(text, 0, words, heads, name_kinds, sense_odds=senses)


def _texts(data: Path) -> dict[str, list[str]]:
    """Return a sample of each corpus, less the lines that are measured on."""
    trees = read_treebank(data / "treebanks/ancora-train.conllu.xz")
    texts = {LABELLED: sorted(training_labels(data, trees))}
    left_out = set(map(_key, texts[LABELLED])) | {
        _key(json.loads(line)["text"])
        for path in (data / "senses").glob("*.jsonl")
        for line in path.read_text(encoding="utf-8").splitlines()
    }
    examples = {example for frame in Knowledge().ontology.frames for example in frame.examples}
    plain = sorted(unbracketed(example)[0] for example in examples)
    texts["examples"] = [example for example in plain if _key(example) not in left_out]
    for name, thousands in WORDS.items():
        with lzma.open(data / f"text/{name}.txt.xz", "rt", encoding="utf-8") as file:
            lines = list(dict.fromkeys(file.read().splitlines()))
        random.Random(0).shuffle(lines)
        count = np.cumsum([line.count(" ") + 1 for line in lines]).searchsorted(1000 * thousands)
        texts[name] = [line for line in lines[:count] if _key(line) not in left_out]
    return texts


def _key(text: str) -> str:
    return fold(text).strip("¿¡.?! ")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.teacher.lessons", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/, text/, senses/")
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--teacher", type=Path, default=DATA / "large.npz")
    args = parser.parse_args()
    texts, teacher = _texts(args.data), BuiltinParser(_Hurried(args.teacher))
    (args.work / "lessons").mkdir(parents=True, exist_ok=True)
    for part in range(PARTS):
        path = args.work / f"lessons/{part:02}.pickle"
        draft = path.with_suffix(".draft")
        if path.exists() or draft.exists():
            print(f"part {part} is {'done' if path.exists() else f'taken; else delete {draft}'}")
            continue
        draft.touch()
        lessons = [
            (
                corpus,
                p.text,
                list(map(_values, p.words)),
                p.head_scores.astype(np.float16),
                p.name_kinds,
                {id_: dict(odds) for id_, odds in p.sense_odds.items()},
            )
            for corpus, lines in texts.items()
            for _, p in teacher.parse_all(lines[part::PARTS], lines=corpus == LABELLED)
            if len(p.words) <= MAX_WORDS
        ]
        draft.write_bytes(pickle.dumps(lessons))
        draft.rename(path)
        print(f"part {part}: {sum(len(lesson[2]) for lesson in lessons):,} words", flush=True)


if __name__ == "__main__":
    main()
