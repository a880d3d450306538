"""Reads Stanza's trees."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from despre_kg.adapters.library import Library
from despre_kg.errors import InputError
from despre_kg.parse import Word

if TYPE_CHECKING:
    import stanza

_BATCH = 200


def load_stanza() -> Library:
    """Load the Spanish models that Stanza has already downloaded."""
    try:
        import stanza
    except ImportError as error:
        raise InputError(f"Stanza cannot be imported ({error}); run: pip install stanza") from None
    try:
        pipeline = stanza.Pipeline(
            "es",
            processors="tokenize,mwt,pos,lemma,depparse",
            tokenize_no_ssplit=True,
            download_method=None,
            logging_level="ERROR",
        )
    except (OSError, ValueError, RuntimeError) as error:
        cause = str(error).strip().partition("\n")[0]
        state = "are missing" if isinstance(error, FileNotFoundError) else f"do not load ({cause})"
        raise InputError(
            f"Stanza's Spanish models {state}; get them with: "
            """python -c "import stanza; stanza.download('es')\""""
        ) from None

    def parse(texts: Iterable[str]) -> Iterator[list[Word]]:
        remaining = iter(texts)
        while batch := list(islice(remaining, _BATCH)):
            yield from map(_words, pipeline.bulk_process(batch))

    return parse


def _words(document: "stanza.Document") -> list[Word]:
    words: list[Word] = []
    for sentence in document.sentences:
        before = len(words)
        words += [
            Word(
                before + word.id,
                word.text,
                word.lemma or "_",
                word.upos or "_",
                word.feats or "_",
                before + word.head if word.head else 0,
                word.deprel or "dep",
                token.start_char,
                token.end_char,
            )
            for token in sentence.tokens
            for word in token.words
        ]
    return words
