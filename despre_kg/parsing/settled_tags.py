"""Which rule reads which word, and the rules for tags that have nothing to do with prepositions."""

from despre_kg.common.spelling import cased_like
from despre_kg.parsing import lookalikes
from despre_kg.parsing.lookalikes import Rule, Ruling, opens
from despre_kg.parsing.spanish import small_words as es
from despre_kg.parsing.spanish.shortenings import SHORT_PREPOSITIONS
from despre_kg.parsing.word_kinds import inflections, likeliest_cell
from despre_kg.parsing.wordforms import verb_feats


def greeting(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Hola*, but not *el último adiós*."""
    before = lower[at - 1]
    if before in es.DETERMINERS or before == "de" or likeliest_cell(before) == "ADJ":
        return None
    if lower[at] == "buenas" and (before.isalnum() or lower[at + 1].isalnum()):
        return None
    return Ruling(tokens[at], (lower[at].replace("adios", "adiós"), "INTJ", "_"))


def irse(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Se fue* and *me fui* are forms of *ir*; *me fue útil* is one of *ser*."""
    clitics = [lower[at - 1], lower[at - 2]] if lower[at - 1] in es.CLITICS else []
    persons = tuple(es.REFLEXIVES[clitic] for clitic in clitics if clitic in es.REFLEXIVES)
    if clitics and lower[at + 1] in ("bien", "mal"):
        persons += ("3",)
    if not persons or lower[at + 1].endswith("ndo"):  # se fue apagando: an auxiliary
        return None
    for reading in inflections(lower[at]):
        if reading.lemma == "ir" and reading.cell[-2:].startswith(persons):
            return Ruling(
                tokens[at], ("ir", "VERB", verb_feats(reading.cell)), es.LEAVING[lower[at]]
            )
    return None


def command(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Ven aquí* and *ve a dormir*, but not *ven a su hijo* or *ve con recelo*."""
    if not opens(lower[at - 1]) or lower[at - 1] == "¿":
        return None
    after, then = lower[at + 1 : at + 3]
    if after in ("a", "al", "por"):
        is_sure = after == "por" or then in ("casa", "la", "mi", "tu", "por")
        is_sure = is_sure or likeliest_cell(then.removesuffix("me").removesuffix("lo")) == "V:inf"
    elif after == "con":
        is_sure = likeliest_cell(then) in ("PRON", "DET", "") or then in ("mamá", "papá")
    else:
        is_sure = after in es.AFTER_COMMANDS or (lower[at] == "ven" and after in (",", "."))
    tag = "venir" if lower[at] == "ven" else "ir", "VERB", verb_feats("V:imp2s")
    return Ruling(tokens[at], tag, cased_like(tokens[at], "vuelve")) if is_sure else None


def article_les(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Les niñes*, whose noun has become *niños* by now."""
    after = lower[at + 1]
    is_article = after.endswith("os") and likeliest_cell(after) == "NOUN"
    return Ruling(cased_like(tokens[at], "los")) if is_article else None


RULES: dict[str, Rule] = {
    "a": lookalikes.letter_a,
    "al": lookalikes.name_al,
    "de": lookalikes.verb_de,
    "como": lookalikes.verb_como,
    "consigo": lookalikes.consigo,
    "les": article_les,
    "ve": command,
    "ven": command,
    **dict.fromkeys([*SHORT_PREPOSITIONS, "pa’l", "p’al"], lookalikes.short_preposition),
    **dict.fromkeys(es.GREETINGS, greeting),
    **dict.fromkeys(es.LEAVING, irse),
}
