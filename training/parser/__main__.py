"""Train the built-in parser and write it to despre_kg/data."""

import argparse
import logging
from pathlib import Path

import torch

from despre_kg.common.resources import DATA
from training.parser.distil import Distiller
from training.parser.export import export
from training.parser.resources import load_resources
from training.parser.train import Trainer
from training.parser.unlabelled import unlabelled_texts
from training.treebank import read_treebank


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
    parser.add_argument("--epochs", type=int, default=24, help="of the teacher")
    parser.add_argument("--student-epochs", type=int, default=17)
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
    texts = unlabelled_texts(args.data)
    trees, dev_trees = ([tree.nodes for tree in part] for part in (train, dev))
    teacher = Trainer(resources, args.work)
    teacher.run(trees, texts["tatoeba"], dev_trees, args.epochs)
    student = Distiller(teacher, resources, args.work)
    student.run(trees, texts, dev_trees, args.student_epochs)
    export(teacher.embedding, student.network, resources, args.output)


if __name__ == "__main__":
    main()
