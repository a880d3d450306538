"""What every command does with a corpus of mixed files."""

import json
import os
import select
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from despre_kg.formats.blocks import ByteStream

POT, COFFEE = "Compré una olla de barro.", "Tomo café con leche."


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("corpus").mkdir()


def save(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def sentences(out):
    return [json.loads(line) for line in out.splitlines()]


def test_a_record_gives_the_analysis_of_its_text_with_its_origin(quick_cli, analyzer):
    text = f"{POT}\nLlegó con"
    rows = [{"id": 7, "text": text}, {"text": "leche de cabra", "tags": ["a"]}]
    save("a.jsonl", "\n".join(map(json.dumps, rows)))
    assert sentences(quick_cli("analyze", "-i", "a.jsonl", "--format", "json").out) == [
        sentence.to_dict() | {"file": "a.jsonl", "row": number, "fields": fields}
        for number, fields in ((1, {"id": 7}), (2, {"tags": ["a"]}))
        for sentence in analyzer(rows[number - 1]["text"]).sentences
    ]
    assert quick_cli("analyze", "-i", "a.jsonl").out.startswith(f"[row 1] {POT}")


@pytest.mark.parametrize("format_", ["json", "csv", "conllu"])
def test_chunks_jobs_and_shards_change_no_output(quick_cli, monkeypatch, format_):
    save("corpus/a.csv", "id,texto\n" + "".join(f'{n},"{POT}\n\n{COFFEE}"\n' for n in range(6)))
    save("corpus/b.md", f"{COFFEE}\n\n" * 6)
    save("corpus/c.txt", f"{POT}\n\n\n\n  {COFFEE}\r\n" * 6)
    command = "analyze", "-i", "corpus", "--format", format_
    whole = quick_cli(*command).out
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 70)
    assert quick_cli(*command, "--jobs", 2).out == whole
    assert quick_cli(*command, "--shards", "out").status == 0
    assert next(Path("out").glob("part-*")).read_bytes().decode() == whole


def test_a_shard_is_made_again_when_only_a_field_changes(quick_cli):
    for country in ("Perú", "Cuba"):
        save("a.csv", f"texto,país\n{POT},{country}\n")
        quick_cli("analyze", "-i", "a.csv", "--format", "json", "--shards", "out")
        assert country in Path("out/part-000000.jsonl").read_text("utf-8")


def test_learn_counts_the_same_in_any_kind_of_file(cli, analyzer):
    save("a.txt", POT)
    save("a.csv", f"título,cuerpo\nUna mesa de pino,{POT}\n")
    assert cli("learn", "a.txt", "-o", "text.npz").status == 0
    assert cli("learn", "a.csv", "--text-field", "cuerpo", "-o", "table.npz").status == 0
    assert Path("table.npz").read_bytes() == Path("text.npz").read_bytes()


def test_an_argument_may_be_markup(quick_cli):
    options = "--input-format", "html", "--format", "text"
    assert quick_cli("analyze", "<p>S&iacute;.</p>", *options).out == "Sí.\n\n"


@pytest.mark.parametrize(
    ("name", "content"),
    [("b.txt", "día más ".encode() + b"\xf1o"), ("b.pdf", "%PDF-1.4"), ("b.conllu", "1\tsola\n")],
)
def test_an_unreadable_file_does_not_stop_the_rest(quick_cli, caplog, name, content):
    files = save("corpus/a.txt", POT), save(f"corpus/{name}", content), save("corpus/c.txt", COFFEE)
    status, _, err = quick_cli(
        "analyze", "-i", "corpus", "--format", "json", "-o", save("o", "old")
    )
    assert status == 2 and "1 of 3 files" in err and name in err and name in caplog.text
    assert [s["text"] for s in sentences(Path("o").read_text("utf-8"))] == [POT, COFFEE]
    assert COFFEE in quick_cli("analyze", "-i", *files).out
    assert quick_cli("analyze", "-i", "corpus", "--shards", "out").status == 2
    assert [path.name for path in Path("out").glob("[!.]*")] == ["part-000000.txt"]


def test_if_nothing_can_be_read_the_old_output_stays(quick_cli):
    save("corpus/a.pdf", "%PDF-1.4"), save("corpus/b.pdf", "%PDF-1.4")
    assert quick_cli("analyze", "-i", "corpus", "-o", save("out", "old")).status == 2
    assert Path("out").read_text() == "old"


@pytest.mark.parametrize("given", ["mac-roman", "utf-16"])
def test_an_encoding_for_one_file_does_not_garble_the_others(quick_cli, caplog, given):
    for at, encoding in enumerate([given, "utf-8", "utf-8-sig", "utf-16"]):
        save(f"corpus/{at}.txt", "Sí, ya está.\n".encode(encoding))
    result = quick_cli("analyze", "-i", "corpus", "--encoding", given, "--format", "text")
    assert (result.status, result.out) == (0, "Sí, ya está.\n" * 4)
    assert f"1.txt: is plainly utf-8, so it is not read as {given}" in caplog.text


def test_a_table_is_not_replaced_by_its_analysis(quick_cli):
    content = f"texto,nota\n{POT},5\n"
    status, _, err = quick_cli("analyze", "-i", save("a.csv", content), "-o", "a.csv")
    assert status == 2 and "would be overwritten" in err
    assert Path("a.csv").read_text("utf-8") == content


def test_an_option_with_no_effect_says_so(quick_cli, caplog):
    quick_cli("analyze", "-i", save("a.txt", POT), "--text-field", "cuerpo")
    assert "--text-field has no effect" in caplog.text


def test_wildcards_are_expanded(quick_cli):
    save("corpus/b[1].txt", "Dos"), save("corpus/a.txt", "Uno"), save("corpus/c.md", "No")
    for pattern in ("corpus/*.txt", "**/*.tx?"):
        assert quick_cli("analyze", "-i", pattern, "--format", "text").out == "Uno\nDos\n"
    assert "corpus/*.doc: no file matches" in quick_cli("analyze", "-i", "corpus/*.doc").err


@pytest.mark.parametrize("waiting", [0, 5])
def test_where_pipes_cannot_be_selected_they_are_peeked_at(monkeypatch, waiting):
    def refuse(*_):
        raise OSError("not a socket")

    monkeypatch.setattr(select, "select", refuse)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=int))
    peek = SimpleNamespace(PeekNamedPipe=lambda handle: (waiting, 0))
    monkeypatch.setitem(sys.modules, "_winapi", peek)
    reader, writer = os.pipe()
    os.write(writer, b"Hola.\n")
    os.close(writer)
    with open(reader) as pipe:
        monkeypatch.setattr(sys, "stdin", pipe)
        assert list(ByteStream(None, "pipe")) == [b"Hola.\n"] + [b""] * (not waiting)
