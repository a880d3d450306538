"""How much mending does for spaCy's trees, and how much harm it does to trees that are right.

    python benchmarks/other_parsers.py DATA

DATA holds treebanks/ancora-dev.conllu.xz and senses/dev-pairs.jsonl. The exit status is 1 unless
attachment rises by 20 points on the pairs, and does not fall on the treebank.
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

import spacy

import despre_kg
from despre_kg import Analyzer, Document
from despre_kg.adapters.whole_tokens import moves
from despre_kg.evaluation.attachment import score_attachment
from despre_kg.evaluation.label_files import read_labels
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition
from despre_kg.evaluation.outcomes import percent
from despre_kg.formats.conllu_reader import ConlluSentence, conllu_lines, read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.formats.table import aligned
from despre_kg.learning.labelled import gold_phrases

SLICES = ("all", "not_de", "vnpn")
WANTED_GAIN = 20


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--model", default="es_core_news_sm", help="the spaCy pipeline")
    args = parser.parse_args()
    conllu = read_text(args.data / "treebanks/ancora-dev.conllu.xz")
    treebank = list(read_conllu(conllu_lines(conllu), "ancora-dev"))
    pairs = read_labels(read_text(args.data / "senses/dev-pairs.jsonl"), "dev-pairs")

    nlp = spacy.load(args.model, exclude=["ner"])
    texts = [item.text for item in (*treebank, *pairs)]
    docs = dict(zip(texts, nlp.pipe(texts, batch_size=64), strict=True))
    keeping, mending = despre_kg.load(keep_tree=True), despre_kg.load()
    before = scores(lambda text: keeping.from_spacy(docs[text]), pairs, treebank)
    after = scores(lambda text: mending.from_spacy(docs[text]), pairs, treebank)

    print(f"{args.model} {nlp.meta['version']}; percent of phrases with the right head")
    rows = [
        [name, *(f"{score:.2f}" for score in row.values())]
        for name, row in (("spaCy", before), ("mended", after))
    ]
    print(aligned([["", *before], *rows]))
    print(f"The treebank's own heads that mending keeps: {kept(conllu, treebank, mending):.2f}%")
    return int(after["pairs"] - before["pairs"] < WANTED_GAIN or after["all"] < before["all"])


def scores(
    analyze: Callable[[str], Document],
    pairs: list[LabelledPreposition],
    treebank: list[ConlluSentence],
) -> dict[str, float]:
    """Score the pairs, and the treebank as `despre-kg evaluate` does."""
    found = score_attachment(treebank, (analyze(sentence.text) for sentence in treebank)).scores
    return {
        "pairs": percent([has_right_head(analyze(item.text), item) for item in pairs], 2),
        **{name: found[name]["accuracy"] for name in SLICES},
        "UAS": found["uas"],
    }


def has_right_head(document: Document, item: LabelledPreposition) -> bool:
    return any(
        sentence.start + found.start == item.start
        and found.head is not None
        and sentence.start + found.head.start == item.head_start
        for sentence in document.sentences
        for found in sentence.prepositions
    )


def kept(conllu: str, treebank: list[ConlluSentence], analyzer: Analyzer) -> float:
    """Return the share of a treebank's phrases that stay where its annotators put them."""
    sentences = zip(treebank, analyzer.from_conllu(conllu).sentences, strict=True)
    flags = []
    for gold, sentence in sentences:
        moved = moves(gold.words, sentence.words)
        flags += [object_.id not in moved for _, object_ in gold_phrases(gold.words)]
    return percent(flags, 2)


if __name__ == "__main__":
    sys.exit(main())
