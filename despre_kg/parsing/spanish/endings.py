"""Inflection, for the words that the table of forms lacks."""

INFINITIVE_ENDINGS = ("ar", "er", "ir", "ír")
# Patterns and their replacements. The first that fits gives the lemma.
LEMMA_ENDINGS = {
    "VERB": [
        ("(?<=[^g])qu[eé](?:s|n|mos)?$", "car"),
        ("ic[eé](?:s|n|mos)?$", "izar"),
        ("(?:iendo|id[oa]s?|ió|ieron|ía[ns]?|iste|imos)$", "ir"),
        ("([aei]r)(?:á[ns]?|é|ía[ns]?)?$", r"\1"),
        ("(?:ando|ad[oa]s?|aba[ns]?|aron|aste|amos|áis|[aáe][ns]?|[oóé])$", "ar"),
    ],
    "NOUN": [
        ("iones$", "ión"),
        ("(?<=[aeiou])ces$", "z"),
        ("(?<=[aeiou][dlnr])es$", ""),
        ("(?<=[^iu])s$", ""),
    ],
    "ADJ": [
        ("(?<=ista)s?$", ""),
        ("(?<=or)(?:as?|es)$", ""),
        ("[oa]s?$", "o"),
        ("ces$", "z"),
        ("(?<=[aeiou][lnr])es$", ""),
        ("(?<=e)s$", ""),
    ],
}
# Any ending of a regular verb, the future subjunctive included.
VERB_ENDING = (
    "[aei]r(?:é|ás|á|emos|éis|án|ía(?:s|n|mos|is)?)?|(?:[aá]|i?[eé])(?:r[ae]|se)(?:s|n|mos|is)?"
    "|(?:[aá]ba|ía|[aeáé])(?:s|n|mos|is)?|[ai]ste(?:is|s)?|(?:a|ie)ron|(?:a|ie)ndo"
    "|(?:a|i|í)d[oa]s?|[aei]d|imos|ís|i?ó|[oí]"
)
# How a conjugated stem leads back to that of its infinitive: cuelg-, pid-, saqu-, conozc-.
STEM_CHANGES = [
    ("ue(?=[^aeiou]+$)", "o"),
    ("ie(?=[^aeiou]+$)", "e"),
    ("i(?=[^aeiou]+$)", "e"),
    ("qu$", "c"),
    ("gu$", "g"),
    ("c$", "z"),
    ("zc?$", "c"),
    ("j$", "g"),
    ("y$", ""),
]
VERB_PREFIXES = "re des pre so sobre entre contra auto co sub inter super".split()
# The cells that a verb form from a user's ontology may fill. The first ending that fits counts.
CELLS_BY_ENDING = [
    ("r$", "V:inf"),
    ("ndo$", "V:ger"),
    ("[aií]d[oa]s?$", "V:part"),
    ("ó$", "V:past3s"),
    ("d$", "V:imp2p"),
    ("mos$", "V:imp1p"),
    ("n$", "V:imp3p"),
    ("", "V:imp2s V:imp3s"),
]
