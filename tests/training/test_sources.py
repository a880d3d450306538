"""From miniature sources to the data folder, and labels back to their sentences."""

import json
import lzma

import pytest

from training.labels.__main__ import rebuild
from training.labels.keys import Finder, key_of, without_text
from training.labels.sets import as_lines, read_sets
from training.sources.__main__ import prepare
from training.sources.pins import HASHES, SOURCES
from training.sources.readers import READERS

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
        'msgid "b"\nmsgstr ""\n"Fue a :ref:`Lima` "\n"en tren."\n',
    ),
    ("squad", "json", json.dumps({"data": [{"paragraphs": [{"context": SENTENCE}]}]})),
    ("clinical", "txt", f"Es Eva. {SENTENCE}"),
    ("reviews", "xml", "<review a=1><summary>no</summary><body>Fue a L&#105;ma en tren.</body>"),
    ("records", "csv", f"text\n{SENTENCE}\n"),
    ("records", "jsonl", json.dumps({"id": 1, "text": SENTENCE})),
]


@pytest.mark.parametrize(("reader", "suffix", "content"), FILES, ids=[row[0] for row in FILES])
def test_a_reader_gives_the_prose_alone(tmp_path, reader, suffix, content):
    (tmp_path / f"a.{suffix}").write_text(content, "utf-8")
    (tmp_path / "a.ann").write_text("T1\tNOMBRE_SUJETO_ASISTENCIA 3 6\tEva\n")
    assert " ".join(READERS[reader](tmp_path / f"a.{suffix}")).split() == SENTENCE.split()


def test_every_source_has_a_reader_and_its_output_a_hash():
    assert {source.reader for source in SOURCES} == {*READERS, "ancora", "conllu"}
    assert {source.output for source in SOURCES} == HASHES.keys()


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
    kept = "La ley entra en vigor el lunes."
    (laws / "UY-ley-18000.md").write_text(
        f"Título\n\n{kept}\n\nSalió. {SENTENCE}\n\n{kept}", "utf-8"
    )

    assert not prepare(SOURCES, tmp_path, data, Finder([key_of(SENTENCE)]))
    assert "put AnCora there" in capsys.readouterr().out
    written = (data / "text/genres/legal-uruguay.txt.xz").read_bytes()
    assert lzma.decompress(written).decode() == kept + "\n"
    assert not rebuild(data, data / "senses", tmp_path)
    assert "1 of 2 labels" in capsys.readouterr().out
    assert read_sets(data / "senses") == {"dev-x.jsonl": [label]}


def test_only_our_own_sentences_are_stored_as_text():
    labels = [label for labels in read_sets().values() for label in labels]
    assert {label["source"] for label in labels if "text" in label} == {"written"}
