"""Build despre_kg/data/wordlist.npz. The parser and the statistics must then be trained anew."""

import argparse
import lzma
from itertools import chain
from pathlib import Path

import numpy as np

from despre_kg.common.resources import DATA
from despre_kg.common.spelling import unaccent
from despre_kg.parsing.wordforms import WordForms, pack
from training.arrays import quantized, save_arrays
from training.treebank import read_treebank
from training.wordlist.inflected import build_table, read_lemmas, verb_paradigms
from training.wordlist.vectors import paragraphs, train_vectors

VOCABULARY = 64_000


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.wordlist", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/ and text/")
    parser.add_argument("--work", type=Path, required=True, help="training.lexicon's work folder")
    parser.add_argument("--output", type=Path, default=DATA / "wordlist.npz")
    args = parser.parse_args()
    if not (args.work / "words.tsv").exists():
        parser.error(f"{args.work} has no words.tsv: run training.lexicon with the same --work")
    trees, text = read_treebank(args.data / "treebanks/ancora-train.conllu.xz"), args.data / "text"
    if not (vector_file := args.work / "vectors.npz").exists():
        train_vectors(chain(paragraphs(text), [tree.text for tree in trees] * 2), vector_file)
    stored, lemmas = np.load(vector_file), read_lemmas(args.work / "words.tsv")
    counts = dict(zip(stored["words"].tolist(), stored["counts"].tolist(), strict=True))
    paradigms = verb_paradigms(lemmas, trees, counts)
    arrays, words = build_table(lemmas, paradigms, trees, counts, paragraphs(text)), list(counts)
    rows = _vocabulary_rows(words, counts, WordForms(arrays), lemmas, text)
    vectors = stored["vectors"][rows] - stored["vectors"][rows].mean(axis=0)
    vectors *= 5 / np.linalg.norm(vectors, axis=1, keepdims=True)
    arrays |= quantized("vectors", np.vstack([np.zeros_like(vectors[0]), vectors]))
    save_arrays(args.output, {"words": pack(["", *(words[row] for row in rows)]), **arrays})


def _vocabulary_rows(
    words: list[str],
    counts: dict[str, int],
    forms: WordForms,
    lemmas: dict[tuple[str, str], str],
    text_folder: Path,
) -> list[int]:
    """Keep the commonest words, favouring everyday ones, less mere slips such as *tambien*."""
    with lzma.open(text_folder / "tatoeba.txt.xz", "rt", encoding="utf-8") as lines:
        everyday = set(lines.read().lower().replace(".", " ").split())
    favoured = everyday | {lemma for lemma, _ in lemmas}
    accented = {unaccent(word): counts[word] for word in reversed(words) if word != unaccent(word)}
    rows = [
        row
        for row, word in enumerate(words)
        if accented.get(word, 0) < 5 * counts[word]
        or any(reading.form == word for reading in forms.readings(word))
    ]
    rows.sort(key=lambda row: -counts[words[row]] * (3 if words[row] in favoured else 1))
    return rows[:VOCABULARY]


if __name__ == "__main__":
    main()
