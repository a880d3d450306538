"""The grammatical forms (dk:bare, dk:infinitive, …) that a word has in its sentence."""

from collections.abc import Mapping
from functools import cache, lru_cache

from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.parse import Word

# The forms whose words count only as dependents, and in one role.
_DEPENDENT_ONLY = frozenset({"dative", "negated"})
_NONE: frozenset[str] = frozenset()
# Most dependents give no form, unless they are some form's words.
_SILENT = frozenset("case punct nmod obl nsubj advmod acl advcl cc appos flat obl:arg".split())
_VERB_FORMS = {"Inf": "infinitive", "Ger": "gerund", "Part": "participle", "Fin": "finite"}


@cache
def _by_features(feats: str) -> frozenset[str]:
    forms = {name for value, name in _VERB_FORMS.items() if f"VerbForm={value}" in feats}
    if "Mood=Sub" in feats:
        forms.add("subjunctive")
    return frozenset(forms | {"plural"} if "Number=Plur" in feats else forms)


def forms_of(
    syntax: Syntax, id_: int, form_words: Mapping[str, frozenset[str]], ignoring: int = 0
) -> set[str]:
    """Return a word's forms. `form_words` maps each dk:formWord to its forms.

    `ignoring` is the dependent whose attachment is in question.
    """
    word, lower = syntax.words[id_], syntax.lower[id_]
    forms = set(_by_features(word.feats))
    if word.upos == "NUM":
        forms.add("counted")
    if lower in form_words:
        forms |= form_words[lower] - _DEPENDENT_ONLY
    for child in syntax.children[id_]:
        deprel, lower = child.deprel, syntax.lower[child.id]
        if (deprel in _SILENT and lower not in form_words) or child.id == ignoring:
            continue
        listed = form_words.get(lower, _NONE)
        if deprel in ("aux", "aux:pass"):
            _add_auxiliary(forms, syntax, child, listed)
        forms |= _by_dependent(deprel, child.feats, lower == "que", listed)
    if "determined" not in forms:
        forms.add("bare")
    return forms


def _add_auxiliary(forms: set[str], syntax: Syntax, helper: Word, listed: frozenset[str]) -> None:
    if helper.lemma == "haber" and syntax.child(helper.head, "aux") is helper:
        forms.discard("participle")  # a perfect tense
        forms |= _by_features(helper.feats) - {"plural"}
    elif helper.lemma in ("ser", "estar"):  # ha SIDO pintado is a participle after all
        forms |= _by_features(syntax.words[helper.head].feats)
    elif "negated" in listed:
        forms.add("negated")


@lru_cache(4_000)
def _by_dependent(deprel: str, feats: str, is_que: bool, listed: frozenset[str]) -> frozenset[str]:
    """Return the forms that a word gives to its head. It is a dk:formWord of those `listed`."""
    forms = set(listed - _DEPENDENT_ONLY)
    if "Mood=Sub" in feats and deprel in ("aux", "aux:pass", "cop"):
        forms.add("subjunctive")
    if deprel == "det":
        forms.add("determined")
        forms.add(
            "possessed"
            if "Poss=Yes" in feats
            else "definite"
            if "=Def" in feats or "=Dem" in feats
            else "indefinite"
        )
    elif deprel == "nummod":
        forms.add("counted")
    elif deprel == "amod":
        forms.add("modified")
    elif deprel == "conj":
        forms.add("coordinated")
    elif deprel.startswith("expl"):
        forms.add("reflexive")
    elif deprel in ("obj", "iobj") and "dative" in listed:
        forms.add("dative")
    elif deprel in ("obj", "ccomp"):
        forms.add("transitive")
    elif deprel == "mark" and is_que:
        forms.add("clause")
    elif deprel == "cop" and "VerbForm=Inf" in feats:
        forms.add("infinitive")
    elif "negated" in listed and deprel not in ("aux", "aux:pass"):
        forms.add("negated")
    return frozenset(forms)
