"""Sharded output, and what a rerun may keep."""

import re

import pytest

from despre_kg.corpus.portable import Portable

LINES = [f"Compré {n} ollas de barro.\n" for n in range(10, 40)]


@pytest.fixture
def shard(quick_cli, tmp_path, monkeypatch, caplog):
    """Runs on the lines given; returns the joined shards, and how many were kept of how many."""
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 131)
    monkeypatch.setattr("despre_kg.corpus.shards.SHARD_CHARACTERS", 260)
    corpus, folder = tmp_path / "corpus.txt", tmp_path / "out"

    def run(lines, *options):
        corpus.write_text("".join(lines), encoding="utf-8")
        result = quick_cli(
            "analyze", "-i", corpus, "--shards", folder, "--lines", "--format", "conllu", *options
        )
        assert result.status == 0 and (folder / "_SUCCESS").exists()
        joined = b"".join(path.read_bytes() for path in sorted(folder.glob("part-*")))
        return joined.decode(), *map(
            int, re.search(r"(\d+) of (\d+)", caplog.messages[-1]).groups()
        )

    return run


def test_a_rerun_makes_only_the_missing_and_damaged_shards(shard, analyzer, tmp_path):
    whole = analyzer("".join(LINES)).to_conllu()
    assert shard(LINES) == (whole, 0, 3)
    (tmp_path / "out/part-000000.conllu").unlink()
    (tmp_path / "out/part-000002.conllu").write_text("# sent_id = 21\n")
    assert shard(LINES, "--jobs", 2) == (whole, 1, 3)


def test_changed_input_is_redone_and_later_shards_are_renumbered(shard, analyzer):
    shard(LINES)
    changed = [" " * 25 + "\n", *LINES[1:20]]
    assert shard(changed) == (analyzer("".join(changed), lines=True).to_conllu(), 1, 2)


def test_no_shard_is_kept_under_other_options(shard):
    shard(LINES)
    assert shard(LINES, "--keep-tree")[1:] == (0, 3)


def test_an_edit_to_an_imported_ontology_changes_the_fingerprint(extension):
    def fingerprint(word):
        words = extension(f'my:A rdfs:subClassOf dk:Food ; rdfs:label "{word}"@es .', "words.ttl")
        path = extension(f"<http://example.org/m> owl:imports <{words.as_uri()}> .")
        return Portable(dict, {"extend": [path]}).fingerprint

    assert fingerprint("tlayuda") != fingerprint("memela")


def test_files_of_another_program_are_never_replaced(quick_cli, tmp_path):
    (tmp_path / "part-000000.txt").write_text("mine")
    status, _, err = quick_cli("analyze", "Hola.", "--shards", tmp_path)
    assert status == 2 and "part-000000.txt: is not a shard made by despre-kg" in err
    assert (tmp_path / "part-000000.txt").read_text() == "mine"
