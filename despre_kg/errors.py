"""The errors that bad input raises. Each message names the cause and the place."""


class DespreError(Exception):
    """Base class of every error that despre_kg raises on purpose."""


class InputError(DespreError):
    """A text, a data file or an argument cannot be used."""


class OntologyError(DespreError):
    """An ontology or extension file cannot be read, or holds a broken frame."""
