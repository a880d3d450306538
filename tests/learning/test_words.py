"""`analyzer.words`, exported preferences, and the classes that unknown nouns borrow."""

import subprocess
import sys
from dataclasses import FrozenInstanceError
from math import log2

import numpy as np
import pytest
from pytest import approx

import despre_kg
from despre_kg import InputError, Neighbour
from despre_kg.graph.borrowing import borrowed
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.vocabulary import DK, WN
from despre_kg.learning.counts import OBJECT, SUBJECT, tallied
from despre_kg.learning.neighbours import neighbours_of_unknown
from despre_kg.learning.selection import Selection
from despre_kg.learning.storage import StoredNeighbours, to_bytes

pytestmark = pytest.mark.usefixtures("fixed_trees")

FOODS = "pan queso tlayuda"
SEEN = {
    ("beber", OBJECT): "cerveza vino leche zumo",
    ("beber", SUBJECT): "niño hombre mujer",
    ("leer", OBJECT): "novela carta poema",
    ("leer", SUBJECT): "profesor alumno",
    ("pilotar", OBJECT): "avión barco",
    ("vivir", "en"): "ciudad aldea",
    ("pensar", "en"): "idea problema",
    ("acariciar", OBJECT): "perro caballo conejo oveja vaca",
    ("usar", OBJECT): "martillo palanca taladro destornillador alicates",
    **{(verb, OBJECT): FOODS for verb in ("comer", "cocinar", "hornear", "masticar")},
}
COUNTS = tallied(
    triples={
        (f"{verb}/v", role, f"{noun}/n"): 7
        for (verb, role), nouns in SEEN.items()
        for noun in nouns.split()
    }
)
FOOD_RULE = "my:rule a dk:Frame ; dk:sense dk:con.7 ; dk:passive dk:Food .\n"
TURKEY_BIRD = WN + "01794158-n"
RULE = "http://example.org/mine#rule"
SENTENCE = "Quiero un plato con tlayudas."


@pytest.fixture(scope="module")
def taxonomy():
    return Knowledge().taxonomy


@pytest.fixture(scope="module")
def counts_file(tmp_path_factory, taxonomy):
    path = tmp_path_factory.mktemp("words") / "mine.npz"
    path.write_bytes(to_bytes(COUNTS, neighbours_of_unknown(COUNTS, taxonomy)))
    return path


@pytest.fixture(scope="module")
def words(counts_file):
    return despre_kg.load(statistics=counts_file).words


def test_words_with_the_same_contexts_are_alike(words):
    assert words.similar("Pan") == [Neighbour("queso", 1.0), Neighbour("tlayuda", 1.0)]
    assert words.similar("comer", most=1) == [Neighbour("cocinar", 1.0)]
    assert words.similar("comer", upos="NOUN") == words.similar("zzz") == []


def test_beber_prefers_liquids(words):
    best = words.preferences("beberse")[0]
    assert best.label in ("beverage", "liquid")
    assert set(best.nouns) == {"cerveza", "vino", "leche", "zumo"}
    with pytest.raises(FrozenInstanceError):
        best.label = "stone"


def test_preferences_depend_on_the_role(words):
    assert set(words.preferences("beber", "subject")[0].nouns) <= {"niño", "hombre", "mujer"}
    assert set(words.preferences("vivir", "en")[0].nouns) == {"ciudad", "aldea"}
    assert words.preferences("beber", "contra") == words.preferences("zzz") == []


def test_association_on_paper():
    lexicon = Lexicon(
        {"agua": "agua\tliquid-n\t1", "pan": "pan\tbread-n\t1"},
        {"liquid-n": "liquid\tthing-n", "bread-n": "bread\tthing-n", "thing-n": "thing"},
    )
    # The weights are 2 and 1 for beber, and 3 for comer: liquids have 2/3 against 2/6.
    triples = {("beber/v", "agua/n"): 3, ("beber/v", "pan/n"): 1, ("comer/v", "pan/n"): 7}
    counts = tallied(triples={(verb, OBJECT, noun): n for (verb, noun), n in triples.items()})
    found = Selection(counts.triples, lexicon).associations("beber/v", OBJECT)
    assert found == {WN + "liquid-n": approx(2 / 3 * log2(2))}


def test_the_verb_shifts_a_nouns_senses(words):
    def bird(verb):
        return next(sense for sense in words.senses("pavo", verb) if sense.synset == TURKEY_BIRD)

    assert bird("comer").probability < bird("comer").frequency < bird("acariciar").probability
    assert bird("zzz").probability == approx(bird("zzz").frequency, abs=0.002)
    assert sum(sense.probability for sense in words.senses("pavo", "comer")) == approx(1, abs=0.002)
    assert words.senses("tlayuda", "comer") == []


def test_the_subject_is_found_in_either_order_even_for_unseen_nouns(words):
    for nouns in (("whisky", "abogado"), ("abogado", "whisky")):
        roles = words.roles("beber", *nouns)
        assert (roles.subject, roles.object) == ("abogado", "whisky")
    assert words.roles("zzz", "xxx", "yyy") == despre_kg.Roles("xxx", "yyy", 0.5)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda words: words.similar(" "), "is not a word"),
        (lambda words: words.roles("beber", None, "vino"), "is not a word"),
        (lambda words: words.similar("pan", upos="n"), "unknown part of speech"),
        (lambda words: words.similar("pan", most=0), "above 0"),
        (lambda words: words.preferences("beber", "objeto"), "unknown role"),
    ],
)
def test_a_bad_question_is_refused(words, ask, message):
    with pytest.raises(InputError, match=message):
        ask(words)


def test_exported_preferences_answer_the_named_query(cli, counts_file, tmp_path):
    data = tmp_path / "preferences.ttl"
    export = "ontology", "preferences", "--statistics", counts_file, "-o"
    assert cli(*export, data).status == 0
    assert '"pilotar"' not in data.read_text()  # seen 14 times
    status, out, _ = cli("query", "preferences", "--data", data, "--bind", "verb=beber")
    assert status == 0 and "subject" in out and ("beverage" in out or "liquid" in out)
    assert cli(*export, counts_file).status == 2


def test_exporting_preferences_warns_of_the_wait(cli, counts_file, caplog):
    assert cli("ontology", "preferences", "--statistics", counts_file).status == 0
    assert "can take a minute" in caplog.text


def test_an_unknown_noun_borrows_and_the_explanation_says_so(counts_file, extension):
    (found,) = despre_kg.load(statistics=counts_file, extend=extension(FOOD_RULE))(
        SENTENCE
    ).prepositions
    assert found.frame == RULE
    assert "tlayuda ≈ pan, queso (borrowed from similar words) → Food" in found.explain()


@pytest.mark.parametrize(
    "listing", ['dk:Tool skos:altLabel "tlayuda"@es .', 'dk:Food dk:excludedWord "tlayuda"@es .']
)
def test_a_listed_word_never_borrows(counts_file, extension, listing):
    analyzer = despre_kg.load(statistics=counts_file, extend=extension(FOOD_RULE + listing))
    (found,) = analyzer(SENTENCE).prepositions
    assert found.frame != RULE and "borrowed" not in found.explain()


def test_only_what_the_neighbours_agree_on_is_borrowed(taxonomy):
    def classes(*neighbours):
        found = borrowed(taxonomy, "zzz", [Neighbour(word, 0.2) for word in neighbours])
        return [origin.class_.removeprefix(DK) for origin in found]

    assert classes("queso", "martillo", "abogado") == ["PhysicalEntity"]
    assert classes("queso", "tristeza") == classes("queso") == classes() == []


def test_learn_stores_the_neighbours_of_unknown_nouns_even_when_it_prunes(cli, tmp_path):
    (tmp_path / "raw.npz").write_bytes(to_bytes(tallied(frequencies={("pan/n", "", ""): 9})))
    (tmp_path / "more.npz").write_bytes(to_bytes(COUNTS))
    output = tmp_path / "out.npz"
    assert cli("learn", *tmp_path.glob("*.npz"), "-o", output, "--min-count", 8).status == 0
    stored = StoredNeighbours(output)
    assert [neighbour.word for neighbour in stored.of("tlayuda")] == ["pan", "queso"]
    assert stored.of("pan") == []


@pytest.mark.parametrize("line", [b"tlayuda pan", b"tlayuda pan nan", b"tlayuda", b"\xff 1"])
def test_damaged_neighbours_are_refused(tmp_path, line):
    np.savez(tmp_path / "bad.npz", neighbours=np.frombuffer(line, np.uint8))
    with pytest.raises(InputError, match="damaged"):
        StoredNeighbours(tmp_path / "bad.npz").of("tlayuda")


def test_borrowing_does_not_import_scipy(counts_file):
    code = (
        f"import sys, despre_kg; despre_kg.load(statistics=sys.argv[1])({SENTENCE!r}); "
        "sys.exit('scipy' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, counts_file], check=True)
