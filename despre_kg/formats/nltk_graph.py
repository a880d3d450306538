"""A sentence as NLTK's DependencyGraph."""

from nltk.parse.dependencygraph import DependencyGraph

from despre_kg.document import Sentence


def dependency_graph(sentence: Sentence) -> DependencyGraph:
    """Return the tree, with `sense`, `relation`, `gloss` and `replacement` on prepositions."""
    graph = DependencyGraph()
    for word in sentence.words:
        graph.nodes[word.id].update(
            address=word.id,
            word=word.text,
            lemma=word.lemma,
            ctag=word.upos,
            tag=word.upos,
            feats=word.feats,
            head=word.head,
            rel=word.deprel,
        )
    for word in sentence.words:
        graph.nodes[word.head]["deps"][word.deprel].append(word.id)
    for found in sentence.prepositions:
        graph.nodes[found.words[0].id].update(
            sense=found.sense,
            relation=found.relation,
            gloss=found.gloss,
            replacement=found.replacement,
        )
    graph.root = graph.nodes[next(word.id for word in sentence.words if not word.head)]
    graph.top_relation_label = graph.root["rel"]
    return graph
