"""Turn the public sources of sources.toml into DATA/text and DATA/treebanks."""

import argparse
import lzma
import sys
from collections.abc import Sequence
from pathlib import Path

from training.labels.keys import Finder
from training.labels.sets import HELD_OUT, read_sets
from training.sources.outputs import write_documents, write_packed, write_text
from training.sources.pins import HASHES, SOURCES, PublicSource


def prepare(sources: Sequence[PublicSource], folder: Path, data: Path, dev: Finder) -> bool:
    """Write every output whose sources are all there. Return whether none was missing."""
    missing = [source for source in sources if not source.paths(folder)]
    for source in missing:
        print(
            f"{folder / source.name}: has no {' or '.join(source.files)}; put {source.title} "
            f"there, from {source.home} (version: {source.version}; licence: {source.licence})"
        )
    held = data / HELD_OUT  # what an earlier run held out stays, for the outputs that it wrote
    held_out = lzma.decompress(held.read_bytes()).decode().splitlines() if held.exists() else []
    for output in dict.fromkeys(source.output for source in sources):
        own = [source for source in sources if source.output == output]
        first = own[0]
        if any(source in missing for source in own):
            continue
        if first.reader == "ancora":
            digest = write_documents(first.paths(folder), data / output)
        elif first.reader == "conllu":
            digest = write_packed(data / output, first.paths(folder)[0].read_bytes())
        else:
            digest = write_text(own, folder, data / output, dev, held_out)
        likeness = "the same as" if digest == HASHES.get(output) else "not byte for byte"
        print(f"{output}: {likeness} what the shipped models used")
    write_packed(held, "".join(line + "\n" for line in dict.fromkeys(held_out)).encode())
    return not missing


def main() -> int:
    """Exit with 1 if a source is missing."""
    parser = argparse.ArgumentParser(prog="python -m training.sources", description=__doc__)
    parser.add_argument("--sources", type=Path, required=True, help="has a folder for each source")
    parser.add_argument("--data", type=Path, required=True, help="the folder to write")
    parser.add_argument("--fetch", action="store_true", help="first clone those on GitHub")
    args = parser.parse_args()
    for source in SOURCES if args.fetch else ():
        source.fetch(args.sources)
    dev = (labels for name, labels in read_sets().items() if name.startswith("dev-"))
    keys = [label["sentence"] for labels in dev for label in labels if "sentence" in label]
    return 0 if prepare(SOURCES, args.sources, args.data, Finder(keys)) else 1


if __name__ == "__main__":
    sys.exit(main())
