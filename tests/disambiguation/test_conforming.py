"""Whatever a network says, the tree that is shown follows UD's guidelines."""

import random
import re
import subprocess
import sys
from dataclasses import replace

import pytest

from despre_kg.disambiguation.choosing.strategies import ParserOnly
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.document import Document
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.trees import is_tree
from tests.trees import listed_trees, tree


@pytest.fixture(scope="module")
def analyze():
    return Disambiguator(Knowledge(), ParserOnly()).analyze


HEADS = {
    "Trabaja/VERB/0/root sólo/ADV/1/advmod en/ADP/4/case Lima/PROPN/2/obl": ("Trabaja", "VERB"),
    "Ha:haber/AUX/2/aux comido/VERB/0/root en/ADP/4/case casa/NOUN/1/obl": ("comido", "VERB"),
    "Será:ser/AUX/0/root en/ADP/3/case mayo/NOUN/1/obl": ("Será", "VERB"),
    "Quiero/VERB/0/root la:el/DET/1/obj/Def de/ADP/4/case Eva/PROPN/2/nmod": ("la", "PRON"),
}


@pytest.mark.parametrize(("spec", "head"), HEADS.items())
def test_a_head_is_a_content_word(analyze, spec, head):
    text = re.sub(r"[:/]\S+", "", spec)
    [found] = analyze(tree(text, spec)).prepositions
    assert (found.head.text, found.head.upos) == head


def test_a_fixed_expression_says_what_it_works_as(analyze):
    spec = "Mira/VERB/0/root a/ADP/6/case través/NOUN/2/fixed de/ADP/2/fixed "
    spec += "+el/DET/6/det agua/NOUN/1/obl"
    assert analyze(tree("Mira a través del agua", spec)).words[1].feats == "ExtPos=ADP"


def test_a_verb_keeps_its_nearest_subject(analyze):
    words = analyze(
        tree("Eva ella canta", "Eva/PROPN/3/nsubj ella/PRON/3/nsubj canta/VERB/0/root")
    ).words
    assert [word.deprel for word in words] == ["dislocated", "nsubj", "root"]


def test_scrambled_trees_become_valid(analyze, tmp_path):
    """Each parse has a few heads and labels changed at random, as no network would."""
    picker, sentences = random.Random(0), []
    texts = [text.replace(" con ", ", con ") for text in listed_trees()]
    parses = [parse for _, parse in BuiltinParser().parse_all(texts * 3, lines=True)]
    labels = sorted({word.deprel for parse in parses for word in parse.words} - {"root"})
    labels += ["appos", "cc", "conj", "csubj", "flat", "fixed", "aux"]
    for parse in parses:
        words = parse.words[:]
        for word in picker.choices([w for w in words if w.head], k=2):
            changed = words[:]
            head = picker.randint(1, len(words))
            changed[word.id - 1] = replace(word, head=head, deprel=picker.choice(labels))
            words = changed if is_tree([w.head for w in changed]) else words
        sentences.append(analyze(replace(parse, words=words)))
    path = tmp_path / "scrambled.conllu"
    path.write_text(Document("", tuple(sentences)).to_conllu(), encoding="utf-8")
    command = [sys.executable, "-m", "udtools.cli", "--lang", "es", "--level", "5", str(path)]
    done = subprocess.run(command, capture_output=True, text=True)
    errors = [line for line in done.stderr.splitlines() if "WARNING" not in line]
    assert done.returncode == 0, "\n".join(errors)
