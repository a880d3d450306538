"""What the endpoint says of itself: a SPARQL 1.1 Service Description."""

from pyoxigraph import RdfFormat, parse, serialize
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from despre_kg.web.query_process import GRAPHS, Unacceptable, negotiate

_DESCRIPTION = """
PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
PREFIX formats: <http://www.w3.org/ns/formats/>
PREFIX dcterms: <http://purl.org/dc/terms/>
<#service> a sd:Service ;
    dcterms:title "despre_kg"@en ;
    dcterms:description "Read-only. Send a query, as in /sparql?query=ASK{}"@en ;
    sd:endpoint <> ;
    sd:supportedLanguage sd:SPARQL11Query ;
    sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML,
        formats:SPARQL_Results_CSV, formats:SPARQL_Results_TSV,
        formats:Turtle, formats:N-Triples, formats:RDF_XML, formats:JSON-LD ;
    sd:defaultDataset <#dataset> .
<#dataset> a sd:Dataset ; sd:defaultGraph <#graph> .
<#graph> a sd:Graph .
"""


def service_description(request: Request) -> Response:
    """Return the description, in the format that the client likes best."""
    try:
        media_type = negotiate(request.headers.get("accept", ""), GRAPHS)
    except Unacceptable:
        raise HTTPException(
            406, f"send a query; with none, the answer comes only as {', '.join(GRAPHS)}"
        ) from None
    reader = parse(_DESCRIPTION, RdfFormat.TURTLE, base_iri=str(request.url))
    body = serialize(list(reader), format=GRAPHS[media_type], prefixes=reader.prefixes)
    return Response(body, media_type=media_type, headers={"Vary": "Accept"})
