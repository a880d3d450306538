"""Runs the tuned encoder, a sentence at a time."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from despre_kg.common.cache import cached_folder, content_hash
from despre_kg.common.resources import DATA
from despre_kg.common.thresholds import SMALL_SHARE, SMALL_TAG_VOTE
from despre_kg.parsing.codes import Key
from despre_kg.parsing.large.base import NAME, TOKENIZER, base_file, base_weights
from despre_kg.parsing.large.pieces import PAD, PieceSplitter
from despre_kg.parsing.model import MAX_DISTANCE, NAME_KINDS, Model, Scores, session_of
from despre_kg.parsing.small import SmallModel
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import load_word_list, read_arrays

WINDOW = 240  # pieces: about the longest sentence that the adapters were trained on
_NEVER = -1e4


class LargeModel(Model):
    """Reads large.npz, and the pretrained encoder from Hugging Face's cache."""

    is_large = True

    def __init__(self, path: Path = DATA / "large.npz") -> None:
        arrays, base = read_arrays(path), base_weights()
        super().__init__(arrays, load_word_list())
        self._splitter = PieceSplitter(base_file(TOKENIZER))
        self._pieces = base["embeddings.word_embeddings.weight"]
        self._places = base["embeddings.position_embeddings.weight"][PAD + 1 :]
        self._places = self._places + base["embeddings.token_type_embeddings.weight"]
        self._enclitic, self._query, self._query_bias = (
            arrays[name].astype(np.float32) for name in ("enclitic", "query_weights", "query_bias")
        )
        arc, label = len(self._query), len(self._label_weights)
        sizes = len(self.tags), len(NAME_KINDS), len(unpack(arrays["senses"])), arc, arc, label
        self._cuts = np.cumsum(sizes)

        def build(folder: Path) -> None:
            from despre_kg.parsing.large.encoder import write_encoder  # onnx is slow to import

            folder.mkdir(exist_ok=True)
            write_encoder(base, arrays, folder / "encoder.onnx")

        recipe = Path(__file__).with_name("encoder.py").read_bytes()
        try:
            key = content_hash(NAME.encode(), path.read_bytes(), recipe)
            self._session = session_of(cached_folder("large", key, build, keep=2) / "encoder.onnx")
        except OSError:  # an unwritable cache only costs time
            with TemporaryDirectory() as scratch:
                build(Path(scratch))
                self._session = session_of(Path(scratch) / "encoder.onnx")

    def score(self, sentences: Sequence[Sequence[Key]]) -> list[Scores]:
        seconds = zip(sentences, self._small.score(sentences), strict=True)
        return [self.scores_of(words, self._encoded(words), second) for words, second in seconds]

    @cached_property
    def _small(self) -> SmallModel:
        return SmallModel()

    @cached_property
    def _same_tags(self) -> np.ndarray:
        """A row for each of the default network's tags, which is true in that tag's column."""
        own, others = (list(map(" ".join, model.tags)) for model in (self, self._small))
        return np.array(others)[:, None] == np.array(own)

    def scores_of(
        self, words: Sequence[Key], outputs: np.ndarray, second: Scores | None = None
    ) -> Scores:
        """Return a sentence's scores, from the encoder's row for the root and for each word.

        The default network gives a `second` opinion on tags and heads. It has a table of forms,
        where the encoder sees a rare verb only in pieces.
        """
        tags, kinds, senses, dependent, head, as_dependent, as_head = np.hsplit(outputs, self._cuts)
        heads = self._arcs(np.maximum(dependent, 0.1 * dependent), np.maximum(head, 0.1 * head))
        tags, kinds, senses, as_dependent = tags[1:], kinds[1:], senses[1:], as_dependent[1:]
        if second:
            heads = _normalised((1 - SMALL_SHARE) * heads + SMALL_SHARE * second.heads)
            tags = tags + SMALL_TAG_VOTE * self._same_tags[second.tags]
        best = heads.argmax(axis=1)
        return Scores(
            tags.argmax(axis=1).tolist(),
            kinds.argmax(axis=1).tolist(),
            heads,
            best.tolist(),
            self._labelled(as_dependent + as_head[best], best).tolist(),
            as_dependent.copy(),
            as_head.copy(),
            {at + 1: self._odds(words[at][0], senses[[at]])[0] for at in self._prepositions(words)},
        )

    def run(self, sentences: Sequence[Sequence[Key]]) -> list[np.ndarray]:
        """Encode short sentences in one pass. Several go faster, but rounding then ties them."""
        embedded, owners, places = [], list[int](), []
        for number, (ids, firsts, enclitics) in enumerate(map(self._splitter.split, sentences)):
            embedded.append(self._pieces[ids] + self._places[: len(ids)])
            embedded[-1][enclitics] += self._enclitic
            places += [len(owners) + first for first in firsts]
            owners += [number] * len(ids)
        inputs = {
            "embedded": np.vstack(embedded),
            "mask": np.not_equal.outer(owners, owners) * np.float32(_NEVER),
            "firsts": np.array(places, np.int64),
        }
        [outputs] = self._session.run(None, inputs)
        return np.split(outputs, np.cumsum([len(words) + 1 for words in sentences[:-1]], dtype=int))

    def _encoded(self, words: Sequence[Key]) -> np.ndarray:
        """Return a row for the root and each word, from the window where it has most context."""
        rows, margins = dict[int, np.ndarray](), dict[int, int]()
        for first, end in windows([len(self._splitter.of_word(word)) for word, _ in words]):
            [outputs] = self.run([words[first:end]])
            if end - first == len(words):
                return outputs
            rows.setdefault(0, outputs[0])
            for at in range(first, end):
                if (margin := min(at - first, end - 1 - at)) > margins.get(at, -1):
                    rows[at + 1], margins[at] = outputs[at - first + 1], margin
        return np.array([rows[id_] for id_ in range(len(words) + 1)])

    def _arcs(self, dependent: np.ndarray, head: np.ndarray) -> np.ndarray:
        query, by_distance = np.hsplit(
            dependent[1:] @ self._query + self._query_bias, [len(self._query)]
        )
        ids = np.arange(len(head))
        offsets = ids - ids[1:, None]
        buckets = offsets.clip(-MAX_DISTANCE, MAX_DISTANCE) + MAX_DISTANCE
        arcs = query @ head.T + np.take_along_axis(by_distance, buckets, axis=1) * (ids > 0)
        arcs[offsets == 0] = _NEVER
        return _normalised(arcs)


def _normalised(arcs: np.ndarray) -> np.ndarray:
    arcs = arcs - arcs.max(axis=1, keepdims=True)
    return arcs - np.log(np.exp(arcs).sum(axis=1, keepdims=True))


@cache
def shipped_model() -> LargeModel:
    """Return the shipped model, which all of a process's analyzers share."""
    return LargeModel()


def windows(sizes: list[int]) -> Iterator[tuple[int, int]]:
    """Yield runs of words that fit the encoder, each starting in the middle of the one before."""
    ends, first = np.cumsum([0, *sizes]), 0
    while True:
        end = int(ends.searchsorted(ends[first] + WINDOW, "right")) - 1
        yield first, end
        if end == len(sizes):
            return
        first = (first + end) // 2
