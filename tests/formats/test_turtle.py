import gzip
import json

import pytest
from rdflib import RDF, Graph, Literal, Namespace, URIRef

from despre_kg.common.resources import ONTOLOGY
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.turtle import turtle_chunk
from despre_kg.graph import vocabulary

DK, NIF = Namespace(vocabulary.DK), Namespace(vocabulary.NIF)
POT = "Compré una olla de barro."
TEXT = f"{POT} Tomo café con leche. Cené con mi hermano. {POT}"


@pytest.fixture
def turtle(analyzer):
    return lambda text, **place: turtle_chunk(analyzer(text), Chunk(text, **place))


def graph_of(turtle):
    return Graph().parse(data=turtle, format="turtle")


def test_a_preposition_links_to_its_sense_frame_and_lemmas(turtle):
    graph = graph_of(turtle("Compré dos ollas de barro."))
    (use,) = graph.subjects(RDF.type, DK.Occurrence)
    assert graph.value(use, DK.hasSense) == DK["de.4"]
    assert graph.value(use, DK.hasFrame) == DK.artifact_made_of_material
    assert graph.value(use, DK.head / DK.lemma) == Literal("olla", lang="es")
    assert graph.value(use, DK.object / NIF.beginIndex).toPython() == 20


def test_offsets_cut_each_anchor_from_text_that_stays_text(turtle):
    text = '😀 Ven conmigo al cafe\u0301 "del \\ mar" """ . <a> \x07 a pesar de todo.'
    graph = graph_of(turtle(text))
    anchors = dict(graph.subject_objects(NIF.anchorOf))
    assert {"conmigo", "al", "del"} <= set(map(str, anchors.values()))
    for node, anchor in anchors.items():
        sentence = str(graph.value(node, NIF.referenceContext / NIF.isString))
        begin, end = (int(graph.value(node, index)) for index in (NIF.beginIndex, NIF.endIndex))
        assert sentence in text and sentence[begin:end] == str(anchor)
        assert len(list(graph.objects(node, DK.lemma))) == 1


def test_no_two_strings_share_nifs_key(turtle):
    graph = graph_of(turtle("Vámonos del pueblo con Eva. Dámelo y ven conmigo, a pesar del frío."))
    parts = (NIF.referenceContext, NIF.beginIndex, NIF.endIndex)
    keys = [tuple(graph.value(node, part) for part in parts) for node in graph.subjects(parts[0])]
    assert len(keys) == len(set(keys)) and all(None not in key for key in keys)
    words = {str(graph.value(word, NIF.anchorOf)) for word in graph.subjects(RDF.type, NIF.Word)}
    assert {"con", "migo", "Dá", "me", "lo", "Vámo", "nos"} <= words


def test_every_word_is_in_the_tree(turtle):
    graph = graph_of(turtle("Eva compró dos ollas de barro."))
    words = {str(graph.value(w, NIF.anchorOf)): w for w in graph.subjects(RDF.type, NIF.Word)}
    assert set(words) == {"Eva", "compró", "dos", "ollas", "de", "barro", "."}
    assert graph.value(words["Eva"], DK.dependsOn) == words["compró"]
    assert graph.value(words["Eva"], DK.deprel) == Literal("nsubj")
    assert graph.value(words["de"], DK.dependsOn) == graph.value(words["de"], DK.object)
    assert graph.value(words["dos"], NIF.nextWord) == words["ollas"]
    assert (words["ollas"], DK.feature, Literal("Number=Plur")) in graph
    assert (words["barro"], DK.fits, DK.Material) in graph


@pytest.mark.parametrize("before", ["**Ayer** 😀 ", "llueve y " * 250], ids=["markup", "long line"])
def test_classes_stay_with_their_words(analyzer, before):
    text = before + "compré una olla de barro."
    graph = graph_of(turtle_chunk(analyzer(text, lines=True), Chunk(text)))
    words = {str(graph.value(w, NIF.anchorOf)) for w in graph.subjects(DK.fits, DK.Material)}
    assert words == {"barro"}


def test_a_records_fields_keep_their_names_and_types(quick_cli, tmp_path):
    record = {"text": POT, "país": "MX", "nota (1/5)": 4, "visto": True, "autor": None}
    (tmp_path / "a.jsonl").write_text(json.dumps(record))
    graph = graph_of(quick_cli("analyze", "-i", tmp_path / "a.jsonl", "--format=turtle").out)
    fields = {
        vocabulary.field_name(name): value.toPython()
        for _, name, value in graph
        if name.startswith(vocabulary.FIELD)
    }
    assert fields == {"país": "MX", "nota (1/5)": 4, "visto": True}
    assert graph.query('ASK { [] field:país "MX" ; dk:placeUnit "row" }').askAnswer


def test_iris_do_not_depend_on_chunks_and_differ_between_files(turtle):
    whole = set(graph_of(turtle(f"{POT} {POT}", name="a.txt")))
    pieces = turtle(POT, name="a.txt") + turtle(POT, name="a.txt", start=len(POT) + 1)
    assert set(graph_of(pieces)) == whole
    joined = graph_of(pieces + turtle(POT, name="b.txt") + turtle(""))
    assert len(set(joined.subjects(RDF.type, DK.Occurrence))) == 3


def test_every_term_is_declared(turtle):
    declared = ONTOLOGY.read_text(encoding="utf-8")
    for term in {term for triple in graph_of(turtle(TEXT)) for term in triple if term in DK}:
        assert f"\n{vocabulary.short(term)} a " in declared


def test_a_users_own_sense_is_linked_by_its_iri(cli, extension):
    path = extension("""
        my:clay a dk:Sense ; skos:notation "de.clay" ; dk:preposition dk:de ;
            dk:relation dk:relation.material .
        [] a dk:Frame ; dk:sense my:clay ; dk:passiveLemma "barro"@es .""")
    graph = graph_of(cli("analyze", POT, "--format=turtle", "--extend", path).out)
    assert list(graph.objects(None, DK.hasSense)) == [URIRef("http://example.org/mine#clay")]


def test_the_corpus_queries_answer_their_questions(cli, turtle, tmp_path):
    (tmp_path / "a.ttl.gz").write_bytes(gzip.compress(turtle(TEXT, name="a").encode()))
    (tmp_path / "b.ttl").write_text(turtle(POT, name="b"), encoding="utf-16")
    (tmp_path / "c.ttl").write_text(
        turtle("Vino con Eva.", name="c")
        .replace('"frames"', '"default"')
        .replace('"statistics"', '"default"'),
        encoding="utf-8",
    )
    for query, row in {
        "made-of": "olla,barro,3\r\n",
        "sense-counts": "#de.4,de: material,3\r\n",
        "concordance --bind=sense=con.6": "Cené ,con, mi hermano.,",
        "complements --bind=word=café": "con,attribute,leche,1\r\n",
        "verb-arguments": ",cenar,,con,hermano,company\r\n",
        "missing-frames": ",con,Eva,1,Vino con Eva.\r\n",
    }.items():
        assert row in cli("query", *query.split(), "--data", tmp_path, "--format=csv").out


def test_data_can_be_piped_in(cli, turtle):
    out = cli("query", "made-of", "--data=-", stdin=turtle(POT).encode()).out
    assert out.split()[3:] == ["olla", "barro", "1"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'<urn:a> <urn:b> 1 .\n{"text": "JSON"}', "corpus:2: broken Turtle"),
        (gzip.compress(b"<urn:a> <urn:b> 1 .\n" * 100)[:-10], "corpus: cannot be decompressed"),
    ],
    ids=["not Turtle", "cut short"],
)
def test_broken_data_is_named(cli, tmp_path, content, message):
    (tmp_path / "corpus").write_bytes(content)
    status, out, err = cli("query", "made-of", "--data", tmp_path / "corpus")
    assert (status, out) == (2, "") and message in err
