"""The namespaces, and the terms that the program itself refers to."""

from urllib.parse import quote, unquote

DK = "https://w3id.org/despre-kg/ontology#"
WN = "https://w3id.org/despre-kg/wn30/"
GR = "https://w3id.org/despre-kg/grammar#"
ONTOLOGY_IRI, GRAMMAR_IRI = DK.rstrip("#"), GR.rstrip("#")
FORMAT_VERSION = 1
PREFIXES = {
    "dk": DK,
    "wn": WN,
    "dcterms": "http://purl.org/dc/terms/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
SWRL = "http://www.w3.org/2003/11/swrl#"
NIF = "http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#"
FIELD = "https://w3id.org/despre-kg/field/"
PRINCETON = "http://wordnet-rdf.princeton.edu/wn30/"
QUERY_PREFIXES = {**PREFIXES, "gr": GR, "nif": NIF, "field": FIELD}

NOUN, VERB, ADJECTIVE, ADVERB = (DK + name for name in ("Noun", "Verb", "Adjective", "Adverb"))
PARTS_OF_SPEECH = (NOUN, VERB, ADJECTIVE, ADVERB)
BROAD = frozenset([*PARTS_OF_SPEECH, DK + "PhysicalEntity", DK + "Abstraction"])  # they say little
GR_SETTINGS = "lead countsWeight frameWeight verbBonus repeatPenalty distancePenalty".split()


def short(iri: str) -> str:
    """Return an IRI as people write it: `dk:Food`, or the last part of a user's own."""
    for prefix, namespace in (*PREFIXES.items(), ("gr", GR)):
        if iri.startswith(namespace):
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return local_name(iri)


def field_iri(name: str) -> str:
    """Return the property for a column of a corpus's records. Letters stay, as in `field:país`."""
    return FIELD + "".join(c if c.isalpha() else quote(c, "", errors="replace") for c in name)


def field_name(iri: str) -> str:
    """Return the column that a property stands for."""
    return unquote(iri.removeprefix(FIELD))


def local_name(iri: str) -> str:
    """Return what follows an IRI's last `#` or `/`."""
    return iri.replace("/", "#").rpartition("#")[2] or iri
