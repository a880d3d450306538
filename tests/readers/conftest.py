import pytest

from despre_kg.corpus.inputs import Corpus
from despre_kg.formats.reading import InputFile
from despre_kg.readers.opened import InputOptions


@pytest.fixture
def read(tmp_path, caplog):
    """Saves a file, and returns its records as (number, text, fields)."""
    caplog.set_level("INFO", "despre_kg")

    def records(name, content, **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        chunks = list(Corpus([InputFile(path)], InputOptions(**options)).chunks())
        text = "".join(chunk.text for chunk in chunks)
        marks = {mark.start: mark for chunk in chunks for mark in chunk.marks}
        ends = [*marks, len(text)][1:]
        return [
            (mark.number, text[mark.start : end].strip(), mark.fields)
            for mark, end in zip(marks.values(), ends, strict=True)
        ]

    return records


@pytest.fixture
def texts(read):
    """Like `read`, but returns only the texts."""
    return lambda *args, **options: [text for _, text, _ in read(*args, **options)]
