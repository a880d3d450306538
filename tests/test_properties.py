"""What holds for any string."""

import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from udtools.validator import Validator

from despre_kg.corpus.chunks import cut_text
from despre_kg.corpus.cuts import at_line_end, between_sentences
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.output import WRITERS, encoded
from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.trees import find_cycle

EXAMPLES = 120
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=EXAMPLES)

WORDS = (
    "de del al con conmigo a en por el La Tomo café leche dárselo Sr. EE. UU. etc. A. 3,5 CON DEL "
    "pa pal x d niñ@s al/a la del/la consigo me fue Al cdta. él-con "
    "través pesar sin embargo olla barro comiendo. Entonces www.a.es a@b.es"
).split()
SIGNS = [
    *'.,¿?¡!"«»()-—…_|#=:',
    *(
        "\n",
        "\r\n",
        "\r",
        "\n\n",
        "-\n",
        "\u00ad\n",
        "\t",
        "\x0b",
        "\x0c",
        "\x1c",
        "\x85",
        "\u2028",
    ),
    *("\x00", "\x1b", "\u00a0", "\u00ad", "\u200b", "\u200d", "\ufeff", "\u0301", "\u0338"),
    *("**", "_", "<i>", "</i>", "<br>", "</p>", "[1]", "[", "](a)", "&amp;", "&nbsp;", "¹", ":)"),
    *("\ud800", "\udce9", "😋", "\ufe0f", "İ", "ß", "ﬁ", "\u1100", "\u1161"),
]
pieces = st.one_of(
    st.sampled_from(WORDS).map("{} ".format),
    st.sampled_from(WORDS),
    st.sampled_from(SIGNS),
    st.characters(exclude_categories=()),
)
texts = st.lists(pieces, max_size=40).map("".join)


@pytest.fixture(scope="module")
def validator():
    return Validator(lang="ud", level=2)


def visible(text):
    return "".join(text.replace("\ufeff", "").split())


@seeded
@given(texts, st.booleans())
def test_offsets_are_right_and_no_character_is_lost(analyzer, text, lines):
    document, tokens, rewritten = analyzer(text, lines=lines), [], False
    for sentence in document.sentences:
        assert text[sentence.start : sentence.start + len(sentence.text)] == sentence.text
        spans = dict.fromkeys((word.start, word.end) for word in sentence.words)
        tokens += [sentence.text[start:end] for start, end in spans]
        for found in sentence.prepositions:
            assert sentence.text[found.start : found.end] == found.text
            assert found.explain()
            rewritten |= found.replacement is not None
    assert visible("".join(tokens)) == visible(text)
    assert rewritten or document.rewritten == text


@seeded
@given(texts, st.booleans())
def test_every_sentence_is_one_tree_and_valid_conllu(analyzer, validator, text, lines):
    document = analyzer(text, lines=lines)
    for sentence in document.sentences:
        heads = [word.head for word in sentence.words]
        assert heads.count(0) == 1 and find_cycle([0, *heads]) is None
    conllu = io.StringIO(document.to_conllu().encode().decode())
    assert validator.validate_file_handle(conllu).passed()


@seeded
@given(texts)
def test_with_lines_each_line_gives_one_line_of_json(analyzer, text):
    document = analyzer(text, lines=True)
    outputs = {name: encoded(w.body(document, Chunk(text))).decode() for name, w in WRITERS.items()}
    lines = filter(visible, text.replace("\r", "\n").split("\n"))
    found = [json.loads(line)["text"] for line in outputs["json"].splitlines()]
    assert len(found) == len(list(lines))


@settings(seeded, max_examples=20)
@given(st.randoms(use_true_random=True), st.lists(pieces, min_size=1), st.booleans())
def test_chunks_give_the_sentences_of_the_whole_text(random, rare, lines):
    stock = [*rare, *(word + " " for word in WORDS)]
    text = "".join(random.choices(stock, k=2500))
    found, start = [], 0
    for chunk, _ in cut_text([text], at_line_end if lines else between_sentences, 3500):
        found += [[(start + a, start + b) for a, b in s] for s in split_sentences(chunk, lines)]
        start += len(chunk)
    assert start == len(text)
    assert found == list(split_sentences(text, lines))
