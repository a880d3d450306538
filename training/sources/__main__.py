"""Turn the public sources of sources.toml into DATA/text and DATA/treebanks."""

import argparse
import lzma
import sys
from collections.abc import Sequence
from pathlib import Path

from training.labels.sets import HELD_OUT, read_sets
from training.sources.encoder_check import check_encoder
from training.sources.fetching import FetchError, fetch
from training.sources.held_out import HeldOut
from training.sources.outputs import write_output, write_packed
from training.sources.pins import SOURCES, PublicSource


def fetch_all(sources: Sequence[PublicSource], folder: Path) -> None:
    """Fetch each that is in a git repository and is not there yet."""
    for source in sources:
        if (folder / source.name).exists():
            print(f"{folder / source.name}: is there already; delete it to fetch it again")
        elif not source.by_hand:
            print(f"{source.name}: fetching {source.home}", flush=True)
            try:
                print(f"{source.name}: is at commit {fetch(source, folder)}")
            except FetchError as error:
                print(f"{source.name}: could not be fetched: {error}")


def prepare(sources: Sequence[PublicSource], folder: Path, data: Path, held: HeldOut) -> bool:
    """Write every output whose sources are all there. Return whether all went well."""
    earlier = data / HELD_OUT  # what an earlier run held out stays, for the outputs that it wrote
    if earlier.exists():
        for paragraph in lzma.decompress(earlier.read_bytes()).decode().split("\n"):
            held.takes(paragraph)
    missing = [source for source in sources if not source.paths(folder)]
    is_well = not missing
    for output in dict.fromkeys(source.output for source in sources):
        own = [source for source in sources if source.output == output]
        try:
            if not any(source in missing for source in own):
                is_well &= write_output(own, folder, data, held)
        except (ValueError, FetchError) as error:
            print(f"{output}: not written: {error}")
            is_well = False
    write_packed(earlier, "".join(line + "\n" for line in held.paragraphs).encode())
    for source in missing:
        print(
            f"{source.output}: not written: {folder / source.name} has no "
            f"{' or '.join(source.files)}. {_advice(source)} Its licence: {source.licence}."
        )
    return is_well


def _advice(source: PublicSource) -> str:
    if source.by_hand:
        return f"Fetch it by hand from {source.home}: {source.by_hand}."
    pin = source.revision or f"its last commit before {source.until}"
    return f"Give --fetch, or put {source.title} there: {source.home} at {pin}."


def main() -> int:
    """Exit with 1 if a source is missing or unreadable, or a treebank or the encoder differs."""
    parser = argparse.ArgumentParser(prog="python -m training.sources", description=__doc__)
    parser.add_argument("--sources", type=Path, required=True, help="has a folder for each source")
    parser.add_argument("--data", type=Path, required=True, help="the folder to write")
    parser.add_argument("--fetch", action="store_true", help="first get those in git repositories")
    args = parser.parse_args()
    dev = (labels for name, labels in read_sets().items() if name.startswith("dev-"))
    held = HeldOut(label for labels in dev for label in labels if "sentence" in label)
    try:
        if args.fetch:
            fetch_all(SOURCES, args.sources)
        return 0 if check_encoder() & prepare(SOURCES, args.sources, args.data, held) else 1
    except OSError as error:
        parser.error(f"{error.filename}: {error.strerror}")


if __name__ == "__main__":
    sys.exit(main())
