"""Measures whole `analyze` processes: ten times the text, two jobs, and one endless line.

python benchmarks/scaling.py TEXT_FILE [MEGABYTES]

The small corpus is the file's first MEGABYTES (default 1), so the file needs ten times that.
Needs a POSIX system, and idle cores.
"""

import filecmp
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from processes import timed

from despre_kg.formats.reading import InputFile, TextStream


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: Path


def opening(path: Path, characters: int) -> str:
    text = ""
    for piece in TextStream(InputFile(path)):
        text += piece
        if len(text) >= characters:
            return text[:characters]
    sys.exit(f"{path} has fewer than {characters:,} characters")


def measure(name: str, text: str, folder: Path, *options: str) -> Run:
    source, output = folder / "input.txt", folder / f"{name}.jsonl"
    source.write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "despre_kg", "analyze", "--format", "json", *options]
    run = Run(*timed([*command, "-i", source, "-o", output], stderr=subprocess.DEVNULL), output)
    words = text.count(" ") + text.count("\n")
    print(
        f"{name:24}{words:>11,} words{run.seconds:8.1f} s{run.cpu_seconds:8.1f} s of CPU"
        f"{run.megabytes:6.0f} MB",
        flush=True,
    )
    return run


def main(path: Path, size: int) -> None:
    text = opening(path, 10 * size)
    # Piece by piece: a child's peak memory starts from this process's.
    line = "".join(re.sub(r"\W+", " ", text[at : at + size]) for at in range(0, 5 * size, size))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        measure("warm-up", text[:100], folder)
        small = measure("corpus", text[:size], folder)
        large = measure("ten times", text, folder)
        two = measure("ten times, --jobs 2", text, folder, "--jobs", "2")
        same = filecmp.cmp(large.output, two.output, shallow=False)
        short = measure("a tenth of the line", line[: len(line) // 10], folder)
        long = measure("one line, no punctuation", line, folder)
    for name, a, b in (("corpus", small, large), ("line", short, long)):
        print(
            f"ten times the {name}: {b.seconds / a.seconds:.2f} times the time, "
            f"{b.megabytes / a.megabytes:.2f} times the memory"
        )
    print(f"--jobs 2: {large.seconds / two.seconds:.2f} times as fast; identical output: {same}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(float(sys.argv[2] if sys.argv[2:] else 1) * 10**6))
