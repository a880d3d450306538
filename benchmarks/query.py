"""Times `despre-kg query` as a whole command, in a cache of its own. Prints a Markdown table."""

import os
import statistics
import sys
import tempfile
from pathlib import Path

from processes import Usage, timed

QUERY = ["-m", "despre_kg", "query"]
HYPERNYMS = [*QUERY, "hypernyms", "--bind=word=olla"]
MATCH = [*QUERY, "match", "--bind=agent=olla", "--bind=preposition=de", "--bind=passive=barro"]
COMPILE = ["-c", "from despre_kg.graph.lexicon import load_lexicon; load_lexicon()"]
RUNS = 5


def measure(arguments: list[str], cache: Path) -> Usage:
    return timed([sys.executable, *arguments], env={**os.environ, "DESPRE_KG_CACHE": str(cache)})


def report(name: str, runs: list[Usage]) -> None:
    seconds, cpu, memory = map(statistics.median, zip(*runs, strict=True))
    print(f"| {name} | {seconds:.2f} | {cpu:.2f} | {memory:.0f} |", flush=True)


def main() -> None:
    print("| Command | Seconds | CPU seconds | Peak memory, MB |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        cache, extension = Path(folder, "cache"), Path(folder, "mine.ttl")

        def after_edit(number: int) -> Usage:
            extension.write_text(f"<urn:x:edit> <urn:x:number> {number} .")
            return measure([*HYPERNYMS, f"--extend={extension}"], cache)

        report("the first query, on an empty cache", [measure(HYPERNYMS, cache)])
        report("`hypernyms`", [measure(HYPERNYMS, cache) for _ in range(RUNS)])
        report("`match`", [measure(MATCH, cache) for _ in range(RUNS)])
        report("`hypernyms` after an edit of an extension", [after_edit(n) for n in range(RUNS)])
        report("`hypernyms` with no writable cache", [measure(HYPERNYMS, extension / "cache")])
        report("compiling the lexicon for `analyze`, once", [measure(COMPILE, cache)])


if __name__ == "__main__":
    main()
