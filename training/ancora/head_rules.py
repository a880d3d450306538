"""Which child heads a constituent, and which children are coordinated."""

from xml.etree.ElementTree import Element

from training.ancora.constituents import VERB_GROUPS, Constituent

# For each phrase, the kinds of child that may head it, best first.
ADJECTIVAL = ["grup.a a", "s.a sa", "grup.nom n", "z w p d", "S", "sn", "sp"]
ADVERBIAL = ["grup.adv", "r", "sadv", "p n", "sp"]
CLAUSAL = [" ".join(VERB_GROUPS), "v", "S", "sn", "sa s.a", "sp", "sadv", "interjeccio"]
HEADS = {
    "sentence": CLAUSAL,
    "S": CLAUSAL,
    "inc": CLAUSAL,
    "sn": ["v", "grup.nom", "sn", "n", "relatiu", "S", "s.a sa", "sp"],
    "grup.nom": ["n p w", "z", "grup.nom", "relatiu", "sn", "a s.a grup.a", "S", "sp"],
    "sp": ["sn grup.nom relatiu infinitiu S sadv s.a sa sp"],
    "s.a": ADJECTIVAL,
    "sa": ADJECTIVAL,
    "grup.a": ADJECTIVAL,
    "sadv": ADVERBIAL,
    "grup.adv": ADVERBIAL,
    "spec": ["spec", "n", "z w", "d p", "a", "r"],
    "relatiu": ["p"],
    "prep": ["s c"],
}

# Adverbs that take the phrase as their complement. Any other only focuses it.
_GOVERNING = frozenset(
    "además alrededor antes aparte cerca debajo delante dentro después detrás encima enfrente "
    "fuera junto lejos luego allá".split()
)


def conjuncts_of(node: Element, kids: list[Constituent]) -> list[Constituent]:
    """The coordinated children of a phrase, if any."""
    if any(k.tag in VERB_GROUPS for k in kids) and any(k.func for k in kids):
        return []
    members = [
        k
        for k in kids
        if k.tag not in ("conj", "c", "neg", "inc", "prep", "s")
        and k.func not in ("mod", "ao", "et")
        and not k.node.get("adjunct")
    ]
    linked = members and any(
        k.tag == "conj"
        and k.word.id > members[0].word.id
        and k.node.get("conjunctiontype") == "coordinating"
        and k.word.id < members[-1].word.id
        for k in kids
    )
    if len(members) < 2 or not (linked or node.get("coord") == "yes"):
        return []
    if node.tag in ("S", "sentence"):
        clauses = [k for k in members if k.tag == "S" and not k.func]
        return clauses if len(clauses) > 1 else members if linked else []
    return members if linked or node.tag not in ("sn", "grup.nom") else []


def head_of(node: Element, kids: list[Constituent]) -> Constituent:
    """The child that heads a phrase. In *sólo en Cali* it is the noun, as UD has it."""
    core = [k for k in kids if not k.node.get("adjunct")] or kids
    if node.tag in ("S", "sentence") and not any(k.tag in VERB_GROUPS for k in kids):
        core = [k for k in core if not k.func and k.tag != "conj"] or core
    if node.tag == "sp" and not any(k.tag in ("prep", "s") for k in kids):
        core = [k for k in core if k.tag == "sp"] or core
    if node.tag == "sp" and len(core) > 1 and core[0].tag == "sadv":
        return core[0] if core[0].word.lemma in _GOVERNING else head_of(node, core[1:])
    if node.tag == "spec" and len(core) > 1:
        if [k.tag for k in kids] == ["r", "s", "z"]:
            return kids[0]
        core = [k for k in core if k.word.lemma != "todo"] or core
    if node.tag == "sn" and kids[0].tag == "spec" and len(kids) > 1:
        inner = next((k for k in kids[1].kids if k.word is kids[1].word), kids[1])
        if inner.tag == "sp":  # la de Cali
            return kids[0]
    for kinds in HEADS.get(node.tag, []):
        for kid in core:
            if kid.tag in kinds.split():
                return kid
    return next((k for k in core if k.tag not in ("conj", "prep", "neg")), core[0])


def predicate_of(head: Constituent, kids: list[Constituent]) -> Constituent | None:
    """The attribute that takes over from a copula."""
    if head.tag in VERB_GROUPS and head.verb and head.verb.lemma in ("ser", "estar"):
        found = [k for k in kids if k.func == "atr" and not k.clausal]
        return found[-1] if found else None
    return None


def goes_low(group: Constituent, kid: Constituent) -> bool:
    """Whether a dependent of *empezar a jugar* belongs to the last verb, not the first."""
    if any(k.tag == "c" for k in group.kids):  # tener que, hay que
        return kid.func not in (None, "suj")
    if kid.func == "cc":
        return group.verb is not None and kid.word.id > group.verb.id
    causative = group.word.lemma in ("hacer", "dejar") and len(group.kids) == 2
    return kid.func in ("cd", "ci", "creg", "atr", "cpred", "cag") and not causative
