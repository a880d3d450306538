"""Files as people save them."""

import bz2
import gzip
import io
import json
import lzma
import random
import zipfile

import pytest

from despre_kg import InputError
from despre_kg.common.encoding import decode
from despre_kg.formats.reading import argument_text, read_text

TEXT = "El niño pidió “café” con azúcar…\r\n¿Viajó a Perú en avión? Sí, con José"


@pytest.fixture
def saved(tmp_path):
    def save(content, name="a.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    return save


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_are_told_apart(saved, encoding):
    assert read_text(saved(TEXT.encode(encoding))) == TEXT


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1"])
@pytest.mark.parametrize("text", ["café", "a" * 65_535 + "ñu", "a" * 200_000 + " añejo"], ids=len)
def test_the_first_accent_may_come_anywhere(saved, text, encoding):
    assert read_text(saved(text.encode(encoding))) == text


def test_a_character_may_span_two_blocks():
    raw = "Tomo café 😋 con él".encode()
    for cut in range(1, len(raw)):
        assert "".join(decode([raw[:cut], raw[cut:]], "a")) == "Tomo café 😋 con él"


def test_a_guess_of_windows_1252_is_announced(saved, caplog):
    caplog.set_level("INFO", "despre_kg")
    read_text(saved("«QUÉ» dijo él, señor".encode("cp1252")))  # É» is also valid UTF-8
    assert "a.txt: not UTF-8, so read as Windows-1252" in caplog.text


@pytest.mark.parametrize("encoding", ["mac-roman", "cp850"])
def test_another_code_page_is_named_and_not_misread(saved, encoding):
    path = saved("El niño comía azúcar.".encode(encoding))
    with pytest.raises(InputError, match=f"try --encoding {encoding}"):
        read_text(path)
    assert read_text(path, encoding) == "El niño comía azúcar."


def test_damaged_utf8_is_refused_with_its_line(saved):
    with pytest.raises(InputError, match=r"a.txt:3: byte 0xf1 is not utf-8"):
        read_text(saved("día\nmás\n".encode() + b"ni\xf1o\n"))


def test_a_code_page_forced_on_damaged_utf8_is_warned_of(saved, caplog):
    assert read_text(saved("día más ".encode() + b"ni\xf1o"), "cp1252").endswith("niño")
    assert "a.txt: is mostly utf-8" in caplog.text


@pytest.mark.parametrize("encoding", ["klingon", "zip"])
def test_an_unknown_encoding_is_refused(saved, encoding):
    with pytest.raises(InputError, match=f"unknown encoding '{encoding}'"):
        read_text(saved(b"hola"), encoding)


@pytest.mark.parametrize("module", [gzip, lzma, bz2])
def test_compression_is_found_by_content(saved, module):
    packed = module.compress(TEXT.encode("utf-16") + "x".encode("utf-16-le") * 99_000)
    assert read_text(saved(packed)) == TEXT + "x" * 99_000
    with pytest.raises(InputError, match="a.txt: cannot be decompressed"):
        read_text(saved(packed[:-12]))


def epub():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/epub+zip")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (gzip.compress(b"GIF89a"), "an image"),
        (epub(), "an EPUB book"),
        (b"{\\rtf1\\ansi Hola}", "an RTF document"),
        (b"\x89PNG\r\n\x1a\n", "an image"),
        (random.Random(0).randbytes(2000), "a binary file"),
    ],
    ids=range(5),
)
def test_other_files_are_named(quick_cli, saved, content, kind):
    path = saved(content)
    status, out, err = quick_cli("analyze", "-i", path, "--format", "html")
    assert (status, out) == (2, "")
    assert err.startswith(f"despre-kg: error: {path}: this is {kind}, not plain text")


def test_a_stray_nul_does_not_make_a_file_binary(saved):
    assert read_text(saved(b"Tomo\x00 agua.")) == "Tomo\x00 agua."


def test_a_folder_is_read_in_order_without_what_is_not_text(quick_cli, saved, tmp_path, caplog):
    saved(gzip.compress(b"Dos. Tres."), "b/c.txt.gz")
    saved(b"Uno", "a.txt")
    saved(b"GIF89a", "b/d.gif")
    saved("[.ShellClassInfo]".encode("utf-16"), "b/Desktop.ini")
    saved(b"Ana", "~$carta.docx")
    saved(b"Oculto.", ".notes")
    output = saved(b'{"text":"Ya.","start":0,"rewritten":"Ya."}\n', "out.jsonl")
    assert quick_cli("analyze", "-i", tmp_path, "-o", output, "--format", "json").status == 0
    found = [json.loads(line) for line in output.read_text().splitlines()]
    assert [(s["file"], s["start"], s["text"]) for s in found] == [
        (str(tmp_path / "a.txt"), 0, "Uno"),
        (str(tmp_path / "b/c.txt.gz"), 0, "Dos."),
        (str(tmp_path / "b/c.txt.gz"), 5, "Tres."),
    ]
    assert "d.gif: this is an image" in caplog.text


def test_the_texts_of_two_files_do_not_run_together(quick_cli, saved):
    files = saved(b"Uno", "a"), saved(b"Dos\r\n", "b")
    assert quick_cli("analyze", "-i", *files, "--format", "text").out == "Uno\nDos\r\n"


def test_a_missing_file_is_reported_before_any_work(quick_cli, saved, tmp_path):
    status, out, err = quick_cli("analyze", "-i", saved(b"Hola."), "-i", tmp_path / "no.txt")
    assert (status, out) == (2, "")
    assert "no.txt: No such file" in err


def test_an_argument_that_the_locale_could_not_decode_is_recovered():
    assert argument_text("caf\udcc3\udca9 con leche") == "café con leche"


def test_explain_reads_standard_input_like_any_file(cli):
    assert "con … azúcar" in cli("explain", stdin="Tomo té con azúcar.".encode("utf-16")).out


def test_conllu_is_recognised_and_warned_of_if_read_as_prose(quick_cli, saved, caplog):
    tree = b"# text = Hola\r\n1\tHola\thola\tINTJ\t_\t_\t0\troot\t_\t_\r\n\r\n"
    files = [saved(tree, name) for name in ("a.conllu", "b")]
    assert quick_cli("analyze", "-i", *files, "--format", "text").out == "Hola\nHola\n"
    assert quick_cli("analyze", "1\tHola\tamigo").status == 0
    assert "CoNLL-U" not in caplog.text
    assert quick_cli("analyze", "-i", files[0], "--input-format", "text").status == 0
    assert caplog.text.count("--input-format conllu") == 1 and "a.conllu" in caplog.text


def test_query_advises_no_option_that_it_lacks(cli, saved):
    path = saved('ASK { ?s ?p "comía azúcar" }'.encode("mac-roman"), "a.rq")
    assert cli("query", path).err.endswith("neither UTF-8 nor Windows-1252; save it as UTF-8\n")
