"""Turns another parser's tree into a parse.

Such a tree has no head scores, and may lack lemmas or features, so the built-in network reads the
same words and supplies them.
"""

import logging
from dataclasses import replace

import numpy as np

from despre_kg.adapters.schemes import lower_prepositions, ud_labels
from despre_kg.adapters.whole_tokens import Part, split_words
from despre_kg.parse import UD_TAGS, Given, Parse, SenseOdds, Tree, Word
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.lookalikes import Tag
from despre_kg.parsing.model import Scores
from despre_kg.parsing.sentences import MAX_TOKENS
from despre_kg.parsing.trees import RULED_OUT
from despre_kg.parsing.wordforms import WordForms

# How the table of word forms may file a word that has a given tag.
_KINDS = {"NOUN": ["NOUN"], "VERB": ["VERB"], "AUX": ["VERB"], "ADJ": ["ADJ", "VERB"]}
_CONTEXT = 10  # words that are read on either side of a piece
_log = logging.getLogger(__name__)


def adopt(tree: Tree, builtin: BuiltinParser) -> Parse:
    """Return the parse that stands for a tree, with the tree's own words in `given`."""
    parts = split_words(tree, builtin.splitter.words_of)
    scores, own_tags, name_kinds = _read(parts, builtin)
    mendable = len(parts) <= MAX_TOKENS
    if not mendable:
        _log.warning(
            "a sentence of more than %d words gets senses, but its tree is not mended: %s…",
            MAX_TOKENS,
            tree.text[:40],
        )
    given_tags = list(map(_filled, parts, own_tags))
    tags = [
        _likelier(part.form, given, own, builtin.model.forms)
        for part, given, own in zip(parts, given_tags, own_tags, strict=True)
    ]
    given_heads = _heads(parts, scores)
    heads = given_heads[:]
    known = iter(ud_labels([word.deprel for word in tree.words]))
    labels = [next(known) if part.carries else _label_of_added(part) for part in parts]
    tops = lower_prepositions(heads, labels, [upos for _, upos, _ in tags])
    own_labels = builtin.model.labels(scores, heads)
    words, given = [], []
    for at, part in enumerate(parts):
        source, label = part.source, labels[at] or own_labels[at]
        place = source.start, source.end
        words.append(Word(at + 1, part.form, *tags[at], heads[at], label, *place))
        word = Word(at + 1, part.form, *given_tags[at], given_heads[at], label, *place)
        if part.carries:
            word = replace(
                word, text=source.text if part.whole else part.form, deprel=source.deprel
            )
        elif mendable:
            scores.heads[:, at + 1] = RULED_OUT  # the given tree has no such word to attach to
        given.append(word)
    return Parse(
        tree.text,
        tree.start,
        words,
        scores.heads,
        name_kinds,
        Given(given, tops, mendable),
        sense_odds=scores.senses,
        is_large=builtin.model.is_large,
    )


def _read(parts: list[Part], builtin: BuiltinParser) -> tuple[Scores, list[Tag], dict[int, str]]:
    """Run the network; on a very long sentence, piece by piece and without head scores."""
    pieces, tags = [], []
    name_kinds: dict[int, str] = {}
    senses: SenseOdds = {}
    for first in range(0, len(parts), MAX_TOKENS):
        shift = max(first - _CONTEXT, 0)
        piece = parts[shift : first + MAX_TOKENS + _CONTEXT]
        [(_, scores, found, kinds)] = builtin.tag([[(p.form, p.enclitic) for p in piece]])
        start, end = first - shift, first - shift + MAX_TOKENS
        # Row 0 of `as_head` is the root, which only the first piece gives.
        pieces.append(
            (scores.as_dependent[start:end], scores.as_head[start + bool(first) : end + 1])
        )
        tags += found[start:end]
        name_kinds |= {shift + id_: kind for id_, kind in kinds.items() if start < id_ <= end}
        senses |= {shift + id_: odds for id_, odds in scores.senses.items() if start < id_ <= end}
    if len(pieces) > 1:
        as_dependent, as_head = map(np.concatenate, zip(*pieces, strict=True))
        flat = np.broadcast_to(0.0, (len(parts), len(parts) + 1))
        scores = Scores([], [], flat, [], [], as_dependent, as_head, senses)
    return scores, tags, name_kinds


def _filled(part: Part, own: Tag) -> Tag:
    """Return a word's given tag, with the network's answer for whatever is missing."""
    word = part.source
    if not part.whole:
        return own
    upos = word.upos if word.upos in UD_TAGS else own[1]
    lemma, _, feats = own if upos == own[1] else (part.form.lower(), upos, "_")
    return (
        lemma if word.lemma.strip() in ("", "_") else word.lemma,
        upos,
        feats if word.feats in ("", "_") else word.feats,
    )


def _likelier(form: str, given: Tag, own: Tag, forms: WordForms) -> Tag:
    """Return the tag to match frames with: the given one, unless there is cause to doubt it."""
    lemma, upos, _ = given
    readings = forms.readings(form.lower())
    known = {(r.lemma, "VERB" if r.cell.startswith("V:") else r.cell) for r in readings}
    if own[1] == "VERB" and upos not in ("VERB", "AUX") and (known or upos == "PROPN"):
        return own  # taggers trained on news miss the verb of "Tomo café"
    kinds = _KINDS.get(upos)
    if kinds and known and not any((lemma.lower(), kind) in known for kind in kinds):
        return own
    return given


def _heads(parts: list[Part], scores: Scores) -> list[int]:
    """Return the given heads in the parts' ids, with a head for each part that was added."""
    ids = [0, *(id_ for id_, part in enumerate(parts, 1) if part.carries)]
    heads = []
    for at, part in enumerate(parts):
        own, above = ids[part.source.id], ids[part.source.head]
        if part.carries:
            heads.append(above)
        elif _label_of_added(part) != "det":
            heads.append(own)
        elif above > own:  # the article goes with the preposition's object
            heads.append(above)
        else:  # a pesar del frío
            after = ids[part.source.id + 1 : part.source.id + 6]
            heads.append(max(after, key=scores.heads[at].__getitem__, default=own))
    return heads


def _label_of_added(part: Part) -> str | None:
    return None if part.enclitic else "det" if part.form.lower() == "el" else "case"
