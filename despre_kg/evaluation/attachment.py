"""Scores the attachment and the function of prepositional phrases against a treebank."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from despre_kg.analyzer import Analyzer
from despre_kg.document import Document, Sentence
from despre_kg.evaluation.conventions import is_plain, is_same_head
from despre_kg.evaluation.outcomes import Evaluation, Outcome, confusions, percent
from despre_kg.formats.conllu_reader import ConlluSentence
from despre_kg.learning.labelled import gold_phrases, rival_heads
from despre_kg.parse import Word

# AnCora's `Func` values.
_FUNCTIONS = {
    "cd": "direct_object",
    "ci": "indirect_object",
    "creg": "argument",
    "cag": "agent",
    "cc": "adjunct",
    "cn": "noun_modifier",
}
Place = tuple[int, int]  # a token's offset, and a word's rank in the token


def _heads_by_place(
    words: Sequence[Word], offset: int = 0
) -> dict[Place, tuple[Place | None, str]]:
    """Map each word to its head and the head's text, in terms that hold across tokenisations."""
    places = [
        (offset + start, rank)
        for start, token in groupby(words, key=lambda w: w.start)
        for rank, _ in enumerate(token)
    ]
    return {
        place: (places[word.head - 1], words[word.head - 1].text) if word.head else (None, "(root)")
        for place, word in zip(places, words, strict=True)
    }


def evaluate_attachment(gold: Sequence[ConlluSentence], analyzer: Analyzer) -> Evaluation:
    """Analyse each sentence from its raw text, and score it."""
    return score_attachment(gold, analyzer.pipe((sentence.text for sentence in gold), lines=True))


def score_attachment(gold: Sequence[ConlluSentence], documents: Iterable[Document]) -> Evaluation:
    """Score a document for each gold sentence. A phrase that is missed counts as wrong."""
    outcomes, arcs = [], []
    slices: dict[str, list[bool]] = {"all": [], "not_de": [], "vnpn": [], "plain": []}
    by_preposition = defaultdict(list)
    for sentence, document in zip(gold, documents, strict=True):
        found = {
            place: head
            for part in document.sentences
            for place, head in _heads_by_place(part.words, part.start).items()
        }
        gold_heads = _heads_by_place(sentence.words)
        word_at = dict(zip(gold_heads, sentence.words, strict=True))
        judged = [
            (head[1], *found.get(place, ((-1, 0), "(no such word)")), head[0])
            for place, head in gold_heads.items()
        ]
        arcs += [got == wanted for _, got, _, wanted in judged]
        for preposition, object_ in gold_phrases(sentence.words):
            wanted_text, got, got_text, wanted = judged[object_.id - 1]
            right, lemma = got == wanted, preposition.text.lower()
            outcomes.append(
                Outcome("head", sentence.text, preposition.start, wanted_text, got_text, right)
            )
            slices["all"].append(right)
            if is_plain(sentence.words, preposition, object_):
                given = word_at.get(got) if got else None
                slices["plain"].append(
                    given is not None and is_same_head(sentence.words, given.id, object_.head)
                )
            by_preposition[lemma].append(right)
            if lemma not in ("de", "del"):
                slices["not_de"].append(right)
                if rival_heads(sentence.words, preposition, object_):
                    slices["vnpn"].append(right)
            if function := _FUNCTIONS.get(sentence.misc[object_.id - 1].get("Func", "")):
                answer = _function_at(document.sentences, preposition.start)
                outcomes.append(
                    Outcome(
                        "function",
                        sentence.text,
                        preposition.start,
                        function,
                        answer,
                        answer == function,
                    )
                )
    ranked = sorted(by_preposition.items(), key=lambda item: -len(item[1]))
    scores = {
        **{name: _score(flags) for name, flags in slices.items()},
        "uas": percent(arcs, 2),
        "by_preposition": {lemma: _score(flags) for lemma, flags in ranked},
    }
    if functions := [outcome.right for outcome in outcomes if outcome.check == "function"]:
        scores |= {"function": _score(functions), "confusions": confusions(outcomes, "function")}
    return Evaluation(scores, outcomes)


def _score(flags: list[bool]) -> dict[str, float]:
    return {"n": len(flags), "accuracy": percent(flags, 2)}


def _function_at(sentences: Sequence[Sentence], offset: int) -> str:
    return next(
        (
            found.function
            for sentence in sentences
            for found in sentence.prepositions
            if found.start <= offset - sentence.start < found.end
        ),
        "(none)",
    )
