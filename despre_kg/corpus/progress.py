"""A progress bar for long jobs, on a terminal only."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from despre_kg.formats.chunk import Chunk
from despre_kg.formats.reading import InputFile

DELAY_SECONDS = 2.0


@contextmanager
def progress(
    chunks: Iterable[Chunk], files: Sequence[InputFile], wanted: bool = True
) -> Iterator[Iterable[Chunk]]:
    """Give the same chunks, and show on standard error how many of the files' bytes are read."""
    if not (wanted and files and sys.stderr and sys.stderr.isatty()):
        yield chunks
        return
    from tqdm import tqdm
    from tqdm.contrib.logging import logging_redirect_tqdm

    class Bar(tqdm):
        monitor_interval = 0  # no thread, because the process may fork

    sizes = [f.path.stat().st_size for f in files if f.path and f.path.is_file()]
    total = sum(sizes) if len(sizes) == len(files) else None  # a pipe has no size
    bar = Bar(
        total=total, unit="B", unit_scale=True, delay=DELAY_SECONDS, leave=False, smoothing=0.05
    )

    def counted() -> Iterator[Chunk]:
        for chunk in chunks:
            yield chunk
            bar.update(chunk.bytes_read - bar.n)

    with bar, logging_redirect_tqdm(tqdm_class=Bar):
        yield counted()
