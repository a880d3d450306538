"""Make despre_kg/data/counts.npz: count a corpus, then prune the counts to fit the package."""

import argparse
import resource
import subprocess
import sys
import time
from itertools import count
from pathlib import Path

from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.counts import TABLES, pruned
from despre_kg.learning.neighbours import neighbours_of_unknown
from despre_kg.learning.storage import SHIPPED, read_counts, to_bytes

MAX_BYTES = 10_000_000


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.corpus_counts", description=__doc__)
    parser.add_argument("corpus", nargs="*", help="without any: prune the full counts again")
    parser.add_argument("--full", type=Path, required=True, help="where the full counts are kept")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--min-count", type=int, default=1, help="the first threshold to try")
    parser.add_argument("--output", type=Path, default=SHIPPED)
    args = parser.parse_args()
    if args.corpus:
        _learn(args.corpus, args.full, args.jobs)
    full = read_counts(args.full)
    neighbours = neighbours_of_unknown(full, Knowledge().taxonomy)
    for minimum in count(args.min_count):
        counts = pruned(full, minimum)
        if len(stored := to_bytes(counts, neighbours)) <= MAX_BYTES:
            break
    args.output.write_bytes(stored)
    print(f"full: {args.full.stat().st_size / 1e6:.1f} MB, {full.triples.count():,.0f} triples")
    print(f"shipped: {len(stored) / 1e6:.1f} MB, with --min-count {minimum}")
    print(f"  neighbours: {len(neighbours):,} unknown nouns")
    for name in TABLES:
        print(f"  {name}: {len(counts.rows(name).keys):,} of {len(full.rows(name).keys):,} rows")


def _learn(corpus: list[str], output: Path, jobs: int) -> None:
    start = time.monotonic()
    options = ["-o", str(output), "--jobs", str(jobs)]
    output.parent.mkdir(parents=True, exist_ok=True)
    if failure := subprocess.call([sys.executable, "-m", "despre_kg", "learn", *corpus, *options]):
        sys.exit(failure)  # `learn` has said why
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(
        f"learn: {(time.monotonic() - start) / 60:.1f} minutes with --jobs {jobs}, "
        f"{(usage.ru_utime + usage.ru_stime) / 60:.1f} of CPU; "
        f"the largest process peaked at {usage.ru_maxrss / 1024:.0f} MB"
    )


if __name__ == "__main__":
    main()
