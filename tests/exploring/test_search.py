"""A corpus gives the same answers, whichever kind of file it is read from."""

import gzip
import json
import random
from functools import partial

import pytest
from pyoxigraph import RdfFormat, Store, parse, serialize

from despre_kg.corpus.analysis import document_of
from despre_kg.corpus.inputs import Corpus
from despre_kg.errors import InputError
from despre_kg.exploring.overview import overview
from despre_kg.exploring.search import Search
from despre_kg.exploring.sources import DataFiles
from despre_kg.formats.output import WRITERS
from despre_kg.formats.reading import list_files
from despre_kg.graph.querying import run_query
from despre_kg.graph.sparql import query_text
from despre_kg.graph.vocabulary import DK
from despre_kg.readers.opened import InputOptions
from tests.support import REVIEWS, ROOT

KINDS = ["reviews.csv", "turtle", "json", "shuffled.nt.gz"]


@pytest.fixture(scope="module")
def folder(analyzer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    (folder / "reviews.csv").write_text(REVIEWS, encoding="utf-8")
    chunks = list(Corpus(list_files([folder / "reviews.csv"]), InputOptions()).chunks())
    for name in ("turtle", "json"):
        bodies = (WRITERS[name].body(document_of(chunk, analyzer), chunk) for chunk in chunks)
        (folder / name).write_text("".join(bodies), encoding="utf-8")
    triples = list(parse(path=folder / "turtle", format=RdfFormat.TURTLE))
    random.Random(0).shuffle(triples)
    (folder / KINDS[3]).write_bytes(gzip.compress(serialize(triples, format=RdfFormat.N_TRIPLES)))
    return folder


@pytest.fixture(scope="module")
def read(analyzer):
    return lambda *paths: DataFiles(list_files(paths), InputOptions()).index(analyzer, lambda: None)


def objects(index, fields=(), **filters):
    hits = Search(index, filters, dict(fields), "object").hits()
    return [hit.sentence.prepositions[hit.at].object.text for hit in hits]


def stored(index):
    store = Store()
    for part in index.data:
        part.load_into(store)
    return store


@pytest.mark.parametrize("kind", KINDS)
def test_each_filter_finds_its_phrases(read, folder, kind):
    index = read(folder / kind)
    found = partial(objects, index)
    assert found() == ["barro", "frío", "hermano", "madera", "rojo", "mí"]
    assert found(preposition="CON") == ["hermano", "mí"]
    assert found(preposition="a pesar de") == found(object="fri\u0301o") == ["frío"]
    assert found(sense="de.4") == found(relation="material") == ["barro", "madera"]
    assert found(head="mesa") == found(head_class=DK + "Furniture") == ["madera"]
    assert found(object_class=DK + "Person") == ["hermano", "mí"]
    assert found({"country": "ES"}) == ["madera", "rojo"]
    assert found({"country": "ES"}, sense="de.4", least="0,01") == ["madera"]
    assert found(most="0") == found(frame=DK + "none") == found(head="' OR 1 --") == []
    (hit,) = Search(index, {"head": "olla"}).hits()
    assert "barro" in found(frame=hit.sentence.prepositions[hit.at].frame)
    assert (hit.origin.label, hit.origin.fields) == ("row 2", {"country": "MX"})
    assert ("de.4", "material", 2) in Search(index).senses()
    assert overview(index).fields["country"] == ["ES", "MX", "AR"]


@pytest.mark.parametrize("kind", KINDS)
def test_sparql_sees_the_same_readings(read, folder, kind):
    rows = run_query(stored(read(folder / kind)), query_text("made-of"))
    assert [row["material"].value for row in rows] == ["madera", "barro"]


def test_a_verbs_subject_and_object_stand_beside_its_phrase(read, tmp_path):
    (tmp_path / "a.txt").write_text("Eva cortó el pan con un cuchillo.", encoding="utf-8")
    (row,) = run_query(stored(read(tmp_path / "a.txt")), query_text("verb-arguments"))
    assert [term.value for term in row] == "Eva cortar pan con cuchillo instrument".split()


def test_raw_text_is_to_sparql_what_its_turtle_is(read, folder):
    assert set(stored(read(folder / "reviews.csv"))) == set(stored(read(folder / "turtle")))


def test_turtle_gives_its_trees_back(read, folder):
    def trees(kind):
        return [
            (
                [(w.text, w.lemma, w.upos, w.head, w.deprel) for w in hit.sentence.words],
                [word.id for word in hit.sentence.prepositions[hit.at].words],
            )
            for hit in Search(read(folder / kind), order="object").hits()
        ]

    assert trees("shuffled.nt.gz") == trees("reviews.csv")


def test_a_sentence_given_twice_counts_once(read, folder):
    assert overview(read(folder / "turtle", folder / "reviews.csv")).sentences == 5


def test_turtle_of_the_first_release_is_read_without_trees(read):
    counted = overview(read(ROOT / "tests" / "promises" / "first_release" / "analysis.ttl"))
    assert counted.without_tree == counted.sentences and "de.4" in counted.choices["sense"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"text": "Una', "json:2: broken JSON"),
        ('{"text": "Una olla."}', "json:2: this is not a sentence"),
        ('{"text": "", "prepositions": [{"start": "0"}]}', "json:2: preposition 1 is not"),
        ('{"text": "", "prepositions": [], "fields": []}', "json:2: 'fields' is not"),
    ],
)
def test_a_bad_line_is_named(read, folder, tmp_path, line, message):
    first = (folder / "json").read_text(encoding="utf-8").partition("\n")[0]
    (tmp_path / "json").write_text(f"{json.dumps(json.loads(first))}\n{line}\n")
    with pytest.raises(InputError, match=message):
        read(tmp_path / "json")


def test_analyses_in_another_shape_are_said_to_be_analysed_anew(read, folder, tmp_path, caplog):
    lines = (folder / "json").read_text(encoding="utf-8").splitlines()
    (tmp_path / "all.json").write_text(f"[{','.join(lines)}]", encoding="utf-8")
    assert overview(read(tmp_path / "all.json")).without_tree == 0
    assert "all.json: saved analyses must be one JSON object a line" in caplog.text


def test_turtle_that_is_cut_short_or_changes_is_named(read, folder, tmp_path):
    whole, path = (folder / "turtle").read_text(encoding="utf-8"), tmp_path / "a.ttl"
    path.write_text(whole, encoding="utf-8")
    index = read(path)
    path.write_text(whole[: whole.index("#word=3> a")].rpartition("\n")[0], encoding="utf-8")
    with pytest.raises(InputError, match="a.ttl: has changed"):
        stored(index)
    with pytest.raises(InputError, match="a.ttl: the sentence .* is not whole"):
        read(path)
