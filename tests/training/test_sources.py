"""From miniature sources to the data folder, and labels back to their sentences."""

import json
import lzma

import pytest

from training.labels.__main__ import rebuild
from training.labels.keys import Finder, key_of, without_text
from training.labels.sets import as_lines, read_sets
from training.sources.__main__ import prepare
from training.sources.held_out import HeldOut
from training.sources.pins import LISTED, SOURCES
from training.sources.prose import kept
from training.sources.readers import READERS, paragraphs_of

NAMED = {source.name: source for source in SOURCES}
TEI = (
    '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>no</p></teiHeader><body>{}</body></TEI>'
)
SENTENCE = "Fue a Lima en tren."
FILES = [
    ("second_column", "txt", f"He went.\t{SENTENCE}\tCC-BY\n"),
    ("tei", "xml", TEI.format("<u><seg>Fue a Lima <note>Risas</note>en tren.</seg></u>")),
    ("old_tei", "xml", TEI.format("<p>Fue á <hi>Lima</hi>\n en tren.</p>")),
    ("marked_up", "md", "---\na: b\n---\n# Uno\n- Fue a [Lima](x)\n  en **tren**.\n\n```\nx\n```"),
    (
        "gettext",
        "po",
        'msgid ""\nmsgstr "h"\n\n#, fuzzy\nmsgid "a"\nmsgstr "no"\n\n'
        'msgid "b"\nmsgstr ""\n"Fue a *Lima* "\n"en tren."\n',
    ),
    ("squad", "json", json.dumps({"data": [{"paragraphs": [{"context": "\ufeff" + SENTENCE}]}]})),
    ("clinical", "txt", f"Es Eva. {SENTENCE}"),
    ("reviews", "xml", "<review a=1><summary>no</summary><body>Fue a L&#105;ma en tren.</body>"),
    ("comments", "jsonl", f'{{"text": "no"}}\n{{"comment_id": "1", "text": "{SENTENCE}"}}'),
    ("laws", "md", "---\na: b\n---\n# Ley\n\n(Viajes).- A) Fue a Lima\n en tren.(*)\n"),
    ("numbered_lines", "adoc", f"12. {SENTENCE}"),
    ("numbered_lines", "adoc", f". {SENTENCE}"),
    ("cookbook", "txt", 'VIAJE "ANDINO".--Fue a Lima\r\nen tren.'),
]


@pytest.mark.parametrize(("reader", "suffix", "content"), FILES, ids=[row[0] for row in FILES])
def test_a_reader_gives_the_prose_alone(tmp_path, reader, suffix, content):
    (tmp_path / f"a.{suffix}").write_text(content, "utf-8")
    (tmp_path / "a.ann").write_text("T1\tNOMBRE_SUJETO_ASISTENCIA 3 6\tEva\n")
    assert [text for text in paragraphs_of(tmp_path / f"a.{suffix}", reader) if text] == [SENTENCE]


def test_a_review_is_cut_where_its_paragraphs_were_run_together(tmp_path):
    (tmp_path / "a.xml").write_bytes("<body>Es así. Véala.Es de EE.UU.</body>".encode("latin-1"))
    assert paragraphs_of(tmp_path / "a.xml", "reviews") == ["Es así. Véala.", "Es de EE.UU."]


@pytest.mark.parametrize(
    ("paragraph", "expected"),
    [
        ("Guarda el archivo en la carpeta. Usa `ls`.", "Guarda el archivo en la carpeta."),
        ("y lo guarda en la carpeta de siempre.", ""),
        ("Cómo se guarda un archivo en la carpeta", ""),
        ("Save the file in your own folder.", ""),
        ("GUARDA EL ARCHIVO EN LA CARPETA.", ""),
        ("Guarda el archivo.", ""),
    ],
)
def test_of_a_manual_only_whole_spanish_sentences_are_kept(paragraph, expected):
    assert kept(paragraph, NAMED["react"]) == expected


def test_every_source_has_a_reader_one_pin_and_a_hash_for_its_output():
    assert {source.reader for source in SOURCES} == {*READERS, "ancora", "conllu"}
    assert {source.keep for source in SOURCES} == {"all", "long", "prose", "sentences"}
    assert {sum(map(bool, (s.revision, s.until, s.by_hand))) for s in SOURCES} == {1}
    assert {source.output for source in SOURCES} == LISTED["prepared"].keys()


def test_each_running_sentence_names_a_listed_repository():
    repositories = {source.home.removeprefix("https://github.com/") for source in SOURCES}
    assert {label["source"] for label in read_sets()["dev-running.jsonl"]} <= repositories


def test_a_treebank_that_is_not_ours_and_an_unreadable_file_are_failures(tmp_path, capsys):
    for name, file in (("ud-gsd", "es_gsd-ud-dev.conllu"), ("muchocine", "1.xml/x")):
        (tmp_path / name / file).parent.mkdir(parents=True)
        (tmp_path / name / file).write_text("x")
        assert not prepare([NAMED[name]], tmp_path, tmp_path / "data", HeldOut([]))
    said = capsys.readouterr().out
    assert "gsd-dev.conllu.xz: NOT the same" in said
    assert "1.xml: `reviews` cannot read it" in said


@pytest.mark.parametrize("paragraph", ["{}", "Sí. {} No.", "«¿Qué?» {}", "Art. 3.- {}", "Sí.{}No."])
def test_a_sentence_is_found_wherever_it_stands(paragraph):
    sentence = "El Sr. Gil vino de EE. UU. en avión."
    assert Finder([key_of(sentence)]).among([paragraph.format(sentence)]) == {
        key_of(sentence): sentence
    }


def test_a_dev_sentence_is_kept_from_training_and_gets_its_label_back(tmp_path, capsys):
    label = {"text": SENTENCE, "start": 11, "senses": ["en.x3"], "head": "Fue", "head_start": 0}
    absent = {"text": "Vino de Perú.", "start": 5, "senses": ["de.3"]}
    stored = as_lines([without_text(label), without_text(absent)])
    assert "Fue" not in stored and "Lima" not in stored
    (tmp_path / "dev-x.jsonl").write_text(stored)
    laws, data = tmp_path / "legalize-uy" / "uy", tmp_path / "data"
    laws.mkdir(parents=True)
    law = "La ley entra en vigor el primer lunes del mes de marzo."
    (laws / "UY-ley-18000.md").write_text(f"Título\n\n{law}\n\nSalió. {SENTENCE}\n\n{law}", "utf-8")

    held = HeldOut([{"sentence": key_of(SENTENCE), "source": "legalize-dev/legalize-uy"}])
    assert not prepare(SOURCES, tmp_path, data, held)
    said = capsys.readouterr().out
    assert "put AnCora 3.0.1 there" in said and "by hand from https://www.manythings.org" in said
    written = (data / "text/genres/legal-uruguay.txt.xz").read_bytes()
    assert lzma.decompress(written).decode() == law + "\n"
    assert not rebuild(data, data / "senses", tmp_path)
    assert "1 of 2 labels" in capsys.readouterr().out
    assert read_sets(data / "senses") == {"dev-x.jsonl": [label]}


def test_only_our_own_sentences_are_stored_as_text():
    labels = [label for labels in read_sets().values() for label in labels]
    assert {label["source"] for label in labels if "text" in label} == {"written"}
