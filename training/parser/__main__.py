"""Train the default parser on the teacher's lessons, and write it to despre_kg/data."""

import argparse
import gc
from pathlib import Path

from despre_kg.common.resources import DATA
from despre_kg.parsing.wordlist import read_arrays
from training.inventory import Inventory
from training.parser.curriculum import Curriculum
from training.parser.distil import Distiller
from training.parser.int8_files import export
from training.parser.restoring import restore
from training.teacher.lessons import read_lessons
from training.torch_options import start
from training.treebank import read_treebank


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.parser", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/")
    parser.add_argument("--work", type=Path, required=True, help="holds lessons/ and checkpoints")
    parser.add_argument("--output", type=Path, default=DATA)
    parser.add_argument("--epochs", type=int, default=6)
    parser.add_argument(
        "--afresh", action="store_true", help="do not start from the shipped parser"
    )
    args = start(parser)
    train, dev = (
        read_treebank(args.data / f"treebanks/ancora-{part}.conllu.xz")
        for part in ("train", "dev-roles")
    )
    gc.disable()  # millions of small objects, none of them garbage
    curriculum = Curriculum(train, read_lessons(args.work))
    inventory = Inventory.of(read_arrays(DATA / "large.npz"))
    student = Distiller(inventory, args.work, bfloat16=not args.float32)
    if not args.afresh:
        restore(student.embedding, student.network, inventory, DATA)
    student.run(curriculum, [tree.nodes for tree in dev], args.epochs)
    export(student.embedding, student.network, inventory, args.output)


if __name__ == "__main__":
    main()
