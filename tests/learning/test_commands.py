"""`learn`, `--statistics`, the statistical strategies, and `evaluate` on quadruples."""

import json
import subprocess
import sys

import pytest

import despre_kg
from despre_kg.learning.catalog import METHODS, load_method
from despre_kg.learning.counts import OBJECT, tallied
from despre_kg.learning.labelled import read_quadruples
from despre_kg.learning.quadruples import Quadruple
from despre_kg.learning.storage import read_counts, to_bytes

pytestmark = pytest.mark.usefixtures("fixed_trees")

TEXT = "El niño compró un libro. Mi hermana vive en una casa.\n\n"
SENTENCE = "Compré una casa con jardín."
TREEBANK = "".join(
    f"{at}\t{word}\t{lemma}\t{upos}\t_\t_\t{head}\t{label}\t_\t_\n"
    for at, (word, lemma, upos, head, label) in enumerate(
        [
            ("Compré", "comprar", "VERB", 0, "root"),
            ("una", "uno", "DET", 3, "det"),
            ("casa", "casa", "NOUN", 1, "obj"),
            ("con", "con", "ADP", 5, "case"),
            ("jardín", "jardín", "NOUN", 1, "obl"),
        ],
        1,
    )
)


@pytest.fixture
def write(tmp_path):
    def written(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return written


@pytest.fixture
def favouring(write):
    """Writes counts in which a head has been seen with *con jardín*."""

    def counts(head):
        frequencies = {(term, "", ""): 9 for term in (head, "jardín/n")}
        made = tallied(triples={(head, "con", "jardín/n"): 7}, frequencies=frequencies)
        return write("mine.npz", to_bytes(made))

    return counts


def test_learn_counts_text_and_merges_earlier_counts(cli, write, tmp_path):
    first, both = tmp_path / "first.counts", tmp_path / "both.npz"
    assert cli("learn", write("a.txt", TEXT), "-o", first).status == 0
    assert read_counts(first).triples.count("vivir/v", "en", "casa/n") == 1
    stdin = "Mi padre compró dos libros.".encode()
    assert cli("learn", first, "-", "-o", both, "--min-count", 2, stdin=stdin).status == 0
    triples = read_counts(both).triples
    assert triples.count("comprar/v", OBJECT, "libro/n") == 2
    assert triples.count("vivir/v", "en", "casa/n") == 0


def test_two_jobs_write_the_same_file_as_one(cli, write, tmp_path):
    corpus = [write(f"{number}.txt", TEXT * number) for number in (1, 2, 3)]
    for jobs in (1, 2):
        assert cli("learn", *corpus, "-o", tmp_path / f"{jobs}.npz", "--jobs", jobs).status == 0
    assert (tmp_path / "1.npz").read_bytes() == (tmp_path / "2.npz").read_bytes()
    assert read_counts(tmp_path / "2.npz").triples.count("comprar/v", OBJECT, "libro/n") == 6


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("empty.txt", "\n", "no words to learn from"),
        ("cut.npz", b"PK\x03\x04", "or damaged"),
        ("paper.pdf", b"%PDF-1.7", "a PDF file"),
    ],
)
def test_a_bad_corpus_leaves_the_old_counts_alone(cli, write, name, content, message):
    old = write("old.npz", "precious")
    status, _, err = cli("learn", write(name, content), "-o", old)
    assert (status, old.read_text()) == (2, "precious")
    assert name in err and message in err


def test_learn_does_not_overwrite_its_corpus(cli, write):
    corpus = write("a.txt", TEXT)
    assert cli("learn", corpus, "-o", corpus).status == 2
    assert corpus.read_text(encoding="utf-8") == TEXT


@pytest.mark.parametrize(
    "name", [name for name in METHODS if name not in ("collins-brooks", "svm")]
)
def test_each_counting_method_follows_the_users_counts(favouring, name):
    quadruple = Quadruple.of("comprar", "casa", "con", "jardín")
    for head, site in (("comprar/v", "verb"), ("casa/n", "noun")):
        assert load_method(name, favouring(head)).weigh(quadruple).site == site


@pytest.mark.parametrize(("head", "text"), [("comprar/v", "Compré"), ("casa/n", "casa")])
def test_a_strategy_sets_the_head_and_says_why(favouring, head, text):
    analyzer = despre_kg.load(strategy="triples", statistics=favouring(head))
    (found,) = analyzer(SENTENCE).prepositions
    assert found.head.text == text
    assert f"|{head[:-2]} con jardín| = 7, S2 = 49" in found.explain()


def test_abstaining_leaves_the_parsers_head(favouring):
    analyzer = despre_kg.load(strategy="triples", statistics=favouring("vender/v"))
    (found,) = analyzer(SENTENCE).prepositions
    assert found.head == found.parser_head
    assert "a tie, so left to the parser" in found.explain()


def test_the_shipped_supervised_methods_need_no_scikit_learn():
    script = (
        "import sys; sys.modules['sklearn'] = None\n"
        "from despre_kg.learning.catalog import SUPERVISED, load_method\n"
        "from despre_kg.learning.quadruples import Quadruple\n"
        "for method in map(load_method, SUPERVISED):\n"
        "    for words in ('pagar precio de casa', 'poner libro en mesa'):\n"
        "        print(method.weigh(Quadruple.of(*words.split())).site)"
    )
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert out.stdout.split() == ["noun", "verb"] * 2


def test_a_missing_statistics_file_is_named(cli):
    status, _, err = cli("analyze", SENTENCE, "--statistics", "gone.npz")
    assert (status, err) == (2, "despre-kg: error: gone.npz: No such file or directory\n")


def test_evaluate_gives_accuracy_coverage_and_precision(cli, write, favouring):
    gold = write(
        "gold",
        "# V N1 P N2\r\ncomprar casa con jardín N\r\nver\tcasa\tcon\tjardín\tV\r\n\r\n"
        "pintar casa con jardín n\r\nver mar desde casa V\r\n",
    )
    options = "--strategy", "triples", "--statistics", favouring("casa/n"), "--format", "json"
    scores = json.loads(cli("evaluate", gold, *options).out)
    assert scores == {"n": 4, "accuracy": 50, "coverage": 75, "precision": 66.67}


@pytest.mark.parametrize("train", [TREEBANK, "comprar piso con jardín V\n"])
def test_evaluate_trains_on_a_treebank_or_on_quadruples(cli, write, train):
    options = "--strategy", "collins-brooks", "--train", write("train", train), "--format", "json"
    on_quadruples = cli("evaluate", write("gold", "comprar casa con jardín V\n"), *options)
    assert json.loads(on_quadruples.out)["accuracy"] == 100
    on_trees = cli("evaluate", write("gold.conllu", TREEBANK), *options)
    assert json.loads(on_trees.out)["vnpn"] == {"n": 1, "accuracy": 100}


@pytest.mark.parametrize(
    ("gold", "options", "message"),
    [
        ("ver mar desde casa V\n", [], "give --strategy with one of triples"),
        ("ver mar desde\nver mar desde casa V\n", ["--strategy", "svm"], "gold:1: a quadruple is"),
        ("ver mar desde casa V\nver mar en casa X\n", ["--strategy", "svm"], "gold:2: "),
        ("ver mar en casa V\n", ["--strategy", "triples", "--train", "x"], "use collins-brooks or"),
    ],
)
def test_evaluate_refuses_what_it_cannot_score(cli, write, gold, options, message):
    status, _, err = cli("evaluate", write("gold", gold), *options)
    assert status == 2
    assert message in err


@pytest.mark.parametrize("id_", ["", "s7\t"])
def test_tabs_keep_a_field_of_several_words_whole(id_):
    (found,) = read_quadruples([f"{id_}visitar\tamigo\ten\tNueva York\tV\t"], "gold")
    assert found == (Quadruple("visitar/v", "amigo/n", "en", "@name/n"), "verb")


@pytest.mark.parametrize(
    ("gold", "message"),
    [
        ("ver mar en casa V\nponer libro encima de mesa V", "gold:2: .* several words needs tabs"),
        ("poner libro encima de mesa V", "gold:1: .* needs tabs"),
        ("1 ver mar en casa V\n2 ver mar en V", "gold:2: has 5 fields, but line 1 has 6"),
        ("1\tver\t\ten\tcasa\tV", "gold:1: .* a field is missing"),
        ("ver, mar, en, casa, V", "gold:1: .* only spaces or tabs"),
        ('"ver"\t"mar"\t"en"\t"casa"\tV', "gold:1: .* no quotes"),
    ],
)
def test_a_quadruple_that_would_be_misread_is_refused(gold, message):
    with pytest.raises(despre_kg.InputError, match=message):
        read_quadruples(gold.splitlines(), "gold")


@pytest.mark.parametrize("gold", [TREEBANK, "comprar casa con jardín V\n"])
def test_the_encoding_is_that_of_the_training_file_too(cli, write, gold):
    train = write("train", "comprar camión con jardín V\n".encode("mac-roman"))
    options = "--strategy", "collins-brooks", "--train", train, "--encoding", "mac-roman"
    result = cli("evaluate", write("gold", gold.encode("mac-roman")), *options, "--format", "json")
    scores = json.loads(result.out)
    assert scores.get("vnpn", scores)["accuracy"] == 100


@pytest.mark.parametrize(
    "row",
    [
        "ver,mar,en,casa,V",
        "ver;mar;en;casa;V",
        '"ver"\t"mar"\t"en"\t"casa"\t"V"',
        "1\tver\tmar\ten\tcasa\tV\tdudoso",
    ],
)
def test_a_file_in_no_known_format_is_told_the_formats(cli, write, row):
    sheet, gold = write("sheet", row), write("gold", "ver mar en casa V")
    status, _, err = cli("evaluate", sheet)
    assert status == 2 and "sheet: is in none of the formats" in err
    status, _, err = cli("evaluate", gold, "--strategy", "collins-brooks", "--train", sheet)
    assert status == 2 and "sheet: is neither a CoNLL-U treebank nor quadruples" in err


@pytest.mark.parametrize("option", ["--extend x", "--ontology x", "--parser stanza", "--keep-tree"])
def test_options_that_need_sentences_are_refused_on_quadruples(cli, write, option):
    gold = write("gold", "ver mar en casa V")
    status, _, err = cli("evaluate", gold, "--strategy", "triples", *option.split())
    assert status == 2 and f"leave out {option.split()[0]}" in err
