"""The warning for text that is not Spanish."""

import pytest

from despre_kg.parsing.language import other_language

ENGLISH = "We walked to the station with a map and waited for the train.\n"


@pytest.mark.parametrize(
    ("text", "language"),
    [
        (ENGLISH, "English"),
        (ENGLISH.upper(), "English"),
        ("Ontem fui à praia com os meus primos e não choveu.", "Portuguese or Galician"),
        ("Els nens juguen a la plaça amb una pilota i un gos.", "Catalan"),
        ("Nous avons dîné dans une auberge au bord du lac.", "French"),
        ("Etxeko atea zabalik utzi dute gure auzokideek goiz osoan zehar.", "another language"),
    ],
)
def test_another_language_is_named(text, language):
    assert other_language(text) == language


@pytest.mark.parametrize(
    "text",
    [
        "",
        "ok",
        "ya toy en ksa, xq no vienes wey jajaja",
        "Pon Singing in the rain",
        "Leí The Catcher in the Rye y Of Mice and Men.",
        "Reparto: John Smith, Mary O'Neil, Bank of England, Jan van der Berg, João dos Santos",
        "Usa with open(ruta) as f para leer el archivo en www.the-site.com/of/it",
        ENGLISH * 5 + "Fuimos a la estación con un mapa y esperamos el tren. " * 200,
    ],
    ids=lambda text: text[:20],
)
def test_short_informal_or_name_heavy_spanish_passes(text):
    assert other_language(text) == ""


def test_each_foreign_file_gets_one_warning(quick_cli, tmp_path, caplog):
    for name, text in (("a", ENGLISH * 2), ("b", "Tomo café con leche."), ("c", ENGLISH)):
        (tmp_path / f"{name}.txt").write_text(text, encoding="utf-8")
    assert quick_cli("analyze", "-i", tmp_path).status == 0
    first, second = caplog.messages
    assert "a.txt: this looks like English" in first and "c.txt" in second


def test_a_foreign_argument_gets_a_warning(quick_cli, caplog):
    assert quick_cli("analyze", ENGLISH).status == 0
    assert len(caplog.messages) == 1 and "not Spanish" in caplog.text
