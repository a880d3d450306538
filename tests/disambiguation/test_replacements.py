"""A replacement is made only where it reads as Spanish, unless it is the user's own."""

import pytest

import despre_kg
from despre_kg.errors import OntologyError
from despre_kg.graph.knowledge import Knowledge

MEASURE = "Agrega un vaso de leche a la masa."


@pytest.mark.parametrize(
    "text",
    [
        "Ganó una medalla de plata.",
        "Trabaja en una fábrica de vidrio.",
        MEASURE,
        "Se bebió una botella de agua.",
        "Los menores de doce años entran gratis.",
        "Este aparato sirve para medir la humedad.",
        "Necesitas dos días para pensarlo.",
        "Tengo a la niña con fiebre.",
        "Voy a por pan.",
        "Compré mesas de madera y de hierro.",
        "Leímos El Evangelio según Jesucristo.",
        "Corrió durante diez minutos.",
        "Nació el 3 de mayo de 1973.",
        "Trabajó como carpintero.",
        "Le metieron la mano en el bolsillo.",
        "Por eso apoyo tu propuesta.",
        "Me pinché el dedo con una aguja.",
        "Tom culpa a Ana por sus errores.",
        "Cierra la puerta para que el perro no salga.",
        "¿Vendiste la moto para pagar el viaje?",
        "Usan el río para regar.",
        "Soñó con una cuchara de madera.",
    ],
)
def test_the_preposition_stays_where_a_replacement_would_spoil_the_sentence(analyzer, text):
    assert analyzer(text).rewritten == text


@pytest.mark.parametrize(
    ("text", "replacement"),
    [
        ("Vivo en una casa con jardín.", "que tiene"),
        ("Vivían en unas casas con jardín.", "que tenían"),
        ("Mi hermana busca una casa con jardín.", "que tenga"),
        ("Mi hermana buscaba una casa con jardín.", "que tuviera"),
        ("Mi hermana busca la casa con jardín.", "que tiene"),
        ("Ella cogió una caja de juguetes.", "que contenía"),
    ],
)
def test_a_relative_clause_takes_the_tense_and_mood_of_its_sentence(analyzer, text, replacement):
    assert analyzer(text).prepositions[-1].replacement == replacement


@pytest.mark.parametrize(
    ("text", "replacement"),
    [
        ("Cerraron el puerto por una tormenta.", "a causa de"),
        ("Cortó el pan con un cuchillo.", "usando"),
        ("Vendieron la casa para pagar las deudas.", "con el fin de"),
        ("Cerraron la puerta para que el perro no saliera.", "a fin de"),
        ("Subieron el peaje para reducir el tráfico.", "a fin de"),
        ("La regula el decreto 12, de 3 de marzo.", "de fecha"),
        ("Se espolvorea de canela.", "con"),
        ("Escribió un libro sobre la guerra.", "acerca de"),
        ("Vivió allí por tres años.", "durante"),
        ("Asistió como presidenta del club.", "en calidad de"),
        ("Lo expulsaron por haber mentido.", "por el hecho de"),
        ("Se casaron en 1973.", "en el año"),
        ("Consultó por un dolor abdominal.", "debido a"),
        ("A los dos meses repitieron el análisis.", "al cabo de"),
        ("Leímos las sentencias del tribunal.", "emitidas por"),
        ("Visitó varios países europeos, como Italia y Grecia.", "como por ejemplo"),
    ],
)
def test_an_ambiguous_preposition_is_replaced(analyzer, text, replacement):
    assert analyzer(text).prepositions[0].replacement == replacement


def test_every_shipped_replacement_has_conditions():
    frames = Knowledge().ontology.frames
    assert [frame.iri for frame in frames if frame.settles_replacement] == []


def test_a_replacement_is_not_repeated_in_a_sentence(analyzer):
    text = "Vendió la casa para pagar las deudas y vendió el coche para pagar la boda."
    assert analyzer(text).rewritten.count("con el fin de") == 1


def test_the_explanation_names_the_condition_that_kept_the_preposition(analyzer):
    assert "not replaced" not in analyzer("Una mesa de madera.").prepositions[0].explain()
    assert 'not replaced by "que contiene"' in analyzer(MEASURE).prepositions[0].explain()


def test_users_change_replacements_and_conditions(extension):
    path = extension("""
        dk:container_of_food dk:replacement "lleno de"@es .
        dk:material_object owl:deprecated true .
        dk:fits_purpose_infinitive dk:agentExceptLemma "mentir"@es .
        my:worn a dk:Frame ; dk:sense dk:con.7 ; dk:passiveLemma "huipil" ;
            dk:replacement "que viste" ; dk:replaceIf my:seen .
        my:seen a dk:Condition ; dk:governorLemma "ver" ; dk:passiveForm dk:adjacent .""")
    analyzer = despre_kg.load(extend=path)
    assert analyzer(MEASURE).rewritten == "Agrega un vaso lleno de leche a la masa."
    assert analyzer("Vi un robot de hierro.").prepositions[0].replacement == "hecho de"
    assert analyzer("Ella mintió para ganar.").prepositions[0].replacement is None
    assert analyzer("Ella vio mujeres con huipil.").prepositions[0].replacement == "que vestían"
    assert analyzer("Hay mujeres con huipil.").prepositions[0].replacement is None


@pytest.mark.parametrize(
    ("turtle", "message"),
    [
        ("dk:put_on_surface dk:replaceIf dk:clear_readin .", "did you mean dk:clear_reading"),
        ("dk:put_on_surface dk:passiveForm dk:adjacent .", "only a dk:Condition can ask for"),
        ("dk:put_on_surface dk:minConfidence 0.9 .", "belongs on a dk:Condition"),
    ],
)
def test_a_misplaced_condition_is_refused(extension, turtle, message):
    with pytest.raises(OntologyError, match=message):
        despre_kg.load(extend=extension(turtle))
