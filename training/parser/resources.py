"""What training needs besides the network: vectors, word forms, paradigms, tags and labels."""

import lzma
import pickle
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np

from despre_kg.common.spelling import unaccent
from despre_kg.parsing.wordforms import WordForms, verb_feats
from training.parser.augment import PRONOUN_FEATS
from training.parser.conjugation import Paradigm
from training.parser.vectors import paragraphs, train_vectors
from training.parser.wordforms import build_table, read_lemmas, verb_paradigms
from training.treebank import Node, Tree

VOCABULARY = 64_000


@dataclass
class Resources:
    """Built once, and kept in the work folder."""

    words: list[str]
    vectors: np.ndarray
    form_arrays: dict[str, np.ndarray]
    paradigms: dict[str, Paradigm]
    tags: list[str]
    labels: list[str]


def label_of(node: Node) -> str:
    """Return the label to learn. Indirect objects get `iobj`, so that a label tells a function."""
    return "iobj" if node.misc.get("Func") == "ci" and node.deprel == "obl:arg" else node.deprel


def load_resources(trees: list[Tree], text_folder: Path, lemmas: Path, work: Path) -> Resources:
    """Return the resources, building those that the work folder lacks."""
    saved, vectors = work / "resources.pickle", work / "vectors.npz"
    if not vectors.exists():
        train_vectors(chain(paragraphs(text_folder), [tree.text for tree in trees] * 2), vectors)
    if not saved.exists():
        saved.write_bytes(pickle.dumps(_build(trees, text_folder, lemmas, vectors)))
    return pickle.loads(saved.read_bytes())


def _build(trees: list[Tree], text_folder: Path, lemma_file: Path, vector_file: Path) -> Resources:
    stored = np.load(vector_file)
    counts = dict(zip(stored["words"].tolist(), stored["counts"].tolist(), strict=True))
    lemmas = read_lemmas(lemma_file)
    paradigms = verb_paradigms(lemmas, trees, counts)
    arrays = build_table(lemmas, paradigms, trees, counts, paragraphs(text_folder))
    words = list(counts)
    rows = _vocabulary_rows(words, counts, WordForms(arrays), lemmas, text_folder)
    vectors = stored["vectors"][rows] - stored["vectors"][rows].mean(axis=0)
    vectors *= 5 / np.linalg.norm(vectors, axis=1, keepdims=True)
    tags = {f"{node.upos} {node.feats}" for tree in trees for node in tree.nodes}
    tags |= {
        f"{upos} {verb_feats('V:' + cell)}"
        for upos in ("VERB", "AUX")
        for cell in paradigms["ser"]
        if cell not in ("inf", "ger", "part")
    }
    tags |= {"PRON " + feats for feats in PRONOUN_FEATS}
    labels = {label_of(node) for tree in trees for node in tree.nodes} - {"root"}
    return Resources(
        ["", *(words[row] for row in rows)],
        np.vstack([np.zeros_like(vectors[0]), vectors]),
        arrays,
        paradigms,
        sorted(tags),
        ["root", *sorted(labels)],
    )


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
