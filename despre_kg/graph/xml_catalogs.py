"""Reads XML catalogs, which say in which local file an imported ontology is."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import unquote, urljoin, urlsplit

from despre_kg.errors import OntologyError
from despre_kg.graph.files import Source, reading

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

CATALOG = "catalog-v001.xml"
# For each kind of entry, the attributes that say what it covers and where that is.
_ATTRIBUTES = {
    "uri": ("name", "uri"),
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "uriSuffix": ("uriSuffix", "uri"),
    "delegateURI": ("uriStartString", "catalog"),
    "nextCatalog": ("", "catalog"),
}


class _Entry(NamedTuple):
    kind: str
    covers: str
    target: str


def import_key(iri: str) -> str:
    """Return what the spellings of one ontology's IRI share."""
    return iri.rstrip("#/")


def local_path(url: str) -> str | None:
    """Return the path that a file: URL names, on a drive or a Windows share too."""
    parts = urlsplit(url)
    if parts.scheme != "file":
        return None
    path = unquote(parts.path)
    if re.fullmatch("[A-Za-z]:", parts.netloc):
        return parts.netloc + path
    if parts.netloc not in ("", "localhost"):
        return f"//{parts.netloc}{path}"
    return re.sub("^/(?=[A-Za-z]:)|^/+(?=//)", "", path)


class Catalogs:
    """Follows catalogs, and keeps those that it has read as `sources`."""

    def __init__(self) -> None:
        self.sources: list[Source] = []
        self._entries: dict[Path, list[_Entry]] = {}

    def locate(self, iri: str, folder: Path) -> Path | None:
        """Return the file that a folder's catalog gives for an IRI, or None if it gives none."""
        path = folder / CATALOG
        return self._locate(iri, path, set()) if os.path.isfile(path) else None

    def _locate(self, iri: str, catalog: Path, seen: set[str]) -> Path | None:
        if (real := os.path.realpath(catalog)) in seen:
            return None
        seen.add(real)
        entries = self._read(catalog)
        if url := _mapped(iri, entries):
            return None if import_key(url) == import_key(iri) else _file(catalog, iri, url)
        if any(import_key(entry.covers) == f"duplicate:{import_key(iri)}" for entry in entries):
            raise OntologyError(
                f"{catalog}: Protégé found several files that are {iri}, and chose none; "
                "move the others out of the folder, and remove `duplicate:` from the entry"
            )
        for kind, covers, url in sorted(entries, key=lambda entry: -len(entry.covers)):
            if kind not in ("delegateURI", "nextCatalog") or not iri.startswith(covers):
                continue
            if found := self._locate(iri, _file(catalog, f"its {kind}", url), seen):
                return found
        return None

    def _read(self, path: Path) -> list[_Entry]:
        if path not in self._entries:
            from despre_kg.graph.safe_xml import parse_xml

            with reading(path) as text:
                self._entries[path] = list(_entries(parse_xml(text), path.resolve().as_uri()))
            self.sources.append(Source(path, text, is_catalog=True))
        return self._entries[path]


def _entries(element: "Element", base: str) -> Iterator[_Entry]:
    from despre_kg.graph.safe_xml import XML_BASE

    base = _url(base, element.get(XML_BASE, ""))
    if (kind := element.tag.rpartition("}")[2]) in _ATTRIBUTES:
        covers, target = (element.get(name, "") for name in _ATTRIBUTES[kind])
        yield _Entry(kind, covers, _url(base, target) if target else "nowhere")
    for child in element:
        yield from _entries(child, base)


def _url(base: str, location: str) -> str:
    """People type Windows paths where the standard wants URLs."""
    location = location.strip().replace("\\", "/")
    if re.match("[A-Za-z]:/", location):
        return "file:///" + location
    return location if location.startswith("file://") else urljoin(base, location)


def _mapped(iri: str, entries: list[_Entry]) -> str | None:
    """The first exact entry wins, then the longest prefix, then the longest suffix."""
    longest = sorted(entries, key=lambda entry: -len(entry.covers))
    found = [
        e.target for e in entries if e.kind == "uri" and import_key(e.covers) == import_key(iri)
    ]
    found += [
        e.target + iri.removeprefix(e.covers)
        for e in longest
        if e.kind == "rewriteURI" and iri.startswith(e.covers)
    ]
    found += [e.target for e in longest if e.kind == "uriSuffix" and iri.endswith(e.covers)]
    return found[0] if found else None


def _file(catalog: Path, name: str, url: str) -> Path:
    path = local_path(url)
    if path is None:
        raise OntologyError(
            f"{catalog}: sends {name} to {url}, and nothing is fetched; name a local file"
        )
    if not os.path.isfile(path):
        is_foreign = os.name != "nt" and re.match("//|[A-Za-z]:", path)
        mend = "give that Windows path as this system sees it" if is_foreign else "put it back"
        raise OntologyError(
            f"{catalog}: sends {name} to {path}, which is missing; {mend}, or remove the entry"
        )
    return Path(path)
