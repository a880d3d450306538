"""Gives words their tags and lemmas, from any network's scores and what rules have settled."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from despre_kg.parsing.codes import Key
from despre_kg.parsing.lemmas import lemmatize, noun_by_spelling, possible_feats
from despre_kg.parsing.lookalikes import Tag
from despre_kg.parsing.model import NAME_KINDS, Scores
from despre_kg.parsing.splitting import Known
from despre_kg.parsing.wordlist import WordList

_CACHED = 16_000
_GOALS = frozenset({"a", "hacia"})
_VERBAL = ("VERB", "AUX")


class Tagged(NamedTuple):
    """A sentence's words and scores, their tags, and the kind of each name by its word's id."""

    forms: list[str]
    scores: Scores
    tags: list[Tag]
    name_kinds: dict[int, str]


class Tagger:
    """`tags` holds the UPOS and the features for each number in `Scores.tags`."""

    def __init__(self, tags: Sequence[tuple[str, ...]], words: WordList) -> None:
        self._tags, self._words = tags, words
        self._in_doubt = {at for at, (upos, _) in enumerate(tags) if upos in ("PROPN", *_VERBAL)}
        self._tag = lru_cache(_CACHED)(self._tag_of)

    def tagged(self, words: Sequence[Key], scores: Scores, known: Mapping[int, Known]) -> Tagged:
        """Tag a sentence. `known` is a `Split`'s."""
        forms = [form for form, _ in words]
        tags, name_kinds = list(map(self._tag, forms, scores.tags)), {}
        for id_ in [id_ for id_, tag in enumerate(scores.tags, 1) if tag in self._in_doubt]:
            if tags[id_ - 1][1] == "PROPN":
                if forms[id_ - 1].islower() and self._is_rare_noun(forms, tags, id_ - 1):
                    tags[id_ - 1] = noun_by_spelling(forms[id_ - 1], self._words.forms)
                elif (kind := NAME_KINDS[scores.name_kinds[id_ - 1]]) != "other":
                    name_kinds[id_] = kind
            elif id_ < len(forms) and forms[id_] in _GOALS:
                tags[id_ - 1] = self._tag(forms[id_ - 1], scores.tags[id_ - 1], True)
        for at, (form, tag) in known.items():
            # Where it has the same verb, the network knows better which form of it this is.
            agrees = tags[at][0] == tag[0] and tags[at][1] in _VERBAL and tag[0] != "ir"
            forms[at], tags[at] = form, tags[at] if agrees else tag
            if tag[1] != "PROPN":
                name_kinds.pop(at + 1, None)
            while (at := at + 1) < len(words) and words[at][1]:
                if tags[at][1] != "PRON":
                    tags[at] = (
                        lemmatize(forms[at], "PRON", "_", False, self._words.forms),
                        "PRON",
                        "_",
                    )
        return Tagged(forms, scores, tags, name_kinds)

    def _is_rare_noun(self, forms: list[str], tags: list[Tag], at: int) -> bool:
        """Whether a name in lower case is rather a noun that the network has never seen.

        It learnt from sentences with no capitals too, so it takes *achiote* for a name. One that
        has a vector, such as *madrid*, or that is part of a longer name, stays one.
        """
        return (
            forms[at].isalpha()
            and not self._words.row(forms[at])
            and not all(form == form.lower() for form in forms)
            and sum(upos == "PROPN" for _, upos, _ in tags[max(at - 1, 0) : at + 2]) == 1
        )

    def _tag_of(self, form: str, tag: int, before_goal: bool = False) -> Tag:
        upos, feats = self._tags[tag]
        lemma = lemmatize(form, upos, feats, before_goal, self._words.forms)
        return lemma, upos, possible_feats(form, lemma, feats, self._words.forms)
