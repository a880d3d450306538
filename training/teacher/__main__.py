"""Tune the teacher, and write it to despre_kg/data/large.npz. A stopped run resumes."""

import argparse
from pathlib import Path

import torch

from despre_kg.common.resources import DATA
from despre_kg.graph.knowledge import Knowledge
from training.augmentation.everyday import shipped_paradigms
from training.inventory import inventory_of
from training.teacher.marked import dev_sentences, labelled_sentences
from training.teacher.piece_batches import Batcher
from training.teacher.shipping import ship
from training.teacher.tuning import Tuner
from training.torch_options import start
from training.treebank import read_treebank


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.teacher", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/, text/, senses/")
    parser.add_argument("--work", type=Path, required=True, help="checkpoints go here")
    parser.add_argument("--output", type=Path, default=DATA / "large.npz")
    parser.add_argument("--rounds", type=int, default=11, help="of about 240,000 pieces")
    args = start(parser)
    args.work.mkdir(parents=True, exist_ok=True)
    trees = read_treebank(args.data / "treebanks/ancora-train.conllu.xz")
    others, treebank = labelled_sentences(args.data, trees), [tree.nodes for tree in trees]
    inventory = inventory_of(trees, (s.id for s in Knowledge().ontology.senses.values()))
    tuner = Tuner(inventory, args.work, torch.float32 if args.float32 else torch.bfloat16)
    tuner.run(treebank, others, shipped_paradigms(), dev_sentences(args.data), args.rounds)
    samples = Batcher(inventory).batches(treebank[::200] + others["senses-tatoeba"][::60], 0)
    ship(tuner.network, inventory, samples, args.output)


if __name__ == "__main__":
    main()
