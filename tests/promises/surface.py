"""Lists the public surface, a fact to a line, through that surface alone.

first_release/surface.txt.gz is what this file printed at version 0.1.0.
"""

import dataclasses
import inspect
import io
import json
import re
import tempfile
from contextlib import redirect_stdout, suppress
from pathlib import Path

import pyoxigraph

import despre_kg
from despre_kg.cli import main

ROOT = Path(despre_kg.__file__).parents[1]
DK = "https://w3id.org/despre-kg/ontology#"
TEXT = "Veo un gato con un telescopio. Hablamos del viaje a través de la sierra."


def run(*args):
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")) as out, suppress(SystemExit):
        main(list(map(str, args)))
    out.seek(0)
    return out.read()


def python_names():
    for name in despre_kg.__all__:
        thing = getattr(despre_kg, name)
        yield name
        if inspect.isfunction(thing):
            yield from _arguments(name, thing)
        elif issubclass(thing, Exception):
            yield from (f"{name} is {base.__name__}" for base in thing.__mro__[1:])
        else:
            fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
            for member in {*dir(thing), *(field.name for field in fields)}:
                if member[0] != "_" or member in ("__call__", "_repr_html_"):
                    yield f"{name}.{member}"
                    if inspect.isfunction(method := getattr(thing, member, None)):
                        yield from _arguments(f"{name}.{member}", method)


def _arguments(name, function):
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        yield f"{name}({argument.name})"
        if argument.kind is argument.POSITIONAL_OR_KEYWORD:
            yield f"{name}({argument.name}) at {place}"
        if argument.default is not argument.empty:
            yield f"{name}({argument.name}={argument.default!r})"


def flags():
    actions = "init check diff export suggest preferences".split()
    commands = "analyze explain query evaluate learn serve".split()
    for command in ["", *commands, *(f"ontology {action}" for action in actions)]:
        text = run(*command.split(), "--help")
        for flag, choices in re.findall(r"(?:^  |, )(--?[a-z][\w-]*)(?: \{(.*?)\})?", text, re.M):
            yield from (f"{command} {flag} {value}".strip() for value in ["", *choices.split(",")])


def json_keys():
    with tempfile.TemporaryDirectory() as folder:
        labels, treebank, quadruples = (Path(folder, name) for name in "abc")
        label = {"text": TEXT, "start": 12, "senses": ["con.1"], "head_start": 0}
        labels.write_text(json.dumps(label | {"replacement": "usando"}), "utf-8")
        conllu = run("analyze", TEXT, "--format", "conllu")
        treebank.write_text(conllu, "utf-8")
        quadruples.write_text("comer arroz con pollo N\n", "utf-8")
        yield from (f"MISC {key}" for key in re.findall(r"[\t|](\w+)=(?=[^\t\n]*$)", conllu, re.M))
        for name, *args in (
            ("analyze", "analyze", TEXT),
            ("labels", "evaluate", labels),
            ("treebank", "evaluate", treebank),
            ("quadruples", "evaluate", quadruples, "--strategy", "triples"),
        ):
            out = run(*args, "--format", "json")
            for value in map(json.loads, out.splitlines() if name == "analyze" else [out]):
                yield from keys(name, value)


def keys(path, value):
    if isinstance(value, list):
        for item in value:
            yield from keys(path, item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            if key not in ("by_preposition", "confusions"):  # these vary with the answers
                yield from keys(f"{path}.{key}", item)


def named_queries():
    for path in (ROOT / "queries").glob("*.rq"):
        yield path.stem
        if not path.stem.startswith(("load-", "lexicon-")):
            text = path.read_text("utf-8")
            selected = re.search(r"^SELECT(.*?)WHERE", text, re.M | re.S)
            columns = re.sub(r"\(.*? AS ", "", selected[1], flags=re.S) if selected else ""
            yield from (f"{path.stem} {column}" for column in re.findall(r"\?\w+", columns))
            yield from (f"{path.stem} {bind}" for bind in re.findall(r"--bind \w+", text))


def ontology_terms():
    for quad in pyoxigraph.parse(path=ROOT / "ontology.ttl"):
        if quad.subject.value.startswith(DK):
            term = quad.subject.value.removeprefix(DK)
            yield term
            if quad.predicate.value.endswith("core#notation"):  # sense ids, and other codes
                yield f"{term} is written {quad.object.value}"


PARTS = (python_names, flags, json_keys, named_queries, ontology_terms)

if __name__ == "__main__":
    print("\n".join(f"{part.__name__}: {fact}" for part in PARTS for fact in sorted(set(part()))))
