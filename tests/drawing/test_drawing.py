import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest

from despre_kg.drawing.layout import text_width
from despre_kg.drawing.svg import sentence_svg
from tests.support import DOCS

pytestmark = pytest.mark.usefixtures("fixed_trees")

FRANZ = "Franz toma café con leche con su hermano."
LONG = (
    "El presidente de la comisión anunció ayer en una rueda de prensa con los corresponsales que "
    "el Gobierno, pese a las críticas de la oposición, destinará millones de euros a la "
    "construcción de dos plantas de tratamiento de residuos en el norte del país."
)
SVG = "{http://www.w3.org/2000/svg}"


def draw(sentence, **options):
    return ElementTree.fromstring(sentence_svg(sentence, **options))


def groups(svg, kind):
    return svg.findall(f".//*[@class='{kind}']")


def labels(svg, kind="sense"):
    found = sorted(groups(svg, kind), key=lambda group: int(group.get("data-preposition")))
    return [[text.text for text in group.iter(SVG + "text")] for group in found]


def words(element):
    return [text for text in element.iter(SVG + "text") if text.get("font-size")]


def starts_at(svg, arc):
    x = float(re.match(r"M([\d.]+)", arc[0].get("d"))[1])
    return min(words(svg), key=lambda word: abs(float(word.get("x")) - x)).text


def test_each_preposition_has_an_arc_from_its_head_with_its_sense(analyzer):
    svg = draw(analyzer(FRANZ).sentences[0])
    assert labels(svg) == [
        ["con.7 attribute", "“que tiene”"],
        ["con.6 company", "“en compañía de”"],
    ]
    assert [starts_at(svg, arc) for arc in groups(svg, "sense-arc")] == ["café", "toma"]
    assert {"nsubj", "obj", "root"} <= set(svg.itertext())


def test_the_parsers_choice_is_drawn_only_where_it_differs(analyzer):
    sentence = analyzer("Tomo café con leche.").sentences[0]
    (found,) = sentence.prepositions

    def with_parser_head(head):
        return draw(replace(sentence, prepositions=(replace(found, parser_head=head),)))

    assert groups(with_parser_head(found.head), "parser-arc") == []
    svg = with_parser_head(sentence.words[0])
    assert [starts_at(svg, arc) for arc in groups(svg, "parser-arc")] == ["Tomo"]


@pytest.mark.parametrize("width", [400, 650, 900])
def test_a_long_sentence_wraps_and_no_word_or_label_covers_another(analyzer, width):
    sentence = analyzer(LONG).sentences[0]
    svg = draw(sentence, width=width)
    assert int(svg.get("width")) <= width + 100  # a label may overhang its word
    assert [word.text for word in words(svg)] == [word.text for word in sentence.words]
    assert len(labels(svg)) == sum(1 for found in sentence.prepositions if found.relation)
    for row in svg.findall(SVG + "g"):
        boxes = [
            [float(rect.get(key)) for key in ("x", "y", "width", "height")]
            for rect in row.iter(SVG + "rect")
            if rect.get("class") != "phrase"
        ]
        for word in words(row):
            extent = text_width(word.text, 18)
            boxes.append([float(word.get("x")) - extent / 2, -9, extent, 18])
        for (x, y, w, h), (x2, y2, w2, h2) in combinations(boxes, 2):
            assert min(x + w, x2 + w2) - max(x, x2) < 4.5 or y + h <= y2 or y2 + h2 <= y


def test_a_head_in_another_row_is_named(analyzer):
    svg = draw(analyzer(FRANZ).sentences[0], width=400)
    assert labels(svg)[1] == ["con.6 company", "“en compañía de”", "↑ toma"]


def test_markup_and_control_characters_stay_text(analyzer, cli):
    sentence = analyzer("Tomo café con leche.").sentences[0]
    odd = replace(sentence.words[0], text='<b a="&">\x01', lemma="</title>")
    svg = draw(replace(sentence, text='"><b>', words=(odd, *sentence.words[1:])))
    assert words(svg)[0].text == '<b a="&">\ufffd'
    page = cli("analyze", "--format", "html", "Tomo <script>x</script> café con <img>.").out
    assert "<script" not in page and "<img" not in page and "&lt;script&gt;" in page


def test_html_output_is_one_page_that_needs_nothing_else(cli, tmp_path):
    (tmp_path / "a<.txt").write_text("Una olla de barro.\n", encoding="utf-8")
    (tmp_path / "b.txt").write_text(FRANZ + " Llueve.\n", encoding="utf-8")
    page = cli("analyze", "--format", "html", "-i", tmp_path).out
    assert page.startswith("<!DOCTYPE html>") and page.count("<!DOCTYPE") == 1
    assert (page.count("<h2>"), page.count("<svg")) == (2, 3)
    assert "a&lt;.txt" in page and "Una olla hecha de barro." in page
    assert not re.search(r"\b(src|href)=|url\(|@import", page)


def test_documents_and_sentences_draw_themselves_in_a_notebook(analyzer):
    document = analyzer(FRANZ + " Llueve.")
    assert document._repr_html_() == "".join(s._repr_html_() for s in document.sentences)
    assert sentence_svg(document.sentences[0]) in document._repr_html_()
    assert "no sentences" in analyzer("")._repr_html_()


def test_a_notebook_shows_only_the_start_of_a_long_document(analyzer):
    document = analyzer("Llueve.")
    shown = replace(document, sentences=document.sentences * 1200)._repr_html_()
    assert shown.count("<svg") == 50 and "first 50 of 1,200 sentences" in shown


def test_the_readmes_picture_shows_todays_reading(analyzer):
    shipped = ElementTree.parse(DOCS / "tree.svg").getroot()
    assert labels(shipped) == labels(draw(analyzer(FRANZ).sentences[0]))
