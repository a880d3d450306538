"""From the EAGLES tags of AnCora to the tags and features of UD."""

import re
from xml.etree.ElementTree import Element

CLITICS = {
    "me": ("yo", "pp1cs000"),
    "nos": ("yo", "pp1cp000"),
    "te": ("tú", "pp2cs000"),
    "os": ("tú", "pp2cp000"),
    "se": ("él", "p0300000"),
    "lo": ("él", "pp3msa00"),
    "la": ("él", "pp3fsa00"),
    "los": ("él", "pp3mpa00"),
    "las": ("él", "pp3fpa00"),
    "le": ("él", "pp3csd00"),
    "les": ("él", "pp3cpd00"),
}
UPOS = {
    "a": "ADJ",
    "c": "SCONJ",
    "d": "DET",
    "f": "PUNCT",
    "i": "INTJ",
    "n": "NOUN",
    "p": "PRON",
    "r": "ADV",
    "s": "ADP",
    "v": "VERB",
    "w": "NOUN",
    "z": "NUM",
}
GENDER, NUMBER = {"m": "Masc", "f": "Fem"}, {"s": "Sing", "p": "Plur"}
PRON_TYPE = {
    "a": "Art",
    "d": "Dem",
    "i": "Ind",
    "t": "Int,Rel",
    "r": "Int,Rel",
    "e": "Exc",
    "p": "Prs",
    "x": "Prs",
    "0": "Prs",
}
PUNCT_TYPE = {
    "a": "Excl",
    "c": "Comm",
    "d": "Colo",
    "e": "Quot",
    "g": "Dash",
    "h": "Colo",
    "i": "Qest",
    "p": "Peri",
    "x": "Semi",
}
DEGREE = {
    "mayor": "Cmp",
    "menor": "Cmp",
    "mejor": "Cmp",
    "peor": "Cmp",
    "más": "Cmp",
    "menos": "Cmp",
    "máximo": "Sup",
    "mínimo": "Sup",
}
_Features = dict[str, str | bool | None]  # a false value is left out


def eagles(node: Element) -> str:
    """The EAGLES tag of a leaf, rebuilt from the attributes where the XML has none."""
    if tag := node.get("pos"):
        return tag
    kind, agreement = node.get("postype", "0")[0], node.get("gen", "0") + node.get("num", "0")
    return {
        "n": "np00000" if kind == "p" else f"nc{agreement}000",
        "a": f"aq0{agreement}0",
        "p": f"p{kind}0{agreement}000",
        "d": f"d{kind}0{agreement}0",
        "r": "rg",
        "s": "sps00",
        "sp": "sps00",
        "c": "cc" if kind == "c" else "cs",
        "v": "vm00000",
        "f": "fe" if node.get("punct") == "quotation" else "fz",
    }.get(node.tag, node.tag)


def morphology(form: str, lemma: str, tag: str) -> tuple[str, dict[str, str]]:
    """Return (UPOS, features) for an EAGLES tag."""
    t, upos = tag.ljust(8, "0"), UPOS.get(tag[0], "X")
    f: _Features = {}
    if t[0] == "n":
        upos = "PROPN" if t[1] == "p" else upos
        f = {"Gender": GENDER.get(t[2]), "Number": NUMBER.get(t[3])}
    elif t[0] == "a":
        f = {
            "Gender": GENDER.get(t[3]),
            "Number": NUMBER.get(t[4]),
            "VerbForm": t[5] == "p" and "Part",
            "NumType": t[1] == "o" and "Ord",
        }
        f["Degree"] = "Abs" if re.search("ísim[oa]s?$", form) else DEGREE.get(lemma)
    elif t[0] in "dp":
        f = {
            "Gender": GENDER.get(t[3]),
            "Number": NUMBER.get(t[4]),
            "Person": t[2] in "123" and t[2],
            "PronType": PRON_TYPE.get(t[1]),
        }
        if t[1] == "n":
            upos, f["NumType"] = "NUM", "Card"
        elif t[:2] in ("dp", "px"):
            f.update({"Poss": "Yes", "Number[psor]": NUMBER.get(t[5 if t[0] == "d" else 6])})
        elif t[1] == "a" and form.lower() == "lo":
            return "PRON", morphology(form, "él", "pp3msa00")[1] | {"Definite": "Def"}
        elif t[1] == "a" or lemma == "uno" and t[0] == "d":
            f.update(PronType="Art", Definite="Def" if t[1] == "a" else "Ind")
        elif t[1] == "i" and lemma in ("todo", "cada", "ambos"):
            f["PronType"] = "Tot"
        elif t[1] == "i" and lemma in ("nada", "nadie", "ninguno"):
            f["PronType"] = "Neg"
        elif t[1] == "i" and lemma in ("mucho", "poco", "bastante", "demasiado", "tanto"):
            f["NumType"] = "Card"
        elif lemma in ("mismo", "cuyo"):
            f.update({"PronType": "Dem"} if lemma == "mismo" else {"Poss": "Yes"})
        elif f["PronType"] == "Prs" and t[0] == "p":
            f.update(_personal(form.lower(), t))
    elif t[0] == "v":
        upos = "AUX" if lemma in ("ser", "haber") else upos
        f = {
            "VerbForm": {"n": "Inf", "g": "Ger", "p": "Part"}.get(t[2], "Fin"),
            "Mood": {"i": "Ind", "s": "Sub", "m": "Imp"}.get(t[2]),
            "Tense": {"p": "Pres", "i": "Imp", "f": "Fut", "s": "Past"}.get(t[3]),
            "Person": t[4] in "123" and t[4],
            "Number": NUMBER.get(t[5]) or NUMBER.get(t[6]),
        }
        if t[2] == "p":
            f.update(Tense="Past", Gender=GENDER.get(t[6]) or GENDER.get(t[5]))
        if t[3] == "c":
            f["Mood"] = "Cnd"
    elif t[0] == "r":
        f = {"Polarity": lemma == "no" and "Neg", "Degree": DEGREE.get(lemma)}
    elif t[0] == "f":
        paired = t[1] in "aip" and t[2] in "at"
        f = {
            "PunctType": "Brck" if paired and t[1] == "p" else PUNCT_TYPE.get(t[1]),
            "PunctSide": paired and ("Ini" if t[2] == "a" else "Fin"),
        }
    elif t[:2] == "cc":
        upos = "CCONJ"
    elif t[0] in "zw":
        if form.endswith("%") or form == "'":
            upos, f = "SYM", {"NumForm": "Digit", "NumType": "Frac"}
        elif t[0] == "w":
            f = {"AdvType": "Tim"}
        elif re.search(r"\d", form):
            upos, f = "NUM", {"NumForm": "Digit", "NumType": "Card"}
        elif t[:2] in ("zm", "zu"):
            upos = "NOUN"
        else:
            f = {"NumType": "Card"}
    return upos, {k: str(v) for k, v in f.items() if v}


def _personal(form: str, tag: str) -> _Features:
    """Case and related features of a personal pronoun."""
    if form in ("se", "sí", "consigo"):
        return {
            "Case": "Com" if form == "consigo" else "Acc",
            "Person": "3",
            "Reflex": "Yes",
            "PrepCase": {"se": "Npr", "sí": "Pre"}.get(form),
            "Number": None,
        }
    if form in CLITICS:
        t = CLITICS[form][1]
        case = {"a": "Acc", "d": "Dat"}.get(t[5], "Dat")
        return {
            "Case": case,
            "PrepCase": t[5] != "d" and "Npr",
            "Person": t[2],
            "Gender": GENDER.get(t[3]),
            "Number": NUMBER.get(t[4]),
        }
    if form in ("mí", "ti"):
        return {"Case": "Acc", "PrepCase": "Pre"}
    case = {"yo": "Nom", "tú": "Nom", "conmigo": "Com", "contigo": "Com"}.get(form, "Acc,Nom")
    return {"Case": case, "Polite": tag[7] == "p" and "Form"}
