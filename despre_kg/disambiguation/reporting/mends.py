"""Says which conditions of a frame a word fails, and what edit would meet each."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from despre_kg.common.thresholds import MIN_SHARE
from despre_kg.disambiguation.candidates.fillers import Filler, unmet
from despre_kg.disambiguation.reporting.misses import Reason
from despre_kg.disambiguation.reporting.slot_lines import SLOT_TITLES
from despre_kg.graph.frames import Expression, Frame, Slot
from despre_kg.graph.taxonomy import Lexeme, Taxonomy
from despre_kg.graph.vocabulary import DK, NOUN, PARTS_OF_SPEECH, VERB, WN, short
from despre_kg.parsing.wordlist import load_word_list

_ALIKE = 0.8  # a lemma that is spelt so like the word may be a slip for it
_LISTED = 4  # of a slot's classes or lemmas


def failures(
    frame: Frame | Expression, fillers: Sequence[Filler], taxonomy: Taxonomy
) -> Iterator[Reason]:
    """Yield a reason for each condition of a frame's slots that the words fail."""
    for (name, slot), filler in zip(frame.slots.items(), fillers, strict=True):
        lexeme, title = filler.lexeme, SLOT_TITLES[name]
        for kind, value in unmet(slot, filler):
            if not lexeme.lemma and kind != "exception":
                yield Reason(f"{title}: there is none", f"remove the conditions on dk:{name}")
                break
            if kind == "word":
                cause, mend = _unwanted(name, slot, lexeme, taxonomy)
            elif kind == "form":
                has = f"; it is {', '.join(sorted(filler.forms))}" if filler.forms else ""
                cause = f"“{lexeme.lemma}” does not have the form {value}{has}"
                mend = f"remove `dk:{name}Form dk:{value}`"
            else:
                cause, mend = _excluded(name, slot, lexeme, value)
            yield Reason(f"{title}: {cause}", mend)


def nearly_fits(frame: Frame, fillers: Sequence[Filler], taxonomy: Taxonomy) -> bool:
    """Whether a frame that fails seems to be meant for these words.

    It is not, if it excludes one, lists quite other words, or fails in more than a word's class.
    """
    failed, doubtful = 0, 0
    for slot, filler in zip(frame.slots.values(), fillers, strict=True):
        kinds, lexeme = {kind for kind, _ in unmet(slot, filler)}, filler.lexeme
        is_alike = "word" in kinds and get_close_matches(lexeme.lemma, slot.lemmas, 1, _ALIKE)
        if "exception" in kinds or ("word" in kinds and not slot.classes and not is_alike):
            return False
        if "word" in kinds and not is_alike and _is_of_another_part(slot, lexeme, taxonomy):
            return False
        failed += bool(kinds)
        is_known = not set(lexeme.classes) <= set(PARTS_OF_SPEECH)
        if "word" in kinds and is_known and not is_alike:
            doubtful += not any(taxonomy.share(lexeme, class_) for class_ in slot.classes)
    return failed < 2 or not doubtful


def _is_of_another_part(slot: Slot, lexeme: Lexeme, taxonomy: Taxonomy) -> bool:
    parts = {taxonomy.part_of_speech(class_) for class_ in slot.classes}
    return _part_of_speech(lexeme) == VERB and parts == {NOUN} and len(lexeme.classes) > 1


def _excluded(name: str, slot: Slot, lexeme: Lexeme, value: str) -> Reason:
    if value in slot.excluded_lemmas:
        return Reason(f"“{value}” is excluded", f'remove `dk:{name}ExceptLemma "{value}"`')
    if value in slot.excluded_forms:
        word = f"“{lexeme.lemma}”" if lexeme.lemma else "it"
        cause = f"{word} has the form {value}, which is excluded"
        return Reason(cause, f"remove `dk:{name}Except dk:{value}`")
    uses = f"{lexeme.classes[value]:.0%} of the uses of “{lexeme.lemma}”"
    cause = f"{uses} are in {short(value)}, which is excluded"
    return Reason(cause, f"remove `dk:{name}Except {short(value)}`")


def _unwanted(name: str, slot: Slot, lexeme: Lexeme, taxonomy: Taxonomy) -> Reason:
    word, part = lexeme.lemma, _part_of_speech(lexeme)
    mend = f'add `dk:{name}Lemma "{word}"@es` to the frame'
    suitable = [
        class_
        for class_ in sorted(slot.classes - set(PARTS_OF_SPEECH))
        if part and taxonomy.part_of_speech(class_) in (part, None)
    ]
    nearest = max(suitable, key=lambda class_: taxonomy.share(lexeme, class_), default="")
    if nearest:
        mend = f'a label would add it: `{short(nearest)} skos:altLabel "{word}"@es`'
    if nearest and (share := taxonomy.share(lexeme, nearest)):
        few = f"{int(share * 100)}%" if share >= 0.01 else "under 1%"
        needed = f"and {MIN_SHARE:.0%} are needed"
        return Reason(f"only {few} of the uses of “{word}” are in {short(nearest)}, {needed}", mend)
    if any(nearest in taxonomy.ancestors(origin.class_) for origin in lexeme.origins):
        return Reason(f"a dk:excludedWord keeps “{word}” out of {short(nearest)}", mend)
    mend = f"if it is one, {mend}" if nearest else mend
    wanted = [f"in {_some([short(c) for c in sorted(slot.classes)])}"] if slot.classes else []
    wanted += [_some([f"“{lemma}”" for lemma in sorted(slot.lemmas)])] if slot.lemmas else []
    if part == VERB and not load_word_list().forms.readings(word) and len(lexeme.classes) == 1:
        mend += "; or, if that lemma is wrong, list the form with dk:inflectedForm"
    return Reason(f"“{word}” is not {', nor '.join(wanted)}{_what_it_is(lexeme, taxonomy)}", mend)


def _part_of_speech(lexeme: Lexeme) -> str:
    """Return that by which labels are looked up, or "" for a name or a number, which have none."""
    given = {origin.class_ for origin in lexeme.origins}
    if DK + "Name" in given:
        return ""
    found = next((part for part in reversed(PARTS_OF_SPEECH) if part in given), "")
    return found or (NOUN if DK + "Pronoun" in given else "")


def _what_it_is(lexeme: Lexeme, taxonomy: Taxonomy) -> str:
    classes = [class_ for class_ in lexeme.classes if not class_.startswith(WN)]
    above = {upper for c in classes for upper in taxonomy.ancestors(c) if upper != c}
    narrowest = sorted(set(classes) - above, key=lambda c: (-lexeme.classes[c], c))
    if len(classes) == 1 and classes[0] in PARTS_OF_SPEECH:
        return f"; it was tagged {short(classes[0])}, and is in no class below that"
    return f"; it is in {', '.join(map(short, narrowest[:_LISTED]))}" if narrowest else ""


def _some(names: list[str]) -> str:
    more = f" or {len(names) - _LISTED} more" if len(names) > _LISTED else ""
    return " or ".join(names[:_LISTED]) + more
