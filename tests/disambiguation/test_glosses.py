"""Every simple preposition's meaning is named in Spanish."""

import re

import pytest

import despre_kg
from despre_kg.common.resources import ONTOLOGY
from despre_kg.graph.knowledge import Knowledge

TRANSLATED = """\
1	Hablé	hablar	VERB	_	VerbForm=Fin	0	root	_	Gloss=spoke
2	sobre	sobre	ADP	_	_	3	case	_	Gloss=about
3	política	política	NOUN	_	_	1	obl	_	Gloss=politics

"""


def gloss(analyzer, text):
    return analyzer(text).prepositions[0].gloss


def test_every_shipped_sense_has_a_gloss():
    assert [sense.id for sense in Knowledge().ontology.senses.values() if not sense.gloss] == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Compré dos mesas de madera.", "hecho de"),
        ("La mesa es de madera.", "hecho de"),
        ("Mi hermana vive en Rosario.", "situado en"),
        ("Todo depende del clima.", "régimen de depender"),
        ("La bicicleta de mi tío es roja.", "propiedad de"),
        ("La puerta de la casa es roja.", "parte de"),
        ("La hermana de mi amigo canta.", "pariente de"),
        ("El presidente de la empresa dimitió.", "con cargo en"),
        ("Los miembros del partido votaron.", "miembro de"),
    ],
)
def test_the_gloss_names_the_kind_of_meaning_uninflected(analyzer, text, expected):
    assert gloss(analyzer, text) == expected


def test_the_frame_that_gives_the_gloss_is_not_its_own_rival(analyzer):
    explanation = analyzer("La hermana de Marta canta.").prepositions[0].explain()
    assert "dk:relative_of_person" in explanation
    assert "next best: de.1 " not in explanation


def test_an_extension_changes_glosses_and_a_frame_without_one_takes_its_senses(extension):
    path = extension("""
        dk:de.4 dk:gloss "de la materia"@es .
        dk:relative_of_person dk:gloss "familiar de"@es .
        my:f a dk:Frame ; dk:sense dk:de.5 ; dk:agentLemma "mochila" ; dk:gloss "lleno de"@es .
        my:g a dk:Frame ; dk:sense dk:de.1 ; dk:agentLemma "guitarra" ; dk:weight 9 .""")
    analyzer = despre_kg.load(extend=path)
    assert gloss(analyzer, "Una mesa de madera.") == "de la materia"
    assert gloss(analyzer, "La hermana de mi amigo canta.") == "familiar de"
    assert gloss(analyzer, "Una mochila de libros.") == "lleno de"
    assert gloss(analyzer, "La guitarra de mi tío es roja.") == "perteneciente a"


def test_an_ontology_without_glosses_falls_back_on_replacements_and_labels(tmp_path):
    copy = tmp_path / "copy.ttl"
    without = re.sub(r' ;\n +dk:gloss "[^"]*"@es', "", ONTOLOGY.read_text(encoding="utf-8"))
    copy.write_text(without, encoding="utf-8")
    analyzer = despre_kg.load(ontology=copy)
    assert gloss(analyzer, "Una mesa de madera.") == "hecho de"
    assert gloss(analyzer, "Mi hermana vive en Rosario.") == "lugar"


@pytest.mark.parametrize("format_", ["table", "json", "conllu", "turtle", "html"])
def test_every_format_gives_the_gloss(quick_cli, format_):
    assert "régimen de depender" in quick_cli("analyze", "--format", format_, "Depende de ti.").out


def test_a_treebanks_own_gloss_is_kept(analyzer):
    once = analyzer.from_conllu(TRANSLATED).to_conllu()
    assert {"Gloss=about", "SenseGloss=acerca de"} <= set(re.split(r"[|\t\n]", once))
    assert analyzer.from_conllu(once).to_conllu() == once
