"""Conjugates Spanish verbs. A corpus decides which of them change their stem."""

import re
from collections.abc import Mapping

from despre_kg.common.spelling import unaccent

PERSONS = ("1s", "2s", "3s", "1p", "2p", "3p")
Paradigm = dict[str, str]

_PRESENT = {"a": "o as a amos áis an", "e": "o es e emos éis en", "i": "o es e imos ís en"}
_SUBJUNCTIVE = {"a": "e es e emos éis en", "e": "a as a amos áis an", "i": "a as a amos áis an"}
_PAST = {"a": "é aste ó amos asteis aron", "e": "í iste ió imos isteis ieron"}
_IMPERFECT = {"a": "aba abas aba ábamos abais aban", "e": "ía ías ía íamos íais ían"}
_STEM_CHANGES = (
    ("e", "ie"),
    ("o", "ue"),
    ("e", "i"),
    ("i", "í"),
    ("u", "ú"),
    ("u", "ue"),
    ("i", "ie"),
)
# ending of the infinitive: stem of the subjunctive, strong past stem, future stem, command
_FAMILIES = {
    "tener": "teng tuv tendr ten",
    "venir": "veng vin vendr ven",
    "poner": "pong pus pondr pon",
    "hacer": "hag hic har haz",
    "facer": "fag fic far faz",
    "decir": "dig dij dir di",
    "traer": "traig traj - -",
    "caer": "caig - - -",
    "salir": "salg - saldr sal",
    "valer": "valg - valdr -",
    "ducir": "duzc duj - -",
    "oír": "oig - - -",
    "querer": "- quis querr -",
    "poder": "- pud podr -",
    "saber": "sep sup sabr -",
    "caber": "quep cup cabr -",
    "haber": "hay hub habr -",
}
_PARTICIPLES = {
    "hacer": "hecho",
    "facer": "fecho",
    "decir": "dicho",
    "poner": "puesto",
    "olver": "uelto",
    "scribir": "scrito",
    "abrir": "abierto",
    "cubrir": "cubierto",
    "morir": "muerto",
    "romper": "roto",
    "freír": "frito",
    "prever": "previsto",
}
_IRREGULAR = {
    "ser": {
        "pres": "soy eres es somos sois son",
        "past": "fui fuiste fue fuimos fuisteis fueron",
        "impf": "era eras era éramos erais eran",
        "subj": "sea seas sea seamos seáis sean",
        "imp2s": "sé",
        "presvs": "sos",
    },
    "ir": {
        "pres": "voy vas va vamos vais van",
        "past": "fui fuiste fue fuimos fuisteis fueron",
        "impf": "iba ibas iba íbamos ibais iban",
        "ger": "yendo",
        "imp2s": "ve",
        "impvs": "ve",
        "subj": "vaya vayas vaya vayamos vayáis vayan",
        "presvs": "vas",
        "imp1p": "vamos",
    },
    "estar": {
        "pres": "estoy estás está estamos estáis están",
        "past": "estuve estuviste estuvo estuvimos estuvisteis estuvieron",
        "subj": "esté estés esté estemos estéis estén",
    },
    "andar": {"past": "anduve anduviste anduvo anduvimos anduvisteis anduvieron"},
    "dar": {
        "pres": "doy das da damos dais dan",
        "past": "di diste dio dimos disteis dieron",
        "subj": "dé des dé demos deis den",
        "presvs": "das",
        "impvs": "da",
    },
    "ver": {
        "pres": "veo ves ve vemos veis ven",
        "past": "vi viste vio vimos visteis vieron",
        "impf": "veía veías veía veíamos veíais veían",
        "part": "visto",
        "presvs": "ves",
        "subj": "vea veas vea veamos veáis vean",
        "impvs": "ve",
    },
    "haber": {"pres": "he has ha hemos habéis han", "presvs": "has"},
    "saber": {"pres1s": "sé"},
    "oler": {
        "pres": "huelo hueles huele olemos oléis huelen",
        "subj": "huela huelas huela olamos oláis huelan",
    },
    "reír": {
        "pres": "río ríes ríe reímos reís ríen",
        "past": "reí reíste rio reímos reísteis rieron",
        "subj": "ría rías ría riamos riais rían",
        "ger": "riendo",
    },
}
_IRREGULAR |= {
    prefix + "reír": {
        cell: " ".join(prefix + form for form in forms.split())
        for cell, forms in _IRREGULAR["reír"].items()
    }
    for prefix in ("son", "f")
}


def conjugate_all(lemmas: set[str], counts: Mapping[str, int]) -> dict[str, Paradigm]:
    """Return each verb's forms by cell, such as `pres1s`, `impvs` (voseo) or `ger`."""
    changes = {lemma: _attested_change(lemma, counts) for lemma in sorted(lemmas)}
    paradigms = {}
    for lemma, change in changes.items():
        if change is None:  # unattested: descolgar follows colgar
            bases = (lemma[cut:] for cut in range(1, len(lemma) - 4))
            change = next((found for base in bases if (found := changes.get(base))), ("", ""))
        paradigms[lemma] = conjugate(lemma, change)
    return paradigms


def _attested_change(lemma: str, counts: Mapping[str, int]) -> tuple[str, str] | None:
    """Return the stem change whose forms the corpus has most; ("", "") is no change."""
    regular = conjugate(lemma, ("", ""))
    ceiling = 60 * (1 + counts.get(lemma, 0) + counts.get(regular["part"], 0))  # podar: not "pueda"
    best, most = None, 0
    for change in (("", ""), *_STEM_CHANGES):
        if change[0] and (
            _last_vowel(lemma[:-2]) != change[0] or (change[1] == "i" and lemma[-2] != "i")
        ):
            continue
        forms = conjugate(lemma, change)
        singular, plural = counts.get(forms["pres3s"], 0), counts.get(forms["pres3p"], 0)
        seen = plural + min(singular, 3 * plural + 1)  # the singular is often a noun too
        if seen > most and (plural < ceiling or not change[0]):
            best, most = change, seen
    return best


def _last_vowel(stem: str) -> str:
    vowels = re.findall("[aeiou]", re.sub("(?<=[gq])u$", "", stem))
    return vowels[-1] if vowels else ""


def _changed(stem: str, old: str, new: str) -> str:
    before, vowel, after = stem.rpartition(old) if old else (stem, "", "")
    return before + new + after if vowel else stem


def _joined(stem: str, theme: str, ending: str) -> str:
    """Add an ending, keeping the sound of the stem's last consonant."""
    if theme == "a":
        if ending[0] in "eé":
            stem = re.sub(
                "gu$|[cgz]$", lambda m: {"gu": "gü", "c": "qu", "g": "gu", "z": "c"}[m[0]], stem
            )
        return stem + ending
    if ending[0] in "aáo":
        for old, new in (
            ("(?<=cue)c|(?<=^co)c|(?<=^me)c|(?<=[^aeiou])c", "z"),
            ("c", "zc"),
            ("g", "j"),
            ("gu", "g"),
        ):
            stem, done = re.subn(f"(?:{old})$", new, stem)
            if done:
                return stem + ending
    if re.search("[aeo]$|(?<![gq])u$", stem):
        if ending[:2] in ("ie", "ió"):
            return stem + "y" + ending[1:]
        if theme == "i" and ending[0] not in "ií":
            return stem + "y" + ending
        if ending[0] == "i" and stem[-1] != "u":
            return stem + "í" + ending[1:]
    return stem + (
        ending[1:] if stem.endswith(("ñ", "ll")) and ending[:2] in ("ie", "ió") else ending
    )


def conjugate(lemma: str, change: tuple[str, str]) -> Paradigm:
    """Conjugate one verb, given the change that its stem undergoes when stressed."""
    stem, theme = lemma[:-2], unaccent(lemma[-2])
    group = "a" if theme == "a" else "e"
    strong = _changed(stem, *change)
    closes = theme == "i" and change[0] in ("e", "o")
    weak = _changed(stem, change[0], {"e": "i", "o": "u"}[change[0]]) if closes else stem
    forms = {
        "inf": lemma,
        "ger": _joined(weak, theme, "ando" if theme == "a" else "iendo"),
        "part": _joined(stem, theme, "ado" if theme == "a" else "ido"),
    }

    def fill(tense: str, stems: list[str], endings: str, as_written: bool = False) -> None:
        for person, base, ending in zip(PERSONS, stems, endings.split(), strict=True):
            forms[tense + person] = base + ending if as_written else _joined(base, theme, ending)

    fill("pres", [strong, strong, strong, stem, stem, strong], _PRESENT[theme])
    fill("subj", [strong, strong, strong, weak, weak, strong], _SUBJUNCTIVE[theme])
    fill("past", [stem, stem, weak, stem, stem, weak], _PAST[group])
    fill("impf", [stem] * 6, _IMPERFECT[group])
    future = unaccent(lemma)
    for ending, parts in _FAMILIES.items():
        if lemma.endswith(ending):
            prefix = lemma.removesuffix(ending)
            subjunctive, past, future_stem, command = (
                prefix + p if p != "-" else "" for p in parts.split()
            )
            if subjunctive:
                fill("subj", [subjunctive] * 6, _SUBJUNCTIVE["e"], True)
                forms["pres1s"] = subjunctive + "o"
            if past:
                plural = "eron" if past[-1] == "j" else "ieron"
                fill("past", [past] * 6, f"e iste o imos isteis {plural}", True)
                forms["past3s"] = re.sub("co$", "zo", forms["past3s"])
            if command:
                forms["imp2s"] = re.sub("[eo](?=n$)", _stressed, command) if prefix else command
            future = future_stem or future
    fill("fut", [future] * 6, "é ás á emos éis án", True)
    fill("cond", [future] * 6, _IMPERFECT["e"], True)
    for ending, participle in _PARTICIPLES.items():
        if lemma.endswith(ending) and lemma not in ("corromper", "bendecir", "maldecir"):
            forms["part"] = lemma.removesuffix(ending) + participle
    vos = stem + {"a": "á", "e": "é", "i": "í"}[theme]
    forms |= {"presvs": vos + "s", "impvs": vos, "imp2p": lemma[:-1] + "d"}
    for cell, written in _IRREGULAR.get(lemma, {}).items():
        if " " in written:
            fill(cell, [""] * 6, written, True)
        else:
            forms[cell] = written
    base = forms["past3p"][:-3]
    stressed = re.sub("[ae]$", _stressed, base)
    fill("subi", [base, base, base, stressed, base, base], "ra ras ra ramos rais ran", True)
    return {
        "imp2s": forms["pres3s"],
        "imp3s": forms["subj3s"],
        "imp1p": forms["subj1p"],
        "imp3p": forms["subj3p"],
    } | forms


def _stressed(vowel: re.Match[str]) -> str:
    return {"a": "á", "e": "é", "o": "ó"}[vowel[0]]
