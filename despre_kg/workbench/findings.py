"""What `ontology check` can find. Codes that open with E are errors; with W, warnings."""

from typing import NamedTuple

from despre_kg.graph.faults import Fault

CODES = {
    "unknown-class": "E101",
    "unknown-property": "E102",
    "unknown-sense": "E103",
    "unknown-term": "E104",
    "no-sense": "E201",
    "missing-value": "E202",
    "several-values": "E203",
    "wrong-value": "E204",
    "bad-number": "E205",
    "shared-id": "E206",
    "impossible-slot": "E207",
    "odd-lemma": "W208",
    "default-frames": "W209",
    "idle-property": "W210",
    "unread-entry": "W211",
    "stray-name": "W212",
    "subclass-cycle": "E301",
    "no-words": "W302",
    "unreached-class": "W303",
    "odd-label": "W304",
    "contradicted-rule": "E401",
    "hidden-rule": "W402",
    "unconditional-rule": "W403",
    "failed-rule-example": "E501",
    "failed-example": "W502",
    "untried-rule": "W510",
    "empty-class": "E601",
    "inconsistent": "E602",
}


class Finding(NamedTuple):
    """What is wrong with a term. The message follows the term's name, and ends with the mend."""

    kind: str
    term: str
    message: str

    @classmethod
    def of(cls, fault: Fault) -> "Finding":
        """Return a fault as a finding, with a mend if it names none."""
        message = fault.message
        mend = "" if "; " in message else "; define it, or correct the name"
        return cls(fault.kind, fault.term, message + mend)

    @property
    def code(self) -> str:
        """The code of this kind of finding."""
        return CODES[self.kind]

    @property
    def is_error(self) -> bool:
        """Whether the check fails for it."""
        return self.code.startswith("E")
