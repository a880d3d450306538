"""What an extension can switch off, exclude, and ask of a verb or an expression."""

import pytest

import despre_kg
from tests.support import PREFIXES

MINE = """
dk:food_with_ingredient owl:deprecated true .
dk:a_través_de owl:deprecated true .
dk:a_veces owl:deprecated false .
dk:sin.3 owl:deprecated true .
my:woven a dk:Frame ; dk:sense dk:de.4 ; dk:agent dk:Artifact ; dk:passiveLemma "ixtle", "yute" ;
    dk:agentExceptLemma "sombrero"@es ; dk:passiveExceptLemma "yute"@es .
my:tests_positive a dk:Frame ; dk:sense dk:en.x4 ; dk:agentLemma "dar"@es ;
    dk:verbObjectLemma "positivo"@es .
my:animal_walks a dk:Frame ; dk:sense dk:por.2 ; dk:agentLemma "pasear"@es ;
    dk:verbSubject dk:Animal ; dk:verbObjectForm dk:absent .
my:around_noon a dk:CompoundPreposition ; rdfs:label "al filo de"@es ; dk:passive dk:Time ;
    dk:relation dk:relation.time ; dk:replacement "cerca de"@es .
my:on_the_edge a dk:CompoundPreposition ; rdfs:label "al filo de"@es ; dk:weight 0.0 ;
    dk:relation dk:relation.place ; dk:passiveExceptLemma "cuchillo"@es .
my:looks_at a dk:Frame ; dk:sense dk:en.x4 ; dk:passiveLemma "calidad"@es .
my:roughly a dk:FixedPhrase ; rdfs:label "a ojo"@es ; dk:relation dk:relation.manner ;
    dk:replacement "sin medir"@es .
"""


@pytest.fixture(scope="module")
def mine(tmp_path_factory):
    path = tmp_path_factory.mktemp("conditions") / "mine.ttl"
    path.write_text(PREFIXES + MINE, encoding="utf-8")
    return despre_kg.load(extend=path)


def frame(analyzer, text):
    return analyzer(text).prepositions[0].frame.rpartition("#")[2]


def names(matches):
    return [match.frame.rpartition("#")[2] for match in matches]


def test_a_deprecated_frame_no_longer_matches(analyzer, mine):
    assert "food_with_ingredient" in names(analyzer.match("café", "con", "leche"))
    assert "food_with_ingredient" not in names(mine.match("café", "con", "leche"))


def test_a_deprecated_sense_is_never_reported(analyzer, mine):
    text = "Se fue sin pagar."
    assert analyzer(text).prepositions[0].sense == "sin.3"
    assert mine(text).prepositions[0].sense != "sin.3"


def test_the_words_of_a_deprecated_expression_are_ordinary_prepositions(mine):
    assert [p.kind for p in mine("Miró a través de la ventana.").prepositions] == ["simple"] * 2
    assert mine("A veces llueve.").prepositions[0].kind == "fixed"


def test_a_later_file_switches_a_frame_on_again(extension):
    off = extension("dk:food_with_ingredient owl:deprecated true .", "off.ttl")
    on = extension("dk:food_with_ingredient owl:deprecated false .", "on.ttl")
    found = despre_kg.load(extend=[off, on]).match("café", "con", "leche")
    assert "food_with_ingredient" in names(found)


@pytest.mark.parametrize(
    ("text", "wanted", "matches"),
    [
        ("Compré una bolsa de ixtle.", "woven", True),
        ("Compré dos sombreros de ixtle.", "woven", False),
        ("Compré una bolsa de yute.", "woven", False),
        ("El ciclista dio positivo en la prueba.", "tests_positive", True),
        ("El ciclista dio un discurso en la prueba.", "tests_positive", False),
        ("El perro pasea por el parque.", "animal_walks", True),
        ("El perro quiere pasear por el parque.", "animal_walks", True),
        ("La señora pasea por el parque.", "animal_walks", False),
        ("El perro pasea su juguete por el parque.", "animal_walks", False),
    ],
)
def test_excluded_lemmas_and_the_verbs_arguments_decide_a_match(mine, text, wanted, matches):
    assert (frame(mine, text) == wanted) is matches


def test_a_bare_triple_has_no_object_to_offer(mine):
    assert "tests_positive" not in names(mine.match("dar", "en", "prueba"))


def test_an_empty_replacement_leaves_the_preposition(analyzer, extension):
    text = "Quiero un café con leche."
    [found] = analyzer(text).prepositions
    assert found.replacement
    removed = despre_kg.load(extend=extension(f'<{found.frame}> dk:replacement "" .'))(text)
    assert (removed.rewritten, removed.prepositions[0].sense) == (text, found.sense)


def test_the_reading_of_an_expression_follows_its_conditions(mine):
    [time] = mine("Llegó al filo del mediodía.").prepositions
    [place] = mine("Camina al filo del barranco.").prepositions
    assert (time.relation, time.decided_by, time.confidence) == ("time", "rule", 1.0)
    assert (place.relation, place.decided_by, place.confidence) == ("place", "frames", 0.5)
    assert {p.kind for p in mine("Se acercó al filo del cuchillo.").prepositions} == {"simple"}


def test_an_expression_is_replaced_whole(mine):
    assert mine("Llegó al filo del mediodía.").rewritten == "Llegó cerca del mediodía."
    assert mine("A ojo echa la sal.").rewritten == "Sin medir echa la sal."


def test_a_rule_that_beats_an_expression_leaves_its_last_preposition_reported(mine):
    found = mine("Hemos mejorado en calidad del aire.").prepositions
    assert [(p.text, p.kind) for p in found] == [("en", "simple"), ("del", "simple")]
