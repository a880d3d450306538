"""CoNLL-U Plus, and the spacing from which a text is rebuilt."""

import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from udtools.validator import Validator

from despre_kg import InputError

ESCAPES = {"s": " ", "t": "\t", "r": "\r", "n": "\n", "p": "|", "\\": "\\"}
WORDS = [("Ollas", "NOUN", "0", "root"), ("de", "ADP", "3", "case"), ("barro", "NOUN", "1", "nmod")]


def unescaped(value):
    def character(found):
        return ESCAPES.get(found[1]) or chr(int(found[1][1:], 16))

    return re.sub(r"\\(u.{4}|U.{8}|.)", character, value)


def rebuilt(conllu):
    text, covered = "", 0
    for row in (line.split("\t") for line in conllu.split("\n") if line[:1].isdigit()):
        first, _, last = row[0].partition("-")
        if covered:
            covered -= 1
            continue
        covered = int(last) - int(first) + 1 if last else 0
        misc = {k: unescaped(v) for k, _, v in (item.partition("=") for item in row[9].split("|"))}
        text += misc.get("SpacesBefore", "") + misc.get("SpacesInToken", row[1])
        text += "" if "SpaceAfter" in misc else misc.get("SpacesAfter", " ")
    return text


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(
    st.lists(
        st.sampled_from(
            ["Salió del cine.", "Sí", "cafe\u0301", "pa-\nlillos", "EE. UU.", "**ya**", "|", "\\"]
            + [" ", "  ", "\t", "\n", "\r\n", "\n\n", "\u00a0", "\u200b", "\u2028"]
        ),
        max_size=12,
    )
)
def test_the_text_can_be_rebuilt(analyzer, pieces):
    text = "".join(pieces) + " Fin.\n"
    assert rebuilt(analyzer(text).to_conllu()) == text


def test_a_blank_line_opens_a_paragraph(analyzer):
    conllu = analyzer("Llueve. Nieva.\r\nHiela.\r\n \r\nEscampa.").to_conllu()
    assert re.findall(r"# newpar\n# sent_id = (\d)", conllu) == ["1", "4"]


def test_records_and_their_fields_make_valid_conllu(quick_cli):
    rows = 'a = b,texto\n"uno\n dos",  Salió del cine\n,"Sí.No"\n'.encode()
    out = quick_cli("analyze", "--format", "conllu", stdin=rows).out
    assert "# row = 2\n# meta::a___b = uno dos\n" in out
    assert Validator(lang="ud", level=2).validate_file_handle(io.StringIO(out)).passed()


def plus(columns, mwe="*"):
    rows = (
        {"ID": str(id_), "FORM": form, "UPOS": tag, "HEAD": head, "DEPREL": label, "MY:MWE": mwe}
        for id_, (form, tag, head, label) in enumerate(WORDS, 1)
    )
    body = "".join("\t".join(row.get(name, "_") for name in columns.split()) + "\n" for row in rows)
    return f"# global.columns = {columns}\n", body + "\n"


@pytest.mark.parametrize(
    "columns",
    [
        "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC MY:MWE",
        "MY:MWE FORM MISC HEAD DEPREL",
        "ID FORM UPOS HEAD DEPREL",
    ],
)
def test_conllu_plus_keeps_its_columns_through_a_long_file(quick_cli, monkeypatch, columns):
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 200)
    source = plus(columns)[0] + plus(columns)[1] * 8
    out = quick_cli("analyze", "--format", "conllu", stdin=source.encode()).out
    header, body = plus(columns if "MISC" in columns else columns + " MISC")
    assert out.count("Relation=material") == 8
    assert re.sub(r"Function=[^\t\n]*", "_", out) == header + body * 8


def test_conllu_plus_must_have_heads_and_the_columns_it_names(analyzer):
    with pytest.raises(InputError, match=":1: global.columns lacks HEAD"):
        analyzer.from_conllu("".join(plus("ID FORM")))
    with pytest.raises(InputError, match=":2: global.columns names 3 columns"):
        analyzer.from_conllu(plus("ID FORM HEAD")[0] + plus("ID FORM")[1])
