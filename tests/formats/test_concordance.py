"""A row for each preposition."""

import csv
import io
import json

import pandas
import pytest

from despre_kg.formats.concordance import csv_rows

POT = "Compré una olla de barro."


def table(out, delimiter=","):
    return list(csv.DictReader(io.StringIO(out.removeprefix("\ufeff")), delimiter=delimiter))


def test_records_make_a_data_frame(analyzer):
    frame = pandas.DataFrame(analyzer("Llueve. Compré unas ollas\nde barro.").to_records())
    columns = "sentence_start left preposition right relation head head_lemma object_lemma".split()
    assert frame[columns].values.tolist() == [
        [8, "Compré unas ollas", "de", "barro.", "material", "ollas", "olla", "barro"]
    ]
    assert frame.confidence.dtype == float


@pytest.mark.parametrize(("format_", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_a_table_has_the_fields_of_all_its_files(quick_cli, tmp_path, format_, delimiter):
    (tmp_path / "a.csv").write_text(f"país,texto,sense\nPerú,{POT},mío\n", encoding="utf-8")
    rows = [{"text": "Hola."}, {"text": POT, "tags": ["ñ"]}]
    (tmp_path / "b.jsonl").write_text("\n".join(map(json.dumps, rows)))
    (tmp_path / "c.txt").write_text(f"Hola.\r\n\r\n{POT}", encoding="utf-8")
    out = quick_cli("analyze", "-i", tmp_path, "--format", format_).out
    assert out.startswith("\ufeff") == (format_ == "csv")
    columns = "unit place sense país record_sense tags".split()
    assert [[row[name] for name in columns] for row in table(out, delimiter)] == [
        ["row", "2", "de.4", "Perú", "mío", ""],
        ["row", "2", "de.4", "", "", '["ñ"]'],
        ["line", "3", "de.4", "", "", ""],
    ]


def test_a_field_that_comes_late_in_a_pipe_is_reported(quick_cli, monkeypatch, caplog):
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 60)
    rows = [{"text": POT, "id": 1}] * 5 + [{"text": POT, "late": 2}]
    out = quick_cli(
        "analyze", "--format", "csv", stdin="\n".join(map(json.dumps, rows)).encode()
    ).out
    assert [row["id"] for row in table(out)] == ["1"] * 5 + [""]
    assert "the field 'late' came after the header" in caplog.text


def test_a_text_without_prepositions_gives_a_header(quick_cli):
    assert quick_cli("analyze", "Hola.", "--format", "tsv").out.count("\n") == 1


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("- Ven", "'- Ven"),
        ("@ana", "'@ana"),
        ("\t+A1", "'\t+A1"),
        ("sí;=A1", "sí;'=A1"),  # a cell of its own where the list separator is ;
        ("-4.5", "-4.5"),
        ("a = b;-)", "a = b;-)"),
    ],
)
def test_no_cell_is_a_formula(value, cell):
    assert csv_rows([{"a": value}], ["a"]) == cell + "\r\n"
