"""Train the built-in parser and write it to despre_kg/data."""

import argparse
import json
import logging
import lzma
from pathlib import Path

import torch

from despre_kg.resources import DATA
from training.parser.export import export
from training.parser.resources import load_resources
from training.parser.train import Trainer
from training.treebank import read_treebank


def everyday_sentences(data: Path) -> list[str]:
    """Return Tatoeba's sentences, less those on which senses are measured."""
    with lzma.open(data / "text/tatoeba.txt.xz", "rt", encoding="utf-8") as lines:
        sentences = lines.read().splitlines()
    dev = (data / "senses/dev-everyday.jsonl").read_text(encoding="utf-8").splitlines()
    held_out = {json.loads(line)["text"] for line in dev}
    return [sentence for sentence in sentences if sentence not in held_out]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.parser", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/, text/, senses/")
    parser.add_argument(
        "--work",
        type=Path,
        required=True,
        help="holds words.tsv from training.lexicon; checkpoints go here",
    )
    parser.add_argument("--output", type=Path, default=DATA)
    parser.add_argument("--epochs", type=int, default=24)
    parser.add_argument("--threads", type=int, default=1)
    args = parser.parse_args()
    logging.basicConfig(format="%(message)s")
    logging.getLogger("training").setLevel(logging.INFO)
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    train, dev = (
        read_treebank(args.data / f"treebanks/ancora-{part}.conllu.xz")
        for part in ("train", "dev-roles")
    )
    resources = load_resources(train, args.data / "text", args.work / "words.tsv", args.work)
    trainer = Trainer(resources, args.work)
    trainer.run(
        [tree.nodes for tree in train],
        everyday_sentences(args.data),
        [tree.nodes for tree in dev],
        args.epochs,
    )
    export(trainer.embedding, trainer.network, resources, args.output)


if __name__ == "__main__":
    main()
