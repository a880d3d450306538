"""Streams, several cores, and output that is whole or absent."""

import io
import json
import os
import re
import subprocess
import sys
import textwrap
from itertools import count, islice, repeat

import pytest

from despre_kg import DespreError, InputError
from despre_kg.common.atomic import atomic_write
from despre_kg.common.cache import cached_json
from despre_kg.corpus.chunks import cut_text
from despre_kg.corpus.cuts import at_blank_line, between_sentences
from despre_kg.corpus.parallel import workers
from despre_kg.disambiguation.choosing.clues import word_clues
from despre_kg.graph.taxonomy import Lexeme
from despre_kg.graph.vocabulary import DK
from tests.support import ROOT

TEXT = "".join(
    f"Título {n}\r\n\r\n  Compré {n} ollas de barro con mi\r\nhermano. Tomo café con leche.\r\n\r\n"
    for n in range(20)
)
posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes, devices and signals")


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 200)
    path = tmp_path / "corpus.txt"
    path.write_bytes(TEXT.encode())
    return path


def command(*args, **environment):
    return subprocess.Popen(
        [sys.executable, "-m", "despre_kg", "analyze", *map(str, args)],
        cwd=ROOT,
        env=os.environ | environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_streamed_file_gives_the_analysis_of_its_whole_text(quick_cli, analyzer, corpus, jobs):
    def output(format_):
        return quick_cli("analyze", "-i", corpus, "--jobs", jobs, "--format", format_).out

    whole = analyzer(TEXT)
    assert output("conllu") == whole.to_conllu()
    assert output("text") == whole.rewritten
    assert list(map(json.loads, output("json").splitlines())) == [
        sentence.to_dict() for sentence in whole.sentences
    ]


@pytest.mark.parametrize(
    "piece",
    [
        "pan con queso ",
        "Tomo café. ",
        "tomo café con leche\n",
        textwrap.fill("el pan de la casa que vimos ayer con " * 9, 70) + "\n",
        " \r",
    ],
    ids=range(5),
)
def test_endless_text_comes_in_bounded_chunks(piece):
    chunks = islice(cut_text(repeat(piece * 100), between_sentences, 16_000), 2)
    assert all(0 < len(text) <= 64_000 for text, _ in chunks)


def test_conllu_is_cut_only_at_blank_lines():
    assert at_blank_line("1\ta\r\n\r\n1\tb\r\n2\tc\r\n") == 7
    assert at_blank_line("1\ta\r\n2\tb\r\n") == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_long_line_gets_one_warning_with_its_place(quick_cli, corpus, caplog, jobs):
    corpus.write_text("pan " * 400 + "\n\n" + ("pan " * 401 + "\n") * 2)
    result = quick_cli("analyze", "-i", corpus, "--lines", "--format", "json", "--jobs", jobs)
    assert len(result.out.splitlines()) == 3
    (warning,) = caplog.messages
    assert warning.startswith(f"{corpus}:3: too long, so cut into pieces of at most 400 tokens")


def negation():
    return lambda number: os._exit(1) if number == 1000 else -number


def test_workers_keep_the_order_and_read_only_a_little_ahead():
    numbers = count()
    with workers(negation, jobs=2) as map_:
        assert list(islice(map_(numbers), 50)) == list(range(0, -50, -1))
    assert next(numbers) < 60


def test_a_dead_worker_gives_a_message():
    with pytest.raises(DespreError, match="worker process died"), workers(negation, 2) as map_:
        list(map_(range(990, 1010)))


def test_output_may_replace_the_input_through_a_link(quick_cli, analyzer, corpus, tmp_path):
    link = tmp_path / "link.txt"
    link.symlink_to(corpus)
    corpus.chmod(0o640)
    assert quick_cli("analyze", "-i", corpus, "-o", link, "--format", "text").status == 0
    assert corpus.read_bytes().decode() == analyzer(TEXT).rewritten
    assert link.is_symlink() and corpus.stat().st_mode & 0o777 == 0o640


def test_a_failure_midway_leaves_the_old_output(quick_cli, corpus, tmp_path):
    (tmp_path / "b.pdf").write_bytes(b"%PDF-1.4")
    output = tmp_path / "out"
    output.write_text("old")
    assert quick_cli("analyze", "-i", corpus, tmp_path / "b.pdf", "-o", output).status == 2
    assert output.read_text() == "old"
    assert sorted(os.listdir(tmp_path)) == ["b.pdf", "corpus.txt", "out"]


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(InputError, match="out: .* No space left"), atomic_write(path) as stream:
        stream.write(b"new")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out", "old")]


@pytest.mark.parametrize(("name", "cause"), [("no/out", "No such file"), (".", "Is a directory")])
def test_an_impossible_output_is_named(quick_cli, tmp_path, name, cause):
    status, _, err = quick_cli("analyze", "Hola.", "-o", tmp_path / name)
    assert status == 2 and f"{tmp_path / name}: cannot be written: {cause}" in err


def test_a_cache_that_is_unwritable_damaged_or_raced_only_costs_time(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("DESPRE_KG_CACHE", str(tmp_path / "file" / "cache"))
    assert cached_json("a", lambda: [1]) == [1]
    monkeypatch.setenv("DESPRE_KG_CACHE", str(tmp_path))
    (tmp_path / "a.jsonl").write_text("[1, ")
    assert cached_json("a", lambda: cached_json("a", lambda: [1])) == [1]  # a second run overtakes
    assert cached_json("a", lambda: [2]) == [1]


@posix
def test_a_pipe_is_answered_line_by_line_in_utf8_and_may_be_closed():
    options = ("--lines", "--format", "text", "-o", "/dev/stdout")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with command(*options, **locale) as process:
        process.stdin.write("¿Qué tal?\n".encode())
        process.stdin.flush()
        assert process.stdout.readline().decode() == "¿Qué tal?\n"
        process.stdout.close()
        process.stdin.write(b"Bien.\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@posix
@pytest.mark.parametrize("number", [15, 1], ids=["kill", "hang-up"])
def test_a_terminated_run_leaves_the_old_output_and_no_draft(tmp_path, number):
    output = tmp_path / "out"
    output.write_text("old")
    with command("-o", output, "--jobs", 2) as process:
        process.stdin.write(b"Hola." + b" " * 300_000)  # more than a pipe holds: it is at work
        process.stdin.flush()
        process.send_signal(number)
        assert (process.stderr.read(), process.wait()) == (b"", 128 + number)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out", "old")]


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_is_shown_only_on_a_terminal(quick_cli, corpus, monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr("despre_kg.corpus.progress.DELAY_SECONDS", 0)
    assert quick_cli("analyze", "-i", corpus).status == 0
    assert bool(re.search(r"\d%", screen.getvalue())) == terminal


def test_clues_come_in_one_order_in_every_process():
    """Sets are ordered anew in each process, and the order of a sum changes its last digit."""
    shares = {DK + "Food": 1.0, DK + "Drink": 0.4}
    one, other = (
        Lexeme("té", frozenset(), (), s) for s in (shares, dict(reversed(shares.items())))
    )
    assert word_clues("agent", one) == word_clues("agent", other)
