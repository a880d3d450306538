"""The parser of `--parser rules`: the built-in tagger, then frames, then the grammar."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.disambiguation.candidates.questions import QuestionBuilder
from despre_kg.disambiguation.candidates.roles import FillerMaker
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.grammar.advice import Adviser
from despre_kg.grammar.layering import load_grammar
from despre_kg.grammar.loose_words import PUNCTUATION, ROOT, one_tree
from despre_kg.grammar.merging import Merger
from despre_kg.grammar.punctuation import BRACKETS, heads_of_marks, paired_marks
from despre_kg.grammar.subtrees import Forest, Subtree
from despre_kg.grammar.word_facts import Describer
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.counts import Counts
from despre_kg.parse import Parse, Parser, RuledWord, Word
from despre_kg.parsing.wordlist import load_word_list

_UNWEIGHED = -12.0  # the log probability of a head that the grammar never considered


class RuleParser(Parser):
    """Takes words, tags and lemmas from `tagger`, and throws its arcs and head scores away."""

    reads_ontology = True

    def __init__(
        self, tagger: Parser, knowledge: Knowledge, counts: Counts, with_frames: bool = True
    ) -> None:
        self.tagger, self._counts = tagger, counts
        self.grammar = grammar = load_grammar(knowledge)
        ontology, taxonomy = knowledge.ontology, knowledge.taxonomy
        lexemes = LexemeFinder(taxonomy, load_word_list().forms)
        roles = FillerMaker(lexemes, ontology.form_words)
        matcher = Matcher(ontology.frames if with_frames else [], taxonomy)
        builder = QuestionBuilder(roles, matcher, moves_heads=True, heeds_parser=False)
        self._finder = PhraseFinder(ontology, lexemes.terms)
        self._describer = Describer(grammar, taxonomy, lexemes)
        self._adviser = Adviser(grammar.settings, builder, counts)

    def with_knowledge(self, knowledge: Knowledge, with_frames: bool = True) -> "RuleParser":
        """Return the same parser for another ontology."""
        return RuleParser(self.tagger, knowledge, self._counts, with_frames)

    def parse_all(self, texts: Iterable[str], lines: bool = False) -> Iterator[tuple[int, Parse]]:
        for number, tagged in self.tagger.parse_all(texts, lines):
            yield number, _parse_of(self.forest(tagged))

    def forest(self, tagged: Parse) -> Forest:
        """Return the finished tree of a tagged sentence, with the rule behind each arc."""
        words = [replace(word, head=0, deprel="") for word in tagged.words]
        scores = np.full((len(words), len(words) + 1), _UNWEIGHED, np.float32)
        blank = replace(tagged, words=words, head_scores=scores)
        forest = Forest(self.grammar, blank, self._finder)
        syntax, merger = forest.syntax, Merger(self.grammar, self._adviser, forest)
        pairs = paired_marks(syntax)
        row = self._describer.nodes(syntax, forest.phrases, pairs)
        for opener in sorted(pairs, key=pairs.__getitem__):  # inner brackets first
            if syntax.words[opener].text in BRACKETS:
                inside = [at for at, node in enumerate(row) if opener < node.id < pairs[opener]]
                span = slice(inside[0], inside[-1] + 1)
                row[span] = [_enclosed(one_tree(forest, merger.merged(row[span])))]
        root = one_tree(forest, merger.merged(row)).id if row else 1
        forest.link(root, 0, "root", ROOT)
        for mark, head in list(heads_of_marks(syntax, pairs, root)):
            forest.link(mark, head, "punct", PUNCTUATION)
        return forest


def _enclosed(top: Subtree) -> Subtree:
    top.features["Enclosed"], top.edge = "Yes", [top]
    top.learn(["Enclosed=Yes"])
    return top


def _parse_of(forest: Forest) -> Parse:
    """A rule is sure of its arc. Only the heads that were weighed for a phrase have odds."""
    parse, words = forest.syntax.parse, forest.syntax.words
    ruled: list[Word] = []
    for word in words[1:]:
        rule, why, odds = forest.reasons[word.id]
        row = parse.head_scores[word.id - 1]
        row[word.head] = 0.0
        if word.head in odds:
            scores = np.array(list(odds.values()))
            row[list(odds)] = scores - np.logaddexp.reduce(scores)
        reach = words[word.head].start - word.start if word.head else None
        fields = (word.id, word.text, word.lemma, word.upos, word.feats, word.head, word.deprel)
        ruled.append(RuledWord(*fields, word.start, word.end, rule, why, reach))
    return replace(parse, words=ruled)
