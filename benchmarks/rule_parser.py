"""The rule parser on a treebank's raw text: accuracy with and without frames and counts, speed,
how time grows with the text, and `preferences` with and without *de*.

python -m benchmarks.rule_parser ancora-dev.conllu
"""

import argparse
import gc
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import despre_kg
from benchmarks.methods import Baseline
from despre_kg.evaluation.attachment import score_attachment
from despre_kg.evaluation.quadruple_scores import evaluate_quadruples
from despre_kg.formats.conllu_reader import ConlluSentence, read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.graph.vocabulary import GR, local_name
from despre_kg.learning.catalog import load_method
from despre_kg.learning.labelled import gold_phrases, sentence_quadruples
from despre_kg.learning.quadruples import LabelledQuadruple, Quadruple
from despre_kg.parse import Word

# With no counts, de goes to the nearest word and the rest to the verb. Equals go by their names.
BY_NEARNESS = """
gr:by_de a gr:Rule ; gr:priority {priority} ; gr:arc "nmod" ; gr:side gr:right ;
    gr:dependent "Phrase case(de)|mark(de)" ; gr:head "PhraseHead" .
gr:by_verb a gr:Rule ; gr:priority {priority} ; gr:arc "obl" ; gr:side gr:right ;
    gr:dependent "Phrase" ; gr:head "Verbal|Participle" .
gr:by_word a gr:Rule ; gr:priority {priority} ; gr:arc "nmod" ; gr:side gr:right ;
    gr:dependent "Phrase" ; gr:head "PhraseHead" .
"""
PARTS = ("accuracy", "growth", "preferences")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.rule_parser", description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--only", choices=PARTS, help="measure one thing")
    args = parser.parse_args()
    gold = list(read_conllu(read_text(args.treebank).split("\n"), str(args.treebank)))
    for name, measure in zip(PARTS, (accuracy, growth, preferences), strict=True):
        if args.only in (None, name):
            measure(gold)


def accuracy(gold: Sequence[ConlluSentence]) -> None:
    """The speed is that of one core, with cold caches, from text to results."""
    print(
        "| Phrases go by | `uas` | `plain` | `not_de` | `vnpn` | Words a second |\n"
        + "|---" * 6
        + "|"
    )
    words = sum(len(sentence.words) for sentence in gold)
    for name, frames, counts in (
        ("frames, then counts", True, True),
        ("counts", False, True),
        ("frames, then nearness", True, False),
        ("nearness", False, False),
    ):
        analyzer = _analyzer(frames, counts)
        began = time.process_time()
        documents = list(analyzer.pipe((sentence.text for sentence in gold), lines=True))
        speed = words / (time.process_time() - began)
        scores = score_attachment(gold, documents).scores
        figures = [scores["uas"], *(scores[k]["accuracy"] for k in ("plain", "not_de", "vnpn"))]
        print(f"| {name} | {' | '.join(f'{x:.1f}' for x in figures)} | {speed:,.0f} |", flush=True)


def _analyzer(frames: bool, counts: bool) -> despre_kg.Analyzer:
    analyzer = despre_kg.load(parser="rules", strategy="frames")
    if not counts:
        counted = [rule for rule in analyzer._parser.grammar.rules if rule.choice == "counts"]
        turtle = f"@prefix gr: <{GR}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
        turtle += "".join(f"gr:{local_name(r.iri)} owl:deprecated true .\n" for r in counted)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "nearness.ttl")
            path.write_text(turtle + BY_NEARNESS.format(priority=counted[0].priority), "utf-8")
            analyzer = despre_kg.load(parser="rules", strategy="frames", extend=path)
    if not frames:
        analyzer._parser = analyzer._parser.with_knowledge(analyzer._knowledge, with_frames=False)
    return analyzer


def growth(gold: Sequence[ConlluSentence]) -> None:
    """Time stays linear if a word costs the same in a longer text, and in a longer sentence."""
    analyzer = despre_kg.load(parser="rules", strategy="frames")
    prose = " ".join(sentence.text for sentence in gold[:30]) + "\n\n"
    chain = "vio la casa de la playa con el amigo que vive en el pueblo y "
    analyzer(prose + chain)
    print("\n| Text | Words | Microseconds a word |\n|---|---|---|")
    for name, unit, sizes in (("prose", prose, (1, 4, 16)), ("one sentence", chain, (6, 24, 384))):
        for size in sizes:
            gc.collect()  # or one text would pay for freeing the analyzers before it
            began = time.process_time()
            words = sum(len(sentence.words) for sentence in analyzer(unit * size).sentences)
            cost = (time.process_time() - began) / words * 1e6
            print(f"| {name} | {words:,} | {cost:.0f} |", flush=True)


def preferences(gold: Sequence[ConlluSentence]) -> None:
    """Calvo measured on all the phrases of running text, so *de* is in the last two sets."""
    quadruples = [found[0] for sentence in gold for found in sentence_quadruples(sentence.words)]
    sets = {
        "quadruples without *de*": [q for q in quadruples if q.quadruple.preposition != "de"],
        "with *de*": quadruples,
        "running text": [found for sentence in gold for found in _running(sentence.words)],
    }
    methods = {f"always the {site}": Baseline(site) for site in ("verb", "noun")}
    methods |= {f"`{name}`": load_method(name) for name in ("preferences", "preferences:balanced")}
    headings = (f"{name} ({len(found):,})" for name, found in sets.items())
    print(f"\n| Precision, coverage | {' | '.join(headings)} |\n|---|---|---|---|")
    for name, method in methods.items():
        scores = [evaluate_quadruples(found, method) for found in sets.values()]
        cells = (f"{score['precision']:.1f}, {score['coverage']:.1f}" for score in scores)
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def _running(words: Sequence[Word]) -> Iterator[LabelledQuadruple]:
    """Yield each nominal phrase that modifies the last verb, or the last noun after that verb."""
    for marker, object_ in gold_phrases(words):
        before = words[: marker.id - 1][::-1]
        verb = next((word for word in before if word.upos == "VERB"), None)
        noun = next((word for word in before if word.upos == "NOUN"), None)
        if verb and noun and verb.id < noun.id and object_.head in (verb.id, noun.id):
            quadruple = Quadruple.in_sentence(verb, noun, marker.lemma.lower(), object_)
            if quadruple and quadruple.object.endswith("/n"):
                yield LabelledQuadruple(quadruple, "verb" if object_.head == verb.id else "noun")


if __name__ == "__main__":
    main()
