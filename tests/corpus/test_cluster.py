"""Dask, on a real cluster of two worker processes on loopback."""

import os
import signal
import socket

import dask.bag
import pytest
from distributed import Client, LocalCluster

import despre_kg
from despre_kg.corpus.inputs import Corpus
from despre_kg.corpus.portable import unpack

TEXT = "".join(f"Comí {n} tlayudas con chintextle.\n" for n in range(2, 122))


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with (
        LocalCluster(n_workers=2, threads_per_worker=2, **options) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def ontology(extension):
    """A rule, whose words are in a file that it imports."""
    words = extension(
        """my:Tlayuda rdfs:subClassOf dk:Food ; rdfs:label "tlayuda"@es .
        my:Salsa rdfs:subClassOf dk:Food ; rdfs:label "chintextle"@es .""",
        "words.ttl",
    )
    rule = extension(
        f"""<http://example.org/mine> a owl:Ontology ; owl:imports <{words.as_uri()}> .
        my:spread a dk:Frame ; dk:sense dk:con.7 ; dk:agent dk:Food ; dk:passive my:Salsa ;
            dk:replacement "untado con"@es ."""
    )
    return rule, words


def test_a_bag_is_analysed_with_files_that_the_workers_cannot_see(client, ontology):
    texts = dask.bag.from_sequence(["Comí una tlayuda con chintextle.", "", "Hola."], npartitions=2)
    results = despre_kg.analyze_bag(texts, extend=ontology[0])
    for path in ontology:
        path.unlink()
    first, empty, last = results.compute(scheduler=client)
    assert first["rewritten"] == "Comí una tlayuda untada con chintextle."
    assert first["sentences"][0]["prepositions"][0]["decided_by"] == "rule"
    assert (empty["sentences"], last["text"]) == ([], "Hola.")


def test_counts_learnt_on_a_cluster_are_those_learnt_here_and_travel_back(client, cli, tmp_path):
    here, there, cluster = tmp_path / "a", tmp_path / "b", ("--scheduler", client.scheduler.address)
    text = "La casa con jardín es cara.".encode()
    assert cli("learn", "-", "-o", here, stdin=text).status == 0
    assert cli("learn", "-", "-o", there, *cluster, stdin=text).status == 0
    assert here.read_bytes() == there.read_bytes()
    options = "--strategy", "triples", "--statistics", there, "--format", "json", *cluster
    assert '"head":{"text":"casa"' in cli("analyze", "Vendí la casa con jardín.", *options).out


def test_a_table_made_on_a_cluster_is_the_one_made_here(client, cli):
    command, rows = ("analyze", "--format", "csv"), "país;texto\nPerú;Una olla de barro.\n".encode()
    there = cli(*command, "--scheduler", client.scheduler.address, stdin=rows).out
    assert there == cli(*command, stdin=rows).out and there.endswith(",Perú\r\n")


def test_a_worker_killed_midway_loses_and_doubles_nothing(
    client, cli, ontology, tmp_path, monkeypatch
):
    read_chunks, killed = Corpus.chunks, []

    def chunks_and_a_kill(*args):
        for number, chunk in enumerate(read_chunks(*args)):
            if number == 25:  # some results are home, and others are on the workers
                for path in ontology:
                    path.unlink()
                held = client.has_what()
                busiest = max(held, key=lambda worker: len(held[worker]))
                killed.append(client.run(os.getpid, workers=[busiest])[busiest])
                os.kill(killed[0], signal.SIGKILL)
            yield chunk

    monkeypatch.setattr(Corpus, "chunks", chunks_and_a_kill)
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 100)
    monkeypatch.setattr("despre_kg.corpus.shards.SHARD_CHARACTERS", 500)
    expected = despre_kg.load(extend=ontology[0])(TEXT).to_conllu()
    result = cli(
        *("analyze", "--lines", "--format", "conllu", "--extend", ontology[0]),
        *("--scheduler", client.scheduler.address, "--shards", tmp_path / "out"),
        stdin=TEXT.encode(),
    )
    shards = sorted((tmp_path / "out").glob("part-*"))
    assert result.status == 0 and killed and len(shards) > 5
    assert b"".join(path.read_bytes() for path in shards).decode() == expected
    assert expected.count("Replacement=untadas con") == 120


def test_a_scheduler_that_does_not_answer_is_named(cli, monkeypatch):
    monkeypatch.setattr("despre_kg.corpus.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:  # bound, so that the port is ours, but not listening
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        status, _, err = cli("analyze", "Hola.", "--scheduler", address)
    assert status == 2 and f"no Dask scheduler answers at {address}" in err


def test_a_worker_with_another_version_refuses_the_work():
    with pytest.raises(despre_kg.DespreError, match="another version of despre-kg"):
        unpack(b"0123 ")
