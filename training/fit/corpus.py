"""The training examples. Parses are kept in the work folder, since frames change more often."""

import pickle
from pathlib import Path

from despre_kg.common.cache import content_hash
from despre_kg.common.resources import DATA
from despre_kg.disambiguation.choosing.strategies import FramesOnly
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parse
from despre_kg.parsing.builtin import BuiltinParser
from training.fit.examples import Example, examples_of
from training.fit.labels import training_labels
from training.treebank import read_treebank


def training_examples(
    data: Path, work: Path, knowledge: Knowledge, senses_only: bool = False
) -> list[Example]:
    """Return the labelled prepositions, with their candidates and frames."""
    trees = read_treebank(data / "treebanks/ancora-train.conllu.xz")
    labels = training_labels(data, trees)
    treebank = {tree.text for tree in trees}
    # The shipped parser knows the treebank by heart; an early one errs on it as on new text.
    parses = _parses(sorted(treebank), work / "early", work) | _parses(
        sorted(labels.keys() - treebank), DATA, work
    )
    disambiguator = Disambiguator(knowledge, FramesOnly())
    examples: list[Example] = []
    for text, by_start in labels.items():
        if wanted := {
            at: label for at, label in by_start.items() if label.senses or not senses_only
        }:
            examples += examples_of(parses[text], wanted, disambiguator)
    return examples


def _parses(texts: list[str], model: Path, work: Path) -> dict[str, Parse]:
    code = [DATA.parent / "parse.py", *sorted(DATA.parent.glob("parsing/*.py"))]
    key = content_hash(
        *map(Path.read_bytes, [model / "parser.onnx", model / "wordlist.npz", *code])
    )
    saved = work / f"parses-{key}.pickle"
    parses: dict[str, Parse] = pickle.loads(saved.read_bytes()) if saved.exists() else {}
    if missing := [text for text in texts if text not in parses]:
        parser = BuiltinParser(model)
        parses |= {text: next(parser.parse(text, lines=True)) for text in missing}
        saved.write_bytes(pickle.dumps(parses))
    return {text: parses[text] for text in texts}
