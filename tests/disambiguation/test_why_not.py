"""A frame that did not give the reading says why, and its mend works."""

import re

import pytest

import despre_kg
from despre_kg.errors import InputError
from tests.support import PREFIXES
from tests.trees import tree

CUBES, POT = "Corta el queso en cubos.", "Compré una olla de barro."
MINE = """
my:cut_into a dk:Frame ; dk:sense dk:en.x5 ; dk:agent dk:CuttingVerb ; dk:passive dk:Shape .
my:definite a dk:Frame ; dk:sense dk:en.1 ; dk:passiveForm dk:definite ;
    dk:passiveExceptLemma "cubo" ; dk:pairedWith dk:de .
my:weak a dk:Frame ; rdfs:label "marco débil"@es ; dk:sense dk:de.3 ; dk:agentLemma "olla" ;
    dk:weight -3.0 .
my:wide a dk:Frame ; dk:sense dk:con.6 ; dk:passive dk:Food .
my:narrow a dk:Frame ; dk:sense dk:con.7 ; dk:passiveLemma "leche" .
my:eve a dk:Frame ; dk:sense dk:a.4 ; dk:passiveLemma "través" ; dk:weight 1.0 .
my:diced a dk:FixedPhrase ; rdfs:label "en cubos" ; dk:relation dk:relation.manner ;
    dk:verbObject dk:Fruit .
dk:food_with_ingredient owl:deprecated true .
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("why_not") / "mine.ttl"
    path.write_text(PREFIXES + MINE, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def mine(path):
    return despre_kg.load(extend=path)


def said(analyzer, text, frame=None):
    return analyzer(text).prepositions[0].explain(frame)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            CUBES,
            r"cut_into: it did not match\n.*only \d+% of the uses of “cubo” are in dk:Shape",
        ),
        (CUBES, "“cubo” does not have the form definite"),
        (CUBES, "“cubo” is excluded"),
        (CUBES, "no phrase nearby has de"),
        (CUBES, r"why not diced: it did not match\n *verb's object: "),
        (POT, r"why not weak: it did not win\n *de.3 loses to de.4"),
        (
            "Tomo café con leche.",
            r"why not wide: it did not win\n *the rule narrow is more specific",
        ),
        ("Miró a través del cristal.", "part of the expression dk:a_través_de"),
    ],
)
def test_each_of_the_users_frames_says_why_not(mine, text, expected):
    assert re.search(expected, said(mine, text))


def test_frames_that_won_or_are_for_another_preposition_are_not_listed(analyzer, mine):
    explanation = said(mine, "Tomo café con leche.")
    assert "why not narrow" not in explanation and "cut_into" not in explanation
    assert "why not" not in said(analyzer, CUBES)


@pytest.mark.parametrize(
    "conditions",
    [
        'dk:sense dk:de.5 ; dk:agentLemma "botella"',
        'dk:sense dk:de.5 ; dk:agent dk:Container ; dk:passiveExceptLemma "barro"',
        "dk:sense dk:de.5 ; dk:agent dk:Vehicle ; dk:passive dk:Person",
        "dk:sense dk:de.4 ; dk:agent dk:Container ; dk:passive dk:Metal",  # it is de.4 already
    ],
)
def test_a_frame_for_other_phrases_gets_a_line_and_its_mends_only_on_request(extension, conditions):
    analyzer = despre_kg.load(extend=extension(f"my:f a dk:Frame ; {conditions} ."))
    assert "why not f: it did not match; " in said(analyzer, POT)
    assert "mend:" not in said(analyzer, POT) and "mend:" in said(analyzer, POT, "f")


def test_the_mends_mend(mine, path, extension):
    label = re.search("`(dk:Shape .*)`", said(mine, CUBES))[1]
    weight = re.search("`(dk:weight .*)`", said(mine, POT))[1]
    mended = despre_kg.load(extend=[path, extension(f"{label} . my:weak {weight} .")])
    assert [found.sense for found in mended(f"{CUBES} {POT}").prepositions] == ["en.x5", "de.3"]
    assert "frame: weak" in said(mended, POT)


@pytest.mark.parametrize("name", ["weak", "my:weak", "http://example.org/mine#weak", "Marco débil"])
def test_a_frame_is_named_in_any_way(mine, name):
    assert "why not weak" in said(mine, POT, name)


def test_any_frame_can_be_asked_about(analyzer, mine):
    assert "it did not match" in said(analyzer, "Vino con su hermano.", "dk:food_with_ingredient")
    assert "it counts" in said(analyzer, "Tomo café con leche.", "food_with_ingredient")
    assert "it is switched off" in said(mine, "Tomo café con leche.", "food_with_ingredient")
    with pytest.raises(InputError, match="did you mean dk:food_with_ingredient"):
        said(analyzer, POT, "food_with_ingrediant")


def test_the_command_says_when_the_frames_preposition_is_not_there(
    cli, analyzer, monkeypatch, caplog
):
    monkeypatch.setattr("despre_kg.cli.explain.load_analyzer", lambda args: analyzer)
    result = cli("explain", POT, "--frame", "food_with_ingredient")
    assert result.status == 0 and "is for “con”" in result.err + caplog.text


def test_a_label_is_named_with_the_shipped_frames_that_ask_for_its_class(extension):
    labelled = despre_kg.load(extend=extension('dk:Dish skos:altLabel "milanesa"@es .'))
    out = said(labelled, "Pidió una milanesa a caballo.")
    assert "your files put “milanesa” in dk:Dish (the shipped ontology has it there already)" in out
    assert re.search(r"dish_named_by_style: it did not match\n.*not have the form definite", out)
    assert out.count("why not") <= 3
    assert "your files" not in said(labelled, POT)


@pytest.mark.parametrize(
    ("text", "spec", "lemma", "read_as"),
    [
        (
            "Finca linda con ríos",
            "Finca/NOUN/0/root linda:lindo/ADJ/1/amod con/ADP/4/case ríos:río/NOUN/2|1/obl",
            "lindar",
            "ADJ “lindo”",
        ),
        (
            "Ana fue con ellos",
            "Ana/PROPN/2/nsubj fue:ser/VERB/0/root con/ADP/4/case ellos/PRON/2/obl",
            "ir",
            "VERB “ser”",
        ),
    ],
)
def test_a_form_read_as_another_word_comes_first_and_its_mend_works(
    extension, text, spec, lemma, read_as
):
    def explained(turtle):
        disambiguator = despre_kg.load(extend=extension(turtle))._disambiguator
        return disambiguator.analyze(tree(text, spec)).prepositions[0].explain("f")

    frame = f'my:f a dk:Frame ; dk:sense dk:con.x1 ; dk:weight 20 ; dk:agentLemma "{lemma}"@es'
    out = explained(f"{frame} .").partition("why not f: it did not match\n")[2]
    assert f"was read as the {read_as}, not as “{lemma}”" in out.splitlines()[0]
    [mend] = re.findall("mend: .*`(.*)`", out)
    start = ". my:w a dk:Word ;" if "inflectedForm" in mend else ";"
    assert "f: it counts" in explained(f"{frame} {start} {mend} .")


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        ("dk:de.3 ; dk:agent dk:Material ; dk:passive dk:Container", "the wrong way round"),
        ('dk:con.7 ; dk:agentLemma "olla" ; dk:passiveLemma "barro"', "of “con”, not of “de”"),
    ],
)
def test_a_mix_up_in_a_frame_is_named(extension, frame, expected):
    analyzer = despre_kg.load(extend=extension(f"my:f a dk:Frame ; dk:sense {frame} ."))
    assert expected in said(analyzer, POT)


def test_a_verb_of_the_frames_class_that_was_read_as_a_noun_is_named(extension):
    frame = "my:f a dk:Frame ; dk:sense dk:para.x1 ; dk:agent dk:CookingVerb ."
    parse = tree("Cocina para bodas", "Cocina:cocina/NOUN/0/root para/ADP/3/case bodas/NOUN/1/nmod")
    [found] = despre_kg.load(extend=extension(frame))._disambiguator.analyze(parse).prepositions
    assert "was read as the NOUN “cocina”, not as “cocinar”" in found.explain()


def test_the_command_names_slips_and_words_that_are_no_prepositions(cli, extension, caplog):
    turtle = 'my:f a dk:Frame ; dk:sense dk:sobre.2 ; dk:weight 1 . dk:Fod skos:altLabel "pan" .'
    result = cli("explain", "--extend", extension(turtle), "Abrió el sobre.")
    assert "why not f: “sobre” was tagged NOUN" in result.out
    assert "did you mean dk:Food?" in result.err + caplog.text
