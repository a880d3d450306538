"""Senses, heads and replacements, on fixed trees."""

import pytest

import despre_kg

pytestmark = pytest.mark.usefixtures("fixed_trees")


@pytest.mark.parametrize(
    ("text", "rewritten"),
    [
        ("Compré dos vasos de cristal.", "Compré dos vasos hechos de cristal."),
        ("Vendo  unas mesas de madera.\r\n", "Vendo  unas mesas hechas de madera.\r\n"),
        ("Trajo dos ollas de arroz.", "Trajo dos ollas que contenían arroz."),
        ("Cené con el alcalde.", "Cené en compañía del alcalde."),
        ("Hablamos del viaje.", "Hablamos acerca del viaje."),
        ("COMPRÓ UNA MESA DE MADERA", "COMPRÓ UNA MESA HECHA DE MADERA"),
        ("La mesa es de madera.", "La mesa es de madera."),
        ("Ven a cenar conmigo.", "Ven a cenar conmigo."),
        ("¿Con quién cenas?", "¿Con quién cenas?"),
        ("Todo depende del clima.", "Todo depende del clima."),
    ],
)
def test_rewriting_reads_as_spanish_and_keeps_the_rest(analyzer, text, rewritten):
    assert analyzer(text).rewritten == rewritten


def test_the_other_reading_is_available_with_its_score(analyzer):
    [found] = analyzer("Veo un gato con un telescopio.").prepositions
    assert (found.head.text, found.sense) == ("Veo", "con.1")
    other = next(r for r in found.alternatives if r.head.text == "gato")
    assert other.sense == "con.7"
    assert 0 < other.score < found.confidence


@pytest.mark.parametrize(
    ("text", "unit", "kind", "relation"),
    [
        ("Miró a través del cristal.", "a través de", "compound", "path"),
        ("Cerraron debido a la nieve.", "debido a", "compound", "cause"),
        ("Sin embargo, nadie vino.", "sin embargo", "fixed", "opposition"),
        ("a traves de los montes", "a través de", "compound", "path"),
    ],
)
def test_an_expression_is_reported_once_as_a_unit(analyzer, text, unit, kind, relation):
    [found] = analyzer(text).prepositions
    assert (found.lemma, found.kind, found.relation) == (unit, kind, relation)


def test_a_fixed_phrase_is_attached_by_its_meaning(analyzer):
    [found] = analyzer("Cruzó el pasillo de puntillas.").prepositions
    assert (found.kind, found.head.text, found.function) == ("fixed", "Cruzó", "adjunct")


def test_a_preposition_inside_a_name_is_marked_and_kept(analyzer):
    document = analyzer("El Banco de España subió los tipos.")
    [found] = document.prepositions
    assert (found.kind, found.sense, document.rewritten) == ("name", None, document.text)


@pytest.mark.parametrize(
    ("text", "function", "label"),
    [
        ("El juez convocó al empresario.", "direct_object", "obj"),
        ("Presentó la ley a los diputados.", "indirect_object", "iobj"),
        ("Todo depende del clima.", "argument", "obl:arg"),
        ("El mural fue pintado por los alumnos.", "agent", "obl:agent"),
        ("Cenamos en la terraza.", "adjunct", "obl"),
        ("Compró una mesa de madera.", "noun_modifier", "nmod"),
        ("La mesa es de madera.", "predicate", "root"),
    ],
)
def test_function_agrees_with_the_label(analyzer, text, function, label):
    [found] = analyzer(text).prepositions
    assert (found.function, found.object.deprel) == (function, label)


def test_the_frames_strategy_is_despre_as_published():
    frames = despre_kg.load(strategy="frames")
    heads = [p.head.text for p in frames("Franz toma café con leche con su hermano.").prepositions]
    assert heads == ["café", "toma"]
    assert frames("Una silla de hierro.").prepositions[0].sense == "de.4"
    assert frames("Un polinomio de hierro.").prepositions[0].sense != "de.4"


def test_the_parser_strategy_moves_no_head():
    text = "Comió arroz con palillos. Comió arroz con pollo. Lavó la olla con tapa con jabón."
    found = despre_kg.load(strategy="parser")(text).prepositions
    assert len(found) == 4
    assert all(p.sense and p.head.id == p.parser_head.id for p in found)
