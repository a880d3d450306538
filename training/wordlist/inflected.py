"""Builds the table of inflected words from WordNet's lemmas, the treebank and corpus counts."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from despre_kg.common.spelling import unaccent
from despre_kg.parsing.clitics import verb_and_clitics
from despre_kg.parsing.spanish.small_words import CONTRACTIONS
from despre_kg.parsing.wordforms import KEY_BYTES, Inflection, WordForms, pack, table_key
from training.treebank import GoldTree, Node
from training.wordlist.conjugation import Paradigm, conjugate, conjugate_all

_WORD = re.compile("[a-záéíóúüñ]+")
_VERB = re.compile("[a-zñü]*(?:[aei]r|ír)")
_AFTER_DETERMINER = re.compile(r"\b(?:el|la|los|las|un|una|unos|unas|del|su|sus|mi|mis) (\w+)")


def read_lemmas(path: Path) -> dict[tuple[str, str], str]:
    """Read the lexicon build's words.tsv: top classes by lemma and part of speech."""
    rows = (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())
    return {(lemma, pos): classes for lemma, pos, classes in rows if _WORD.fullmatch(lemma)}


def verb_paradigms(
    lemmas: Mapping[tuple[str, str], str], trees: list[GoldTree], counts: Mapping[str, int]
) -> dict[str, Paradigm]:
    """Conjugate the verbs of WordNet and the treebank, and those evident in the corpus."""
    verbs = {lemma for lemma, pos in lemmas if pos == "v"}
    verbs |= {n.lemma for tree in trees for n in tree.nodes if n.upos in ("VERB", "AUX")}
    for word in filter(_VERB.fullmatch, counts):
        forms = conjugate(word, ("", ""))
        if len(word) > 4 and sum(forms[cell] in counts for cell in ("ger", "part", "impf3s")) > 1:
            verbs.add(word)
    verbs = {
        verb
        for verb in verbs
        if _VERB.fullmatch(verb)
        and not verb.endswith(("eir", "oir"))
        and (len(verb) > 3 or verb in ("ir", "ser", "ver", "dar", "oír"))
    }
    return conjugate_all(verbs, counts)


def plural(word: str) -> str:
    """Return the plural of a noun or adjective."""
    if word[-1] in "aeiouéóá" or (word[-1] in "sx" and len(word) > 4 and word[-2] in "aeiou"):
        return word if word[-1] in "sx" else word + "s"
    if word[-1] == "z":
        return word[:-1] + "ces"
    return (word[:-2] + unaccent(word[-2:]) if word[-3:] not in ("aís", "aúl") else word) + "es"


def _lemma(node: Node) -> str:
    return (
        re.sub("(?<=r)se$", "", node.lemma.lower()) if node.upos == "VERB" else node.lemma.lower()
    )


def _agreeing(word: str) -> set[str]:
    singulars = {word, re.sub("o$", "a", word), re.sub("(?<=[dts])or$", "ora", word)}
    return singulars | {plural(singular) for singular in singulars}


def build_table(
    lemmas: Mapping[tuple[str, str], str],
    paradigms: Mapping[str, Paradigm],
    trees: list[GoldTree],
    counts: Mapping[str, int],
    texts: Iterable[str],
) -> dict[str, np.ndarray]:
    """Return the arrays that `WordForms` reads."""
    attested = Counter(
        (n.form.lower(), _lemma(n), n.upos)
        for tree in trees
        for n in tree.nodes
        if n.upos != "PROPN" and n.deprel != "fixed" and _WORD.fullmatch(n.form.lower())
    )
    by_lemma = Counter(row[:2] for row in attested.elements())
    rows = set(attested)
    for lemma, pos in lemmas:
        if pos == "n" and len(lemma) > 2:
            rows |= {(lemma, lemma, "NOUN"), (plural(lemma), lemma, "NOUN")}
        elif pos == "a":
            rows |= {(form, lemma, "ADJ") for form in _agreeing(lemma)}
    for lemma, forms in paradigms.items():
        for cell, form in forms.items():
            variants = _agreeing(form) if cell == "part" else {form}
            if cell in ("subi1s", "subi3s", "subi3p"):
                variants.add(re.sub("ra(?=n?$)", "se", form))
            rows |= {(variant, lemma, "V:" + cell) for variant in variants}
    # Whether the treebank happens to have a verb form must not become a clue for the network.
    known = {(form, lemma) for form, lemma, cell in rows if cell.startswith("V:")}
    rows = {row for row in rows if row[2] != "VERB" or row[:2] not in known}

    def arrays() -> dict[str, np.ndarray]:
        readings = [
            Inflection(*row, lemmas.get((row[1], "n"), ""))
            for row in rows
            if len(row[0]) <= KEY_BYTES
        ]
        readings.sort(
            key=lambda r: (
                table_key(r.form),
                -by_lemma[r[:2]],
                -attested[r[:3]],
                -counts.get(r.lemma, 0),
                r,
            )
        )
        return _arrays(readings)

    split, whole = _settle_enclitics(
        WordForms(arrays()), {row[0] for row in attested}, counts, texts
    )
    dropped = split | set(CONTRACTIONS)
    rows = {row for row in rows if dropped.isdisjoint((row[0], unaccent(row[0])))}
    rows |= {(word, word, "X") for word in whole}
    return arrays()


def _settle_enclitics(
    forms: WordForms, attested: set[str], counts: Mapping[str, int], texts: Iterable[str]
) -> tuple[set[str], set[str]]:
    """Return the listed words to split all the same (dime), and unlisted ones to keep (manolo)."""
    as_noun = Counter(word for text in texts for word in _AFTER_DETERMINER.findall(text))
    accented = {unaccent(word): count for word, count in counts.items() if word != unaccent(word)}
    split, whole = set(), set()
    for word, count in counts.items():
        found = verb_and_clitics(word, forms)
        if found is None:
            continue
        host = found[0]
        readings = [r for r in forms.readings(word) if word in (r.form, unaccent(r.form))]
        rightly_spelt = (
            host.cell == "V:inf"
            or word != unaccent(word)
            or len(re.findall("[aeiouáéíóú]+", host.form)) == 1
        )
        if as_noun[word] > 0.2 * count or not (rightly_spelt or readings):
            if not readings and count >= 10 and count > 3 * accented.get(word, 0):
                whole.add(word)
        elif count >= 10 and found[1][0] != "os" and (word not in attested or host.cell == "V:inf"):
            # A real verb form (comete) has a plural (cometen) of like frequency; "vete" has not.
            is_verb = any(r.cell.startswith("V:") for r in readings)
            if is_verb and counts.get(word + "n", 0) > count / 10:
                continue
            if all(r.cell.startswith("V:") for r in readings) or (rightly_spelt and word.isascii()):
                split.add(word)
    return split, whole


def _arrays(readings: list[Inflection]) -> dict[str, np.ndarray]:
    accents = [
        " ".join(f"{at}{c}" for at, c in enumerate(r.form) if c in "áéíóúü") for r in readings
    ]
    columns = {
        "form_accents": accents,
        "form_lemmas": [f"{r.lemma}\t{r.top_classes}" for r in readings],
        "form_slots": [r.cell for r in readings],
    }
    arrays, numbers = {}, []
    for name, values in columns.items():
        number = {value: at for at, value in enumerate(sorted(set(values)))}
        arrays[name] = pack(list(number))
        numbers.append([number[value] for value in values])
    arrays["form_keys"] = np.array([table_key(r.form) for r in readings], dtype=f"S{KEY_BYTES}")
    arrays["form_rows"] = np.array(numbers, dtype=np.int32).T  # stored by column: it packs smaller
    return arrays
