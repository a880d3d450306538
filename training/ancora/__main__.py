"""Convert AnCora 3.0.1's XML to ancora-train.conllu.xz and ancora-dev-roles.conllu.xz."""

import argparse
import lzma
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from training.ancora.conllu_blocks import conllu_block
from training.ancora.conversion import convert
from training.ancora.documents import document_id, listed_documents
from training.ancora.multiwords import Taggings, taggings_of


def _blocks(name: str, document: Element, left_out: list[str], known: Taggings) -> Iterator[str]:
    for number, node in enumerate(document.iter("sentence"), 1):
        if str(number) not in left_out:
            try:
                yield conllu_block(convert(node, known), f"{name}-s{number}")
            except ValueError as error:
                print(f"{name}-s{number} is left out: {error}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.ancora", description=__doc__)
    parser.add_argument("xml", type=Path, help="holds the folders 3LB-CAST and CESS-CAST-*")
    parser.add_argument("output", type=Path, help="a folder: DATA/treebanks")
    args = parser.parse_args()
    paths = {document_id(path): path for path in args.xml.glob("*/*.tbf.xml")}
    rows = listed_documents()
    if missing := [name for name, _, _ in rows if name not in paths]:
        parser.error(f"{args.xml} lacks {len(missing)} documents, such as {missing[0]}")
    documents = {name: parse(paths[name]).getroot() for name, _, _ in rows}
    known = taggings_of(documents[name] for name, part, _ in rows if part == "train")
    args.output.mkdir(parents=True, exist_ok=True)
    for wanted, file in (("train", "ancora-train"), ("dev", "ancora-dev-roles")):
        blocks = [
            block
            for name, part, left_out in rows
            if part == wanted
            for block in _blocks(name, documents[name], left_out.split(","), known)
        ]
        packed = lzma.compress("".join(blocks).encode(), preset=1)
        (args.output / f"{file}.conllu.xz").write_bytes(packed)
        print(f"{file}: {len(blocks)} sentences")


if __name__ == "__main__":
    main()
