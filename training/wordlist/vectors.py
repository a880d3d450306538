"""Skip-gram word vectors from raw text."""

import lzma
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from gensim.models import Word2Vec

TOKEN = re.compile(r"\w+|[^\w\s]")
DIGIT = re.compile(r"\d")
DIMENSIONS = 100
EVERYDAY_REPEATS = 3  # everyday text is 2% of the corpus, and most of what users type


def paragraphs(folder: Path) -> Iterator[str]:
    """Yield the lines of every .txt.xz file in a folder."""
    for path in sorted(folder.glob("*.txt.xz")):
        for _ in range(EVERYDAY_REPEATS if "tatoeba" in path.name else 1):
            with lzma.open(path, "rt", encoding="utf-8") as lines:
                yield from lines


def train_vectors(texts: Iterable[str], output: Path) -> None:
    """Write words, their counts and their vectors, commonest first."""
    lines = [" ".join(TOKEN.findall(DIGIT.sub("0", text.lower()))) for text in texts]
    corpus = output.with_suffix(".txt")
    order = np.random.default_rng(0).permutation(len(lines))
    corpus.write_text("\n".join(lines[i] for i in order), encoding="utf-8")
    vectors = Word2Vec(
        corpus_file=str(corpus),
        vector_size=DIMENSIONS,
        window=3,
        sg=1,
        negative=5,
        min_count=4,
        sample=2e-4,
        epochs=5,
        workers=2,
        seed=0,
    ).wv
    counts = [vectors.get_vecattr(word, "count") for word in vectors.index_to_key]
    np.savez(output, words=vectors.index_to_key, counts=counts, vectors=vectors.vectors)
    corpus.unlink()
