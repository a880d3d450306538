"""Write DATA/senses/*.jsonl: our labels, each with its sentence from the public sources."""

import argparse
import json
import sys
from pathlib import Path

from training.labels.keys import without_text
from training.labels.sets import SETS, as_lines, joined, read_sets


def rebuild(data: Path, output: Path, folder: Path = SETS) -> bool:
    """Write each set and say how much of it was found. Return whether all of each was."""
    sets = read_sets(folder)
    whole = joined(sets, data)
    output.mkdir(parents=True, exist_ok=True)
    for name, labels in whole.items():
        if labels:
            (output / name).write_bytes(as_lines(labels).encode())
        lacking = "" if len(labels) == len(sets[name]) else f"; {data} lacks the others' sentences"
        print(f"{name}: {len(labels)} of {len(sets[name])} labels{lacking}")
    return all(len(whole[name]) == len(sets[name]) for name in sets)


def main() -> int:
    """Exit with 1 if a sentence was not found."""
    parser = argparse.ArgumentParser(prog="python -m training.labels", description=__doc__)
    action = parser.add_mutually_exclusive_group(required=True)
    action.add_argument("--data", type=Path, help="as training.sources wrote it")
    action.add_argument("--add", type=Path, help="instead, store a new .jsonl set, less its text")
    parser.add_argument("--output", type=Path, help="a folder to write to, instead of DATA/senses")
    args = parser.parse_args()
    if args.data:
        return 0 if rebuild(args.data, args.output or args.data / "senses") else 1
    try:
        lines = args.add.read_text(encoding="utf-8").splitlines()
        labels = [json.loads(line) for line in lines if line.strip()]
    except (OSError, ValueError) as error:
        parser.error(f"{args.add} cannot be read as JSON lines: {error}")
    stored = as_lines(list(map(without_text, labels)))
    ((args.output or SETS) / args.add.name).write_bytes(stored.encode())
    return 0


if __name__ == "__main__":
    sys.exit(main())
