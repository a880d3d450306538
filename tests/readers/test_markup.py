"""HTML, Markdown, XML and subtitles give their plain text."""

import pytest

from despre_kg import InputError

POT = "Compré una olla de barro."


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<p>Compr&eacute; una\n  olla de <b>ba</b>rro.<p>Sí", [POT, "Sí"]),
        ("<title>A</title><style>p {}</style><script>a<b</script><!-- no -->Sí", ["Sí"]),
        ("<h1>Ollas</h1><ul><li>de barro<li>de hierro</ul>", ["Ollas", "de barro", "de hierro"]),
        ("<table><tr><td>con<td>sin</table>", ["con", "sin"]),
        ("Uno<br>dos<br> <br>Tres", ["Uno\ndos", "Tres"]),
        ("<p hidden>No<p>Sí<span style='display: none'>no</span>", ["Sí"]),
        (
            "De barro<sup><a href='#n'>[1]</a></sup> y sal<a href='#n'><sup>2</sup></a>.",
            ["De barro y sal."],
        ),
        ("En el capítulo <a href='#c3'>3</a>.", ["En el capítulo 3."]),
        ("<pre>Uno\ndos\n\nTres</pre><pre><code>a = 1</code></pre>", ["Uno\ndos", "Tres"]),
        ("<font>" * 3000 + "Sí</html><p>Más", ["Sí", "Más"]),
        ("", []),
    ],
    ids=range(11),
)
def test_html_gives_what_a_browser_shows(texts, page, expected):
    assert texts("a.html", page) == expected


@pytest.mark.parametrize(
    ("declared", "saved"),
    [
        ("macintosh", "mac-roman"),
        ("iso-8859-1", "cp1252"),
        ("iso-8859-1", "utf-8"),
        ("utf-8", "cp1252"),
        ("utf-16", "utf-16"),
        ("utf-16", "utf-8"),
        ("klingon", "utf-8"),
    ],
)
def test_a_declared_encoding_holds_unless_the_bytes_belie_it(texts, declared, saved):
    text = "Pidió “café” con azúcar."
    page = f"<!DOCTYPE html><meta charset={declared}><p>{text}"
    xml = f"<?xml version='1.0' encoding='{declared}'?><p>{text}</p>"
    assert texts("page", page.encode(saved)) == texts("page", xml.encode(saved)) == [text]


def test_markdown_gives_its_prose(texts):
    page = (
        "---\ntitle: Nada\n---\n# Ollas\n\nCompré una *olla*\nde **[barro](http://a.es)**[^1].\n\n"
        "```\nde = 1\n```\n\n- [x] con `sal` ![foto](a.png)\n\n| a |\n|---|\n| sin |\n\n"
        "[^1]: De Puebla.\n"
    )
    assert texts("a.md", page) == ["Ollas", POT, "con sal", "a", "sin", "De Puebla."]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "<p><persName>Ana</persName> <hi>fue</hi> a\n <pb/>Cádiz.</p><p>Sí</p>",
            ["Ana fue a Cádiz.", "Sí"],
        ),
        (
            "<p>Olla de<note>Así en el original.</note> barro.</p>",
            ["Olla de barro.", "Así en el original."],
        ),
        (
            "<p>Olla de <choice>\n<sic>varro</sic>\n<corr>barro</corr>\n</choice>.</p>",
            ["Olla de barro."],
        ),
        (
            "<p>de <del>lata</del><app><lem>barro</lem><rdg>oro</rdg></app><fw>12</fw></p>",
            ["de barro"],
        ),
        ("<p>con<lb/>su her-\n <lb break='no'/>mano</p>", ["con su hermano"]),
        ("<lg>\n<l>Verde que</l>\n<l>te quiero</l></lg>", ["Verde que\nte quiero"]),
        ("<s><w>Olla</w><w>de</w><w>barro</w><pc>.</pc></s>", ["Olla de barro."]),
        ("<u><seg>Uno.</seg><seg>Dos.</seg></u>", ["Uno.", "Dos."]),
    ],
    ids=range(8),
)
def test_tei_gives_the_reading_text(texts, body, expected):
    tei = f"<TEI><teiHeader><title>Ollas</title></teiHeader><text><body>{body}</body></text></TEI>"
    assert texts("a.xml", tei) == expected


def test_in_other_xml_an_element_within_text_is_part_of_it(texts):
    xml = "<r><n>1</n><t><em>Olla</em> de <em>barro</em></t><t><![CDATA[a < b]]></t></r>"
    assert texts("a.xml", xml) == ["1", "Olla de barro", "a < b"]


def test_xml_fetches_nothing(texts, tmp_path):
    (dtd := tmp_path / "a.dtd").write_text('<!ENTITY olla "secreto">')
    head = f'<!DOCTYPE p SYSTEM "{dtd.as_uri()}" [<!ENTITY b "barro">]>'
    assert texts("a.xml", head + "<p>Compr&eacute; una olla de &b;.</p>") == [POT]
    with pytest.raises(InputError, match="a.xml:1: &olla; is not declared here"):
        texts("a.xml", head + "<p>&olla;</p>")
    with pytest.raises(InputError, match="nothing is fetched"):
        texts("a.xml", f'<!DOCTYPE p [<!ENTITY e SYSTEM "{dtd.as_uri()}">]><p>&e;</p>')


def test_xml_that_is_broken_or_inflates_is_refused(texts):
    with pytest.raises(InputError, match="a.xml:2: broken XML: mismatched tag"):
        texts("a.xml", "<a>\n<b></a>")
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(InputError, match="amplification"):
        texts("a.xml", f'<!DOCTYPE p [<!ENTITY e0 "{"ja" * 500}">{entities}]><p>&e9;</p>')


def subrip(*cues):
    return "".join(
        f"{n}\r\n00:00:{n:02},000 --> 00:00:{n:02},900\r\n{cue}\r\n\r\n"
        for n, cue in enumerate(cues, 1)
    )


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        (
            ["Dejé la olla\nen la cocina", "con la tapa."],
            ["Dejé la olla en la cocina con la tapa."],
        ),
        (["<i>Ven conmigo...</i>", "{\\an8}...para ayudar."], ["Ven conmigo para ayudar."]),
        (["Viajó ayer a", "Madrid."], ["Viajó ayer a Madrid."]),
        (["- Ven aquí\n- No quiero", "- ven ya."], ["- Ven aquí", "- No quiero", "- ven ya."]),
        (["Fin de la historia", "Otro día."], ["Fin de la historia", "Otro día."]),
    ],
    ids=range(5),
)
def test_a_sentence_runs_over_cues_where_it_plainly_goes_on(quick_cli, cues, expected):
    out = quick_cli("analyze", "--format", "conllu", stdin=subrip(*cues).encode("cp1252")).out
    assert [line[9:] for line in out.splitlines() if line.startswith("# text = ")] == expected


def test_webvtt_gives_only_what_is_said(read):
    vtt = (
        "WEBVTT\n\nSTYLE\n::cue { color: red }\n\nuno\n00:01.000 --> 00:02.000 line:0\n"
        "<v Ana>Pan &amp; <c.x>sal</c>.\n\nNOTE sin revisar\n\n"
        "dos\n01:00:03.000 --> 01:00:04.500\nSí.\n"
    )
    assert read("a.vtt", vtt) == [
        (1, "Pan & sal.", {"begins": "00:00:01.000", "ends": "00:00:02.000"}),
        (2, "Sí.", {"begins": "01:00:03.000", "ends": "01:00:04.500"}),
    ]


def test_rolling_captions_give_each_line_once(texts):
    cues = [" \npan<00:01.500><c> con</c>", "pan con\n ", "pan con\nqueso<00:03.500><c> azul</c>"]
    vtt = "".join(f"\n\n00:0{n}.000 --> 00:0{n}.900\n{cue}" for n, cue in enumerate(cues, 1))
    assert texts("a.vtt", "WEBVTT" + vtt) == ["pan con", "queso azul"]


def test_broken_subtitles_are_refused(texts):
    with pytest.raises(InputError, match="after cue 1, '00:00:02 -> 00:00:03' is not a valid"):
        texts("a.srt", subrip("Hola.") + "2\n00:00:02 -> 00:00:03\nAdiós.\n")
    with pytest.raises(InputError, match="has no timed cues"):
        texts("a.srt", POT)
