"""Runs each rule's examples, which mark the dependent in brackets and its head with a star."""

import re
from collections.abc import Iterator

from despre_kg.grammar.rule_parser import RuleParser
from despre_kg.grammar.rules import NO_ARC, Rule
from despre_kg.grammar.subtrees import Forest
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import short
from despre_kg.parse import Parse

_MARKS = re.compile(r"[*\[\]]")


def failed_trials(parser: RuleParser, knowledge: Knowledge) -> Iterator[tuple[Rule, str, str]]:
    """Yield each example whose arc its rule does not make, with what happened instead.

    A rule that goes by the counts is tried as if there were no frames, whose weights may change.
    """
    frameless = parser.with_knowledge(knowledge, with_frames=False)
    trials = [(rule, example) for rule in parser.grammar.rules for example in rule.examples]
    texts = [" ".join(_MARKS.sub("", example).split()) for _, example in trials]
    tagged = dict(reversed(list(parser.tagger.parse_all(texts, lines=True))))
    for number, (rule, example) in enumerate(trials):
        marked = " ".join(example.split())
        used = frameless if rule.choice == "counts" else parser
        if number not in tagged or any(marked.count(mark) != 1 for mark in "*[]"):
            yield rule, example, "mark one dependent as [word] and one head as *word"
        elif outcome := _outcome(rule, marked, used.forest(tagged[number])):
            yield rule, example, outcome


def _outcome(rule: Rule, example: str, forest: Forest) -> str:
    dependent, head = (_marked_word(example, mark, forest.syntax.parse) for mark in "[*")
    words, made_by = forest.syntax.words, forest.reasons[dependent].rule
    word = words[dependent]
    if rule.arc == NO_ARC and (dependent, rule.iri) not in forest.held:
        return f"it does not hold back {word.text} ({word.upos}), which {short(made_by)} attaches"
    if rule.arc == NO_ARC or (word.head, made_by) == (head, rule.iri):
        return ""
    found = words[word.head].text if word.head else "the root"
    return f"{short(made_by)} puts {word.text} ({word.upos}) under {found}"


def _marked_word(example: str, mark: str, parse: Parse) -> int:
    """A mark inside a token, as in *dar[le]* or *a[l]*, stands for the token's last word."""
    offset = len(_MARKS.sub("", example[: example.index(mark)]))
    found = [word for word in parse.words if word.start <= offset < word.end] or parse.words
    return found[0 if found[0].start == offset else -1].id
