"""Word and PDF, and the limit on what is unpacked."""

import gzip
import io
import zipfile

import docx
import pypdf
import pytest
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from despre_kg import InputError

W = nsdecls("w")
FOOTNOTES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/footnotes"


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def saved(save):
    stream = io.BytesIO()
    save(stream)
    return stream.getvalue()


def test_word_gives_its_paragraphs_cells_and_notes_with_changes_accepted(read):
    document = docx.Document()
    document.add_heading("Ollas")
    document.add_paragraph()
    document.add_table(1, 1).cell(0, 0).text = "Con tapa"
    document.sections[0].header.paragraphs[0].text = "Borrador"
    changes = (
        f"{run('Olla de ')}<w:del><w:r><w:delText>lata</w:delText></w:r></w:del>"
        f"<w:ins>{run('ba')}</w:ins><w:hyperlink>{run('rro')}</w:hyperlink>"
    )
    document.element.body.append(parse_xml(f"<w:p {W}>{changes}</w:p>"))
    notes = (
        f"<w:footnotes {W}><w:footnote><w:p>{run('De Puebla.')}</w:p></w:footnote></w:footnotes>"
    )
    part = Part(PackURI("/word/footnotes.xml"), "application/xml", notes.encode())
    document.part.relate_to(part, FOOTNOTES)
    assert [record[:2] for record in read("carta", saved(document.save))] == [
        (1, "Ollas"),
        (2, "Con tapa"),
        (3, "Olla de barro"),
        (4, "De Puebla."),
    ]


def pdf(*pages, password=None):
    def names(**values):
        return DictionaryObject(
            {
                NameObject(f"/{key}"): NameObject(f"/{value}") if isinstance(value, str) else value
                for key, value in values.items()
            }
        )

    writer = pypdf.PdfWriter()
    font = names(Type="Font", Subtype="Type1", BaseFont="Helvetica", Encoding="WinAnsiEncoding")
    for lines in pages:
        page, content = writer.add_blank_page(595, 842), DecodedStreamObject()
        shown = "".join(f"({line}) Tj 0 -14 Td " for line in lines)
        content.set_data(f"BT /F 12 Tf 50 800 Td {shown}ET".encode("cp1252"))
        page[NameObject("/Resources")] = names(Font=names(F=font))
        page.replace_contents(content)
    if password:
        writer.encrypt(password)
    return saved(writer.write)


def test_a_sentence_runs_over_a_pdfs_page_numbers_and_running_heads(quick_cli):
    content = pdf(
        ["Revista de cocina", "Compré una olla de", "1"],
        ["Revista de cocina", "barro. Tomo caf´e con leche.", "Página 2"],
    )
    rows = quick_cli("analyze", "--format", "tsv", stdin=content).out.splitlines()[1:]
    assert [row.split("\t")[1:3] + row.split("\t")[5:8] for row in rows] == [
        ["page", "1", "Compré una olla", "de", "barro."],
        ["page", "2", "Tomo café", "con", "leche."],
    ]


def test_pages_without_text_are_reported(read, caplog):
    with pytest.raises(InputError, match="a.pdf: this PDF has no text layer, as with a scan"):
        read("a.pdf", pdf([], []))
    assert read("a.pdf", pdf([], ["Hola."])) == [(2, "Hola.", {})]
    assert "perhaps scanned: 1 of 2, from page 1" in caplog.text


def test_a_locked_pdf_is_named(read):
    with pytest.raises(InputError, match="needs a password"):
        read("a.pdf", pdf(["Hola."], password="clave"))


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("a.pdf", b"%PDF-1.7\n1 0 obj", "a PDF file"),
        ("a.docx", b"PK\x03\x04 cut short", "a Word document"),
        ("a.xlsx", b"PK\x03\x04 cut short", "an Excel workbook"),
    ],
)
def test_a_damaged_file_is_named(read, name, content, kind):
    with pytest.raises(InputError, match=f"{name}: cannot be read as {kind}"):
        read(name, content)


@pytest.mark.parametrize("name", ["a.docx", "a.xlsx", "a.md.gz", "a.jsonl.gz", "a.xml.gz"])
def test_what_unpacks_beyond_the_limit_is_refused(read, monkeypatch, name):
    def zipped(stream):
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("part.xml", large)

    monkeypatch.setattr("despre_kg.readers.opened.MAX_UNPACKED_BYTES", 100_000)
    large = b"<p>" + b"a" * 200_000
    with pytest.raises(InputError, match="over the limit of 0.1 MB unpacked"):
        read(name, gzip.compress(large) if name.endswith("gz") else saved(zipped))
