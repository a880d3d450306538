"""The on-disk store, on a lexicon of one word, and `analyzer.graph`."""

import gc
import gzip
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from rdflib import RDFS, SKOS, Graph, Literal, Namespace

import despre_kg
from despre_kg.common.cache import cached_folder, cached_json
from despre_kg.graph import lexicon, store, vocabulary
from despre_kg.graph.files import read_source
from despre_kg.graph.querying import run_query
from despre_kg.graph.sparql import query_text
from despre_kg.graph.store import KEPT_STORES, open_store
from despre_kg.graph.view import rdflib_graph
from tests.support import PREFIXES

DK, WN = Namespace(vocabulary.DK), Namespace(vocabulary.WN)
OLLA = Literal("olla", lang="es")


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """An empty cache, and a tiny lexicon."""
    tiny = tmp_path / "lexicon.ttl.gz"
    tiny.write_bytes(gzip.compress(f'{PREFIXES} my:pot rdfs:label "olla"@es .'.encode()))
    for module in (lexicon, store):
        monkeypatch.setattr(module, "LEXICON", tiny)
    monkeypatch.setattr(store, "with_grammar", list)  # which would add its own triples
    monkeypatch.setenv("DESPRE_KG_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def ontology(extension):
    return lambda word: extension(f'my:A rdfs:label "{word}"@es .')


def words(opened):
    return {row["w"].value for row in run_query(opened, "SELECT ?w { [] rdfs:label ?w }")}


def test_an_edit_shows_at_once_and_does_not_reload_the_lexicon(cache, ontology, monkeypatch):
    assert words(open_store(ontology("uno"))) == {"olla", "uno"}
    monkeypatch.setattr(store, "add_lexicon", None)
    assert words(open_store(ontology("dos"))) == {"olla", "dos"}
    monkeypatch.setattr(store, "layered_store", None)
    assert words(open_store(ontology("uno"))) == {"olla", "uno"}


def test_old_stores_are_pruned_even_under_a_reader(cache, ontology):
    first = open_store(ontology("uno"))
    for number in range(KEPT_STORES + 1):
        open_store(ontology(number))
    assert len(list(cache.glob("store-*"))) == KEPT_STORES
    assert words(first) == {"olla", "uno"}


@pytest.mark.parametrize(
    "damage",
    [
        lambda file: file.unlink(),
        lambda file: file.write_bytes(b""),
        lambda file: file.write_bytes(
            bytes(byte ^ 1 for byte in file.read_bytes()[:9]) + file.read_bytes()[9:]
        ),
    ],
    ids=["deleted", "emptied", "bits flipped"],
)
def test_a_damaged_cache_is_rebuilt(cache, ontology, damage, caplog):
    open_store(ontology("uno"))
    for file in {file.stat().st_ino: file for file in cache.glob("*/*.sst")}.values():
        damage(file)
    assert words(open_store(ontology("uno"))) == {"olla", "uno"}
    assert "into memory" not in caplog.text


def test_an_unwritable_cache_falls_back_to_memory(cache, ontology, caplog):
    cache.write_text("a file is in the way")
    assert words(open_store(ontology("uno"))) == {"olla", "uno"}
    assert "DESPRE_KG_CACHE" in caplog.text
    assert len(rdflib_graph([read_source(ontology("uno"))])) == 2


def test_two_first_runs_at_once_share_one_entry(cache):
    both_building = threading.Barrier(2, timeout=30)

    def build(folder):
        folder.mkdir()
        (folder / "file").write_text(str(both_building.wait()))

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda _: cached_folder("x", "key", build, keep=1), "ab")
    assert [first] == [second] == list(cache.iterdir())


def test_what_a_killed_build_leaves_is_never_used_and_is_swept(cache, ontology):
    dies = "import os; from despre_kg.common.cache import cached_folder; "
    dies += "cached_folder('store', 'key', lambda folder: (folder.mkdir(), os._exit(9)), 1)"
    assert subprocess.run([sys.executable, "-c", dies]).returncode == 9
    (draft,) = cache.iterdir()
    assert not draft.name.startswith("store")
    os.utime(draft, (0, 0))
    assert words(open_store(ontology("uno"))) == {"olla", "uno"}
    assert not draft.exists()


def test_damaged_compiled_data_is_compiled_again(cache):
    assert cached_json("x", lambda: [1]) == cached_json("x", lambda: [2]) == [1]
    (file,) = cache.iterdir()
    file.write_bytes(file.read_bytes().replace(b"[1]", b"[7]"))
    assert cached_json("x", lambda: [3]) == [3]


def test_changing_the_graph_leaves_the_cache_and_no_files(cache, ontology, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    graph = rdflib_graph([read_source(ontology("uno"))])
    graph.remove((None, RDFS.label, OLLA))
    graph.add((DK.b, RDFS.label, Literal("dos", lang="es")))
    graph.update('INSERT DATA { dk:c rdfs:label "tres"@es }')
    monkeypatch.setattr(store, "layered_store", None)  # so a rebuild would fail
    assert words(open_store(ontology("uno"))) == {"olla", "uno"}
    shutil.rmtree(cache)
    copy = Graph().parse(data=graph.serialize(format="turtle"))
    assert set(map(str, copy.objects())) == {"uno", "dos", "tres"}
    del graph
    gc.collect()
    assert not list(scratch.iterdir())


def test_the_analyzers_graph_has_every_layer(extension):
    path = extension('my:Tlayuda rdfs:subClassOf dk:Food ; rdfs:label "tlayuda"@es .')
    graph = despre_kg.load(extend=path).graph
    assert (DK["con.7"], DK.preposition, DK.con) in graph
    assert (WN["03990474-n"], SKOS.altLabel, OLLA) in graph.triples((None, None, OLLA))
    for word, class_ in ("tlayuda", DK.Food), ("olla", DK.Container):
        rows = graph.query(query_text("hypernyms"), initBindings={"word": Literal(word)})
        assert class_ in {row.hypernym for row in rows}


def test_compiled_data_is_replaced_when_its_key_changes(cache):
    assert cached_json("x", lambda: [1], "a") == cached_json("x", lambda: [2], "a") == [1]
    assert cached_json("x", lambda: [3], "b") == [3]
    assert len(list(cache.iterdir())) == 1
