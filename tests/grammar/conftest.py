import pytest

import despre_kg


@pytest.fixture(scope="session")
def rules():
    return despre_kg.load(parser="rules", strategy="frames")


@pytest.fixture
def grammar_file(extension):
    """Writes an extension that knows the prefixes gr: and wn:. Its text begins on line 6."""
    prefixes = "@prefix gr: <https://w3id.org/despre-kg/grammar#> . "
    prefixes += "@prefix wn: <https://w3id.org/despre-kg/wn30/> . "
    return lambda turtle: extension(prefixes + turtle)
