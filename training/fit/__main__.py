"""Fit the weights in ontology.ttl and the statistics in despre_kg/data."""

import argparse
import gc
from pathlib import Path

import torch

from despre_kg.common.resources import DATA, ONTOLOGY
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.wordlist import load_word_list
from training.fit.corpus import training_examples
from training.fit.fitted_files import write_clue_network, write_weights
from training.fit.head_model import HeadModel
from training.fit.models import Numbering
from training.fit.sense_model import SenseModel


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.fit", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/, text/, senses/")
    parser.add_argument("--work", type=Path, required=True, help="holds the teacher's lessons/")
    parser.add_argument("--share", type=float, default=1.0, help="of the lessons to fit on")
    args = parser.parse_args()
    torch.manual_seed(0)
    torch.set_num_threads(1)
    gc.disable()  # millions of small objects, none of them garbage
    knowledge = Knowledge()
    examples = list(training_examples(args.data, args.work, knowledge, args.share))
    numbering = Numbering(knowledge.ontology.frames, (example.clues for example in examples))
    vectors = torch.from_numpy(load_word_list().vectors(slice(None)))
    heads = HeadModel(numbering, vectors)
    heads.fit(examples)
    senses = SenseModel(numbering, vectors)
    senses.fit(examples)
    write_weights(ONTOLOGY, numbering.frames, senses, heads)
    write_clue_network(DATA / "clue_network.npz", numbering, senses, heads)


if __name__ == "__main__":
    main()
