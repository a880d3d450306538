"""The routes of the page's corpus view."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from itertools import islice

from starlette.requests import Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Route

from despre_kg.exploring.search import Hit, Search, sentence_number
from despre_kg.formats.concordance import columns_for, csv_header, csv_rows, records_of
from despre_kg.formats.origins import field_text
from despre_kg.web.corpus_watch import CorpusWatch
from despre_kg.web.naming import Names, picture
from despre_kg.web.views import Json

PAGE_ROWS = 50
_CONTEXT_CHARACTERS = 120
_FIELD = "field."  # opens the name of a parameter that filters by a record's field


def corpus_routes(corpus: CorpusWatch, names: Callable[[Request], Names]) -> list[Route]:
    """Return the routes. Each runs in a thread."""

    def search(request: Request) -> Search:
        given = {name: text for name, text in request.query_params.items() if text.strip()}
        order = given.pop("order", "")
        fields = {n.removeprefix(_FIELD): given.pop(n) for n in list(given) if n.startswith(_FIELD)}
        return Search(corpus.state.index, given, fields, order)

    def hits(request: Request) -> Response:
        wanted, skip = search(request), min(request.path_params["page"], 10**9) * PAGE_ROWS
        # The chart keeps the other senses in view, so that the reader can go from one to the next.
        sense = wanted.filters.get("sense")
        others = {name: text for name, text in wanted.filters.items() if name != "sense"}
        counts = replace(wanted, filters=others).senses()
        return JSONResponse(
            {
                "total": sum(count.uses for count in counts if sense in (None, count.sense)),
                "senses": [count._asdict() for count in counts],
                "page_rows": PAGE_ROWS,
                "rows": list(map(_row, wanted.hits(skip, PAGE_ROWS))),
            }
        )

    def tree(request: Request) -> Response:
        sentence = sentence_number(corpus.state.index, request.path_params["number"])
        width = min(request.path_params["width"], 4000)
        svg = picture(sentence, width, names(request)) if sentence.words else None
        return JSONResponse({"text": sentence.text, "svg": svg})

    def download(request: Request) -> Response:
        headers = {"Content-Disposition": 'attachment; filename="concordance.csv"'}
        return StreamingResponse(_csv(search(request)), media_type="text/csv", headers=headers)

    return [
        Route("/page/corpus", lambda _: JSONResponse(asdict(corpus.state.overview))),
        Route("/page/corpus/hits/{page:int}", hits),
        Route("/page/corpus/tree/{number:int}/{width:int}", tree),
        Route("/page/corpus/csv", download),
    ]


def _row(hit: Hit) -> Json:
    found, text = hit.sentence.prepositions[hit.at], hit.sentence.text
    marked = {"head": found.head, "object": found.object}

    def parts(start: int, end: int) -> Iterator[tuple[str, str | None]]:
        for role, word in sorted(marked.items(), key=lambda item: item[1].start if item[1] else 0):
            if word and start <= word.start and word.end <= end:
                yield from ((text[start : word.start], None), (text[word.start : word.end], role))
                start = word.end
        yield text[start:end], None

    return {
        "sentence": hit.number,
        "at": hit.at,
        "start": found.start,
        "left": list(parts(max(found.start - _CONTEXT_CHARACTERS, 0), found.start)),
        "text": found.text,
        "right": list(parts(found.end, found.end + _CONTEXT_CHARACTERS)),
        **{name: getattr(found, name) for name in ("sense", "relation", "frame", "confidence")},
        "file": hit.origin.file,
        "unit": hit.origin.unit,
        "place": hit.origin.number,
        "fields": {name: field_text(value)[:200] for name, value in hit.origin.fields.items()},
    }


def _csv(wanted: Search) -> Iterator[bytes]:
    columns = columns_for(wanted.index.field_names)
    records = (records_of(hit.sentence, hit.origin)[hit.at] for hit in wanted.hits())
    yield csv_header(columns).encode()
    while batch := list(islice(records, 500)):
        yield csv_rows(batch, columns).encode()
