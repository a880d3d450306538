"""A shipped expression with several meanings gets the one that its words call for."""

import pytest


@pytest.mark.parametrize(
    ("text", "words", "relation"),
    [
        ("Llegaron alrededor de 200 turistas.", "alrededor de", "quantity"),
        ("Plantó rosas alrededor de la casa.", "alrededor de", "place"),
        ("Salimos dentro de dos semanas.", "dentro de", "time"),
        ("El gato duerme dentro de la caja.", "dentro de", "place"),
        ("Viajó mucho a lo largo de su vida.", "a lo largo de", "time"),
        ("Caminamos a lo largo de la playa.", "a lo largo de", "path"),
        ("Estaba a punto de salir.", "a punto de", "time"),
        ("Monta las claras a punto de nieve.", "a punto de", "attribute"),
    ],
)
def test_the_object_tells_the_reading(analyzer, text, words, relation):
    [found] = [p for p in analyzer(text).prepositions if p.lemma == words]
    assert found.relation == relation


def test_only_an_expression_with_one_meaning_is_certain(analyzer):
    one, several = analyzer("Sin embargo, vive cerca de la playa.").prepositions
    assert (one.decided_by, several.decided_by) == ("rule", "frames")
    assert 0.5 < several.confidence < one.confidence


@pytest.mark.parametrize("text", ["Hizo frente a la deuda.", "Sufre una pérdida de memoria."])
def test_words_in_their_own_right_are_no_expression(analyzer, text):
    assert [found.kind for found in analyzer(text).prepositions] == ["simple"]
