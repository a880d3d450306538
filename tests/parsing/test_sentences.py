"""Tokens and sentences, in text as people type it."""

import textwrap
import unicodedata

import pytest

from despre_kg.parsing.sentences import MAX_TOKEN_CHARACTERS, MAX_TOKENS, split_sentences

PROSE = (
    'El Sr. Gómez viajó a EE. UU. con su hermana María Teresa Álvarez y compró una olla de "barro" '
    "en la pág. 3 del catálogo. ¿Quién la pagó? La pagó el presidente Aznar con dinero del "
    "Decreto-ley de 1998, según dijo Á. Pérez después de comer arroz con palillos."
)


def sentences(text, lines=False):
    return [text[spans[0][0] : spans[-1][1]] for spans in split_sentences(text, lines)]


def analysis(document):
    return [
        (
            [(word.upos, word.head, word.deprel) for word in sentence.words],
            [(p.lemma, p.sense, p.object.lemma, p.confidence) for p in sentence.prepositions],
        )
        for sentence in document.sentences
    ]


@pytest.mark.parametrize(
    "typed",
    [
        "\ufeff" + PROSE,
        unicodedata.normalize("NFD", PROSE),
        PROSE.replace(" ", "\u00a0"),
        PROSE.replace(" ", "  "),
        PROSE.replace("ll", "\u00adll").replace("con", "co\u00adn"),
        PROSE.replace(". ", ".\u200b \u200e"),
        PROSE.replace('"barro"', "«barro»"),
        PROSE.replace('"barro"', "“barro”"),
        PROSE.replace("palillos", "pa-\nlillos").replace("hermana", "her\u00ad\r\nmana"),
        *(textwrap.fill(PROSE, width) for width in (40, 50, 60, 66, 72, 80, 100)),
        *(textwrap.fill(PROSE, 70).replace("\n", end) for end in ("\r\n", "\r", " \n  ", "\u2028")),
    ],
    ids=range(20),
)
def test_the_way_of_typing_does_not_change_the_analysis(analyzer, typed):
    assert analysis(analyzer(typed)) == analysis(analyzer(PROSE))


@pytest.mark.parametrize(
    "expected",
    [
        ["Vino el Sr. Ruiz.", "Vive en EE. UU. desde 1990."],
        ["Vive en EE. UU.", "Su hermana no."],
        ["Compró pan, vino, etc.", "Luego volvió."],
        ["Murió en el 44 a. C. en Roma, p. ej. Julio César.", "Nació en el s. II."],
        ["Tiene vitamina C.", "Por eso la tomo."],
        ["1. Lavar el arroz.", "2. Hervirlo."],
        ["Mira https://ejemplo.es/a.b?c=D.", "Escribe a ana.Ruiz@ejemplo.es."],
        ["¡Qué rico! 😋", "Voy a casa. 👨‍👩‍👧", "#Feliz contigo."],
        ["«No iré.»", "—¿Vienes? —dijo él."],
        ["tomo café con leche.", "luego voy a casa."],
    ],
    ids=lambda expected: expected[0],
)
def test_sentences_end_where_a_reader_ends_them(expected):
    assert sentences(" ".join(expected)) == expected


@pytest.mark.parametrize(
    "lines",
    [
        ["Recetas de la abuela", "Compré una olla de barro."],
        ["El Gobierno aprueba la reforma de las pensiones tras un largo debate", "La ley es suya."],
        ["CAPÍTULO PRIMERO", "Juan salió de casa."],
        ["tomo café con leche", "con mi hermano voy al cine", "la olla es de barro"],
        ["tomo café con leche.", "voy con él.", "¿vienes?", "no voy."],
        ["Tomo café con leche", "María come con palillos", "Vamos a Madrid"],
        ["Ingredientes:", "- harina de trigo", "- aceite de oliva", "Se mezcla todo."],
        ["Querida Ana,", "Te escribo desde Lima."],
        ["Compró pan, vino, etc.", "Juan lo pagó."],
        [
            "los niños dependen de los padres para alimentarse y vestirse",
            "no podemos encontrar a tom en ninguna parte de esta ciudad",
            "¿quieres venir?",
        ],
    ],
    ids=lambda lines: lines[0],
)
def test_titles_items_and_sentences_on_their_own_lines_stay_apart(lines):
    assert sentences("\n".join(lines)) == lines


@pytest.mark.parametrize(
    "text",
    [
        "Tomo café\ncon leche.",
        "tomo café con\nleche",
        "Habló con el Sr.\nRuiz.",
        "Vive en\nMadrid.",
        "el presidente del gobierno habló ayer durante dos largas horas\nsobre la reforma.",
    ],
)
def test_a_broken_line_is_joined(text):
    assert sentences(text) == [text]


def test_a_title_above_wrapped_prose_stays_apart():
    assert sentences("Un viaje\n" + textwrap.fill(PROSE, 72))[0] == "Un viaje"


def test_a_blank_line_ends_a_sentence():
    assert sentences("Tomo café con\n \nleche.") == ["Tomo café con", "leche."]


@pytest.mark.parametrize(
    "token",
    [
        "www.ejemplo.es/a_b?c=1",
        "1.500,25",
        "n.º",
        "3.ª",
        "EE.\u00a0UU.",
        "👍🏽",
        "🇲🇽",
        "1️⃣",
        "👨‍👩‍👧",
    ],
)
def test_it_is_one_token(token):
    text = f"con {token} y"
    assert [text[a:b] for a, b in next(split_sentences(text))] == ["con", token, "y"]


def test_a_sentence_of_just_the_limit_gets_no_warning(caplog):
    assert list(map(len, split_sentences("pan " * MAX_TOKENS))) == [MAX_TOKENS]
    assert not caplog.records


def test_a_sentence_with_no_end_is_cut_with_one_warning(caplog):
    assert list(map(len, split_sentences("pan " * 1000))) == [MAX_TOKENS, MAX_TOKENS, 200]
    assert [record.getMessage()[:50] for record in caplog.records] == [
        "too long, so cut into pieces of at most 400 tokens"
    ]


@pytest.mark.parametrize(
    "unit", ["a", "a.", "a-", "\u0301\u0327", "\u00ad", ".", "a@", "www.", "😋"]
)
def test_a_huge_run_with_no_space_is_cut_and_not_lost(unit):
    text = unit * 30_000
    spans = [span for sentence in split_sentences(text) for span in sentence]
    assert max(end - start for start, end in spans) <= MAX_TOKEN_CHARACTERS
    assert "".join(text[start:end] for start, end in spans) == text


def test_a_line_too_long_to_draw_is_shown_as_text(analyzer):
    html = analyzer("Hola. " * 501, lines=True)._repr_html_()
    assert "<svg" not in html and html.count("Hola.") == 501


def test_with_lines_a_line_parsed_in_pieces_is_still_one_sentence(analyzer):
    line = "Compré una olla de barro. " * 80
    first, second = analyzer(f"{line}\nHola.", lines=True).sentences
    assert (first.text, second.text) == (line.strip(), "Hola.")
    assert [word.id for word in first.words] == list(range(1, 481))
    assert [word.head for word in first.words].count(0) == 1
    assert [p.start for p in first.prepositions] == list(range(16, len(line), 26))
    last = first.prepositions[-1]
    assert (last.object, last.head) == (first.words[-2], first.words[last.object.head - 1])
    assert last.explain().startswith("de … barro")
    assert first.rewritten.count("Compré una olla ") == 80
