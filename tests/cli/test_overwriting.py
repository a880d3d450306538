"""`-o` never destroys a file that the command reads."""

import os
import sys
from pathlib import Path

import pytest

from despre_kg.cli import main
from despre_kg.learning.counts import tallied
from despre_kg.learning.storage import to_bytes

TEXT = "Una olla de barro.\n"
TREE = "# sent_id = 1\n1\tde\tde\tADP\t_\t_\t0\troot\t_\tFunction=noun_modifier\n\n"
CORPUS_COMMANDS = ["analyze -i", "learn", "ontology suggest"]


@pytest.fixture(autouse=True)
def corpus(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("corpus").mkdir()
    for name in ("a.txt", "s.txt"):
        Path("corpus", name).write_text(TEXT)


def assert_refused(cli, command, output):
    before = Path(output).read_bytes()
    status, _, err = cli(*command.split(), "-o", output)
    assert (status, Path(output).read_bytes()) == (2, before)
    assert "would be overwritten" in err


@pytest.mark.parametrize(
    ("option", "output"),
    [
        ("--extend mine.ttl", "mine.ttl"),
        ("--extend top.ttl", "mine.ttl"),
        ("--ontology mine.ttl", "mine.ttl"),
        ("--statistics mine.npz", "mine.npz"),
    ],
)
def test_analyze_spares_the_files_of_its_options_and_their_imports(cli, extension, option, output):
    mine = extension("<urn:mine> a owl:Ontology .")
    extension(f"<urn:top> a owl:Ontology ; owl:imports <{mine.as_uri()}> .", "top.ttl")
    Path("mine.npz").write_bytes(to_bytes(tallied()))
    assert_refused(cli, f"analyze Hola. {option}", output)


@pytest.mark.parametrize("command", CORPUS_COMMANDS)
def test_a_text_in_the_corpus_folder_is_spared_by_any_name(cli, command):
    Path("link").symlink_to("corpus/s.txt")
    Path("corpus/s.npz").write_text(TEXT)
    for output in ("corpus/s.txt", "link", "corpus/s.npz"):
        assert_refused(cli, f"{command} corpus", output)


def test_an_output_that_looks_like_input_is_spared(cli):
    assert_refused(cli, "analyze --format text -i corpus", "corpus/s.txt")
    Path("corpus/s.txt").write_text(TREE)
    assert_refused(cli, "analyze --input-format conllu --format conllu -i corpus", "corpus/s.txt")


@pytest.mark.parametrize(
    "command",
    [
        *(f"analyze --format {name} -i" for name in "table json csv conllu turtle html".split()),
        "learn",
        "ontology suggest",
    ],
)
def test_a_rerun_replaces_its_own_output_in_the_corpus_folder(quick_cli, command):
    output, contents = Path("corpus/out"), set()
    for _ in range(2):
        assert quick_cli(*command.split(), "corpus", "-o", output).status == 0
        contents.add(output.read_bytes())
    assert len(contents) == 1


def test_a_corpus_on_standard_input_is_spared(monkeypatch):
    with open("corpus/s.txt") as stdin:
        monkeypatch.setattr(sys, "stdin", stdin)
        assert main(["learn", "-", "-o", "corpus/s.txt"]) == 2
    assert Path("corpus/s.txt").read_text() == TEXT


def test_shards_do_not_hide_a_folder_of_texts(quick_cli):
    command = "analyze", "-i", "corpus", "--shards", "corpus/more"
    assert [quick_cli(*command).status for _ in range(2)] == [0, 0]
    Path("corpus/more/b.txt").write_text(TEXT)
    status, _, err = quick_cli(*command)
    assert status == 2 and "more: holds input" in err


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/fd")
def test_the_guard_does_not_use_up_an_extension_in_a_pipe(cli):
    reader, writer = os.pipe()
    os.write(writer, b"not Turtle")
    os.close(writer)
    result = cli("analyze", "Hola.", "--extend", f"/dev/fd/{reader}", "-o", "corpus/s.txt")
    os.close(reader)
    assert result.status == 2 and f"/dev/fd/{reader}" in result.err
