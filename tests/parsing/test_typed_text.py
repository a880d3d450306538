"""Text as people bring it: from chats, old books, forms and web pages."""

import pytest

from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.splitting import WordSplitter
from despre_kg.parsing.wordlist import load_word_list


@pytest.fixture(scope="module")
def splitter():
    return WordSplitter(load_word_list().forms)


def sentences(text):
    return [text[spans[0][0] : spans[-1][1]] for spans in split_sentences(text)]


def shown(splitter, text):
    """The words that the network reads, with a bar between sentences."""
    return " | ".join(" ".join(word for word, _ in s.words) for s in splitter.sentences(text))


@pytest.mark.parametrize(
    "expected",
    [
        ["El río nace en Soria.[3] ", "Desemboca en Oporto."],
        ["Murió en Quito.[2][nota 1]\u200b ", "Dejó tres hijos."],
        ["Lo llamó «un error».² ", "Nadie contestó."],
        ["Es una especie endémica.14 ", "Florece en mayo."],
        ["Mide 80 m². ", "Tiene garaje."],
        ["**Llegamos tarde.** ", "_Nadie_ esperaba."],
        ["<p>Uno de ellos</p>", "<p>Otro de allí</p>"],
        ["¿Ya llegaste?", "Avísame."],
        ["qué caro!!", "no vuelvo más"],
        ["Todo muy limpio.", "repetiremos seguro."],
        ["Vino abollado.", "es una pena"],
        ["Pesa 3 kg. ", "Cabe en la mochila."],
        ["Trajo clavos, tuercas, etc. ", "Faltaban los tornillos."],
        ["Nos gustó Bonn. ", "Ana quiere volver."],
        ["Ya está. :) ", "Mañana sigo."],
    ],
    ids=lambda expected: expected[0],
)
def test_a_sentence_ends(expected):
    assert sentences("".join(expected)) == [sentence.strip() for sentence in expected]


@pytest.mark.parametrize(
    "text",
    [
        "Queda en la Col. Roma desde enero.",
        "Vive en el Jr. Huallaga con su tía.",
        "Trabaja en el Hosp. Italiano de noche.",
        "Habló el Subsec. Ramos por radio.",
        "Lo trajo la Sgta. Vidal en coche.",
        "Doble en la Diag. 74 hacia el norte.",
        "Echa dos cdtas. de comino.",
        "Rige la ley No. 27 desde ayer.",
        "Abre datos.txt y llama a sys.exit con un cero.",
        "¿Vienes?preguntó Ana.",
    ],
)
def test_a_sentence_goes_on(text):
    assert sentences(text) == [text]


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ("salgo pal centro cn mi primo", "salgo para el centro con mi primo"),
        ("es pa'ti, gracias x venir", "es para ti , gracias por venir"),
        ("el 5 d mayo es el santo dl abuelo", "el 5 de mayo es el santo de el abuelo"),
        ("Vió á Juan ó á Pedro", "Vio a Juan o a Pedro"),
        ("L@s profesor@s y lxs vecinxs", "Los profesores y los vecinos"),
        ("hola a todes mis amigues", "hola a todos mis amigos"),
        ("el/la alumno(a) y los/as tutores/as", "el alumno y los tutores"),
        ("el sello del/de la director/a", "el sello de el director"),
        ("Trajo consigo la lluvia", "Trajo con sí la lluvia"),
        ("Habla consigo misma", "Habla con sí misma"),
        ("Miróla y díjole adiós", "Miró la y dijo le adiós"),
        ("Acercose y habíase dormido", "Acercó se y había se dormido"),
        ("Derógase la ley", "Deroga se la ley"),
        ("Callaos y decidme", "Callad os y decid me"),
        ("Acordate y contame", "Acordá te y contá me"),
        ("biopsiándose", "biopsiando se"),
        ("Sofríelo", "Sofríe lo"),
        ("-No sé-murmuró ella-sin ganas", "- No sé - murmuró ella - sin ganas"),
        ("caf&eacute; con&nbsp;leche", "café con leche"),
        ("un <b>t</b>é de [b]menta[/b] 🌿", "un té de menta"),
    ],
)
def test_the_network_reads_standard_words(splitter, typed, standard):
    assert shown(splitter, typed) == standard


@pytest.mark.parametrize(
    "text",
    [
        "mide 4 x 5 cm en el eje x horizontal",
        "mi pa llegó con 3 d de retraso",
        "no lo consigo y nunca consigo nada",
        "Marx y Alex tienen un fax",
        "no te cuides tanto",
        "el guacamole y el pozole de Mandela",
        "- El pacto franco-alemán es teórico-práctico",
        "un te de menta , no se de quién",
        "usa mi_variable y 2 * 3",
    ],
)
def test_what_only_looks_unusual_is_left_alone(splitter, text):
    assert shown(splitter, text) == text


@pytest.mark.parametrize(
    ("text", "prepositions"),
    [
        ("La hepatitis A afecta al hígado.", "al"),
        ("Se aplica el inciso (a) sin cambios.", "sin"),
        ("a) Presentar el título.", ""),
        ("La toxina A, en cambio, mata.", "en"),
        ("Escribe la letra a mano.", "a"),
        ('Pasó "uno" a "dos".', "a"),
        ('Borra la "a" final.', ""),
        ("EL PLAN A SEGUIR", "A"),
        ("Entrevistaron ayer a Al Jarreau.", "a"),
        ("Al Jolson cantaba bien.", ""),
        ("Al Betis le faltó suerte.", "Al"),
        ("Haz lo que te de la gana.", ""),
        ("Los martes como lentejas con arroz.", "con"),
        ("Lleva el pasaporte consigo.", "consigo"),
    ],
)
def test_only_prepositions_are_reported(analyzer, text, prepositions):
    found = " ".join(p.text.split()[0] for p in analyzer(text).prepositions)
    assert found == prepositions


@pytest.mark.parametrize(
    ("text", "word", "lemma", "upos"),
    [
        ("Nos fuimos temprano.", "fuimos", "ir", "VERB"),
        ("Se me fue el tren.", "fue", "ir", "VERB"),
        ("Me fue imposible dormir.", "fue", "ser", "AUX"),
        ("Vete de aquí.", "Ve", "ir", "VERB"),
        ("Ven conmigo.", "Ven", "venir", "VERB"),
        ("Ella vacía y rocía las macetas.", "rocía", "rociar", "VERB"),
        ("Refríe los ajos.", "Refríe", "refreír", "VERB"),
        ("El que infringiere la ley pagará.", "infringiere", "infringir", "VERB"),
        ("Ellos dijerón la verdad.", "dijerón", "decir", "VERB"),
        ("Espero que nos de tiempo.", "de", "dar", "VERB"),
        ("Adiós, abuela.", "Adiós", "adiós", "INTJ"),
        ("Quiero pan con 🧀", "🧀", "🧀", "SYM"),
        ("Vino con sus amig@s.", "amig@s", "amigo", "NOUN"),
        ("Dió un salto.", "Dió", "dar", "VERB"),
    ],
)
def test_a_word_stays_as_typed_and_gets_its_tag(analyzer, text, word, lemma, upos):
    [sentence] = analyzer(text).sentences
    assert [(w.lemma, w.upos) for w in sentence.words if w.text == word] == [(lemma, upos)]


def readings(document):
    return [(p.sense, p.head.lemma, p.object.lemma, p.confidence) for p in document.prepositions]


@pytest.mark.parametrize(
    "marked",
    [
        "Mi tía **cortó el pan** con un *cuchillo* de __acero__.",
        "**_Mi tía_** cortó el ~~pan~~ `con` un cuchillo de acero.",
        'Mi tía cortó el <a href="/pan?a=1&amp;b=2">pan</a> con un cuchillo de acero.<br/>',
        "Mi t&iacute;a cort&#243; el pan[2] con un [cuchillo](http://a.es/b_(c)) de acero.¹",
        "<s n='1'>Mi <quien>tía</quien> cortó el pan 🥖 con un cuchillo de acero.</s> ;)",
    ],
)
def test_markup_changes_no_reading_and_its_tokens_are_kept(analyzer, marked):
    document = analyzer(marked)
    assert readings(document) == readings(analyzer("Mi tía cortó el pan con un cuchillo de acero."))
    [sentence] = document.sentences
    assert "".join(word.text for word in sentence.words).replace(" ", "") == marked.replace(" ", "")
    assert all(sentence.words[p.head.id - 1] == p.head for p in sentence.prepositions)


def test_a_user_can_teach_abbreviations_and_verb_forms():
    splitter, text = WordSplitter(load_word_list().forms), "Pon una taza. de sal y nixtamalízalo"
    splitter.teach(["taza."], {"nixtamaliza": "nixtamalizar"})
    assert shown(splitter, text) == "Pon una taza. de sal y nixtamaliza lo"
    splitter.teach()
    assert shown(splitter, text) == "Pon una taza . | de sal y nixtamalízalo"
