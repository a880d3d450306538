"""CSV, TSV, Excel and JSON lines, as people save them."""

import gzip
import io
import json
from datetime import datetime
from itertools import chain, islice, repeat

import openpyxl
import pytest

from despre_kg import InputError
from despre_kg.readers.kinds import read_records
from despre_kg.readers.opened import InputOptions, OpenFile

POT, COFFEE = "Compré una olla de barro", "Café con leche, muy rico"
CSV = f'id,texto,país\n1,{POT},Perú\n2,"{COFFEE}",México\n'
ROWS = [(2, POT, {"id": "1", "país": "Perú"}), (3, COFFEE, {"id": "2", "país": "México"})]


def separated(separator):
    return f"id|texto|país\n1|{POT}|Perú\n2|{COFFEE}|México\n".replace("|", separator)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", CSV),
        ("a.CSV", CSV.replace("\n", "\r").encode("utf-8-sig")),
        ("a.csv", separated(";").replace("\n", "\r\n").encode("cp1252")),
        ("a.csv", "sep=;\n" + separated(";")),
        ("a.csv", separated("|")),
        ("a.csv", f'id, Texto , país\n1, {POT},Perú\n2, "{COFFEE}", México'),
        ("a.tsv", separated("\t")),
        ("a.txt", separated("\t").encode("utf-16")),  # Excel's "Unicode text"
        ("a.csv.gz", gzip.compress(CSV.encode())),
        ("export", CSV),
    ],
    ids=range(10),
)
def test_encodings_and_separators_give_the_same_rows(read, name, content):
    assert read(name, content) == ROWS


@pytest.mark.parametrize("header", ["texto", "opinión"])
@pytest.mark.parametrize("title", ["Reseñas de la tienda,,", "Texto", "Reseñas de ollas, marzo"])
def test_rows_are_numbered_as_in_a_spreadsheet_below_a_title(read, title, header):
    content = f'{title}\n\nid,{header},nota\n1,"{POT}.\nLlegó en un día.",5\n,,\n2,,1\n3,{POT},4\n'
    assert read("a.csv", content) == [
        (4, f"{POT}.\nLlegó en un día.", {"id": "1", "nota": "5"}),
        (7, POT, {"id": "3", "nota": "4"}),
    ]


def test_the_names_of_groups_of_columns_are_no_header(read):
    content = f"Datos,,Otros\nid,opinión,nota\n1,{POT},5\n2,{POT},4\n"
    assert read("a.csv", content)[0] == (3, POT, {"id": "1", "nota": "5"})


def test_a_table_without_a_header_loses_no_row(read, caplog):
    assert read("a.csv", f"1;{POT}\n2;{COFFEE}\n") == [
        (1, POT, {"column_1": "1"}),
        (2, COFFEE, {"column_1": "2"}),
    ]
    assert "has no header" in caplog.text


def test_a_forms_question_is_a_header(texts):
    assert texts("a.csv", f"Edad,¿Qué opina de la olla?\n34,{POT}\n") == [POT]


def test_a_lone_column_is_not_cut_at_its_commas(texts):
    assert texts("a.csv", f'texto\n{COFFEE}\n{COFFEE}\n"Sí, ya"\n') == [COFFEE, COFFEE, "Sí, ya"]


def test_a_stray_quote_swallows_no_row(texts):
    rows = ['"Ven conmigo', '"Hola" dijo él', POT]
    assert texts("a.tsv", "text\tid\n" + "".join(f"{row}\t1\n" for row in rows)) == rows


def test_a_cell_may_be_long(texts):
    assert texts("a.csv", f'id,text\n1,"{"Sí, ya. " * 20_000}"\n') == [("Sí, ya. " * 20_000)[:-1]]


def test_an_unquoted_separator_is_refused_with_its_row(read):
    with pytest.raises(InputError, match="a.csv: row 3 has 4 cells, and the header 3"):
        read("a.csv", separated(","))


def test_unnamed_and_repeated_columns_are_kept(read):
    [(_, _, fields)] = read("a.csv", f",text,n,n\n0,{POT},1,2\n")
    assert fields == {"column_1": "0", "n": "1", "n_2": "2"}


def test_the_only_prose_is_taken_and_announced(texts, caplog):
    assert texts("a.csv", f"autor,opinión,url\nAna María Ruiz,{POT},http://a.es/b\n") == [POT]
    assert "taken from 'opinión'" in caplog.text


def test_between_two_columns_of_prose_the_user_chooses(texts):
    content = f"id,título,opinión\n1,Muy buena olla,{POT}\n"
    with pytest.raises(InputError, match="--text-field, with one of 'id', 'título', 'opinión'"):
        texts("a.csv", content)
    with pytest.raises(InputError, match="has no field 'cuerpo'; it has 'id', 'título'"):
        texts("a.csv", content, text_field="cuerpo")
    assert texts("a.csv", content, text_field="Opinion") == [POT]


def test_prose_that_mentions_a_text_is_no_table(read):
    assert read("a.txt", "texto, imagen\nsonido, vídeo\n") == []


@pytest.mark.parametrize(
    ("kind", "header", "row"), [("csv", b"id,text\n", b"1,Hola\n"), ("jsonl", b"", b'"Hola"\n')]
)
def test_endless_rows_stream_and_a_pause_passes_them_on(kind, header, row):
    blocks = chain([header + row, b""], repeat(row * 50))
    records = read_records(OpenFile("pipe", blocks, InputOptions()), kind)
    assert [record and record.text for record in islice(records, 3)] == ["Hola", None, "Hola"]


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "oculta" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def test_a_workbook_keeps_its_numbers_and_dates(read):
    rows = [["Reseñas"], [], ["texto", "nota", "día"], [POT, 4.5, datetime(2024, 1, 31)], [], [7]]
    assert read("download", workbook(datos=rows)) == [
        (4, POT, {"nota": 4.5, "día": "2024-01-31"}),
        (6, "7", {"nota": None, "día": None}),
    ]


def test_every_visible_sheet_with_text_is_read(read, caplog):
    content = workbook(
        notas=[["Datos tomados en marzo"], ["Sin revisar por ahora"]],
        enero=[["texto"], [POT]],
        oculta=[["texto"], ["Nada"]],
        febrero=[["texto"], [COFFEE]],
    )
    assert read("a.xlsx", content) == [
        (2, POT, {"sheet": "enero"}),
        (2, COFFEE, {"sheet": "febrero"}),
    ]
    assert "sheet notas" in caplog.text


def test_json_lines_keep_their_values_and_their_line_numbers(read, caplog):
    lines = [{"id": 1, "text": POT, "tags": ["a"]}, {"id": 2}, {"text": None}, {"texto": COFFEE}]
    content = "\n" + "\r\n".join(map(json.dumps, lines)).replace('"id": 1', '"id": NaN')
    assert read("data", content) == [(2, POT, {"id": None, "tags": ["a"]}), (5, COFFEE, {})]
    assert "rows skipped for lack of 'text': 1, from row 3" in caplog.text


def test_an_array_and_a_nested_key_are_read(read):
    content = json.dumps([{"id": 1, "review": {"body": POT, "stars": 5}}], indent=2)
    assert read("a.json", content, text_field="review.body") == [
        (1, POT, {"id": 1, "review.stars": 5})
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"text": "Ho', ":2: broken JSON at column 10"),
        ("3", ":2: expected a JSON object"),
        ('{"text": {"es": "Hola"}}', "row 2: 'text' holds no text"),
        ('{"text": "a", "b": ' + "[" * 60 + "]" * 60 + "}", ":2: the JSON is more than 50 levels"),
        ("[" * 100_000, ":2: the JSON is too deep"),
    ],
    ids=range(5),
)
def test_bad_json_is_refused_with_its_line(read, line, message):
    with pytest.raises(InputError, match=message):
        read("a.jsonl", f'{{"text": "Hola"}}\n{line}\n')
