"""What is true of each word before any rule has run."""

from functools import lru_cache

from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.grammar.punctuation import QUOTES
from despre_kg.grammar.rules import Grammar
from despre_kg.grammar.subtrees import Subtree
from despre_kg.graph.taxonomy import MIN_SHARE, Lexeme, Taxonomy

_CACHED = 8_000
_CLASSLESS = frozenset({"ADP", "CCONJ", "DET", "SCONJ"})


class Describer:
    """Makes a subtree of each word but punctuation."""

    def __init__(self, grammar: Grammar, taxonomy: Taxonomy, lexemes: LexemeFinder) -> None:
        self._grammar, self._taxonomy, self._lexemes = grammar, taxonomy, lexemes
        self._classes = lru_cache(_CACHED)(self._classes_of)

    def nodes(self, syntax: Syntax, phrases: list[Phrase], pairs: dict[int, int]) -> list[Subtree]:
        """`pairs` gives the closing mark of each bracket and quote."""
        places = _places(phrases)
        nodes, marks, quotes = [], list[str](), [0]
        for word in syntax.words[1:]:
            if word.upos == "PUNCT":
                marks.append(word.text)
                if word.id == pairs.get(quotes[-1]):
                    quotes.pop()
                    marks.append("unquote")
                elif word.id in pairs and word.text in QUOTES:
                    quotes.append(word.id)
                    marks.append("quote")
                continue
            features = dict(pair.split("=", 1) for pair in word.feats.split("|") if "=" in pair)
            features["Quote"] = str(quotes[-1])
            if word.text[0].isupper():
                features["Capital"] = "Yes"
            if (
                word.upos == "PRON"
                and word.id > 1
                and word.start == syntax.words[word.id - 1].start
            ):
                features["Enclitic"] = "Yes"
            facts = [word.upos, word.lemma.lower(), syntax.lower[word.id]]
            if word.id in places:
                features["Expression"], label = places[word.id]
                facts.append(f"expression({label})")
            if kind := syntax.parse.name_kinds.get(word.id):
                features["NameKind"] = kind
            facts += map("=".join, features.items())
            facts += self._grammar.nested("punct", [*marks, "any"] if marks else [])
            if word.upos not in _CLASSLESS:
                facts += self._classes(self._lexemes.of(syntax, word))
            features["lemma"], features["tag"] = word.lemma.lower(), word.upos
            nodes.append(Subtree(self._grammar, word.id, features, facts))
            marks = []
        return nodes

    def _classes_of(self, lexeme: Lexeme) -> list[str]:
        """A lexeme knows only the synsets that frames name, and a rule may name any."""
        shares: dict[str, float] = {}
        for origin in lexeme.origins:
            for class_ in self._taxonomy.reached(origin) & self._grammar.classes:
                shares[class_] = shares.get(class_, 0.0) + origin.share
        return [f"<{class_}>" for class_, share in shares.items() if share >= MIN_SHARE - 1e-9]


def _places(phrases: list[Phrase]) -> dict[int, tuple[str, str]]:
    """Return, for the words of the ontology's expressions and terms, their part and the label."""
    places: dict[int, tuple[str, str]] = {}
    for phrase in phrases:
        words, label = range(phrase.first, phrase.last + 1), phrase.lemma.replace(" ", "_")
        if phrase.kind == "compound":
            places |= dict.fromkeys(words, ("Rest", label)) | {phrase.first: ("First", label)}
        elif phrase.kind == "fixed":
            places |= dict.fromkeys(words, ("Idiom", label))
        elif phrase.term:
            places[phrase.first] = "Term", phrase.term.label.replace(" ", "_")
    return places
