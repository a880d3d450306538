"""`despre-kg serve`."""

import argparse
import logging
from contextlib import suppress
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from despre_kg.cli.corpora import add_corpus_options
from despre_kg.cli.options import add_analyzer_options, load_analyzer
from despre_kg.common.atomic import unwinding_on_termination
from despre_kg.errors import InputError
from despre_kg.exploring.sources import DataFiles
from despre_kg.formats.reading import list_files
from despre_kg.graph.knowledge import Knowledge
from despre_kg.readers.opened import InputOptions
from despre_kg.web.budget import Limits
from despre_kg.web.corpus_watch import CorpusWatch
from despre_kg.web.reloading import Workbench

log = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=_port,
        default=8000,
        metavar="N",
        help="the port on 127.0.0.1; 0 takes any free one (default: 8000)",
    )
    parser.add_argument(
        "--allow-origin",
        type=_origin,
        metavar="URL",
        help="let the pages of this one site, such as a YASGUI, use /sparql and /analyze",
    )
    parser.add_argument(
        "--data",
        type=Path,
        action="extend",
        nargs="+",
        default=[],
        metavar="FILE",
        help="search these files or folders: text to analyse, or saved Turtle or JSON lines",
    )
    add_corpus_options(parser, parallel=False)
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    try:
        from despre_kg.web.server import create_server, listen
    except ModuleNotFoundError as error:
        raise InputError(
            f"serve needs {error.name}, which comes with the extra 'serve'; "
            'in the despre-kg folder, run: pip install ".[serve]"'
        ) from None
    with listen(args.port) as socket, unwinding_on_termination():  # the corpus has a temporary file
        files, analyzer = _data_files(args), load_analyzer(args)
        corpus = CorpusWatch(files, analyzer, partial(load_analyzer, args)) if files else None
        workbench = Workbench(analyzer, partial(Knowledge, args.ontology, args.extend), corpus)
        if corpus and not corpus.state.overview.sentences:
            log.warning("--data holds no sentences, so the concordance is empty")
        address = f"http://127.0.0.1:{socket.getsockname()[1]}/"
        print(f"Page:    {address}\nSPARQL:  {address}sparql\nCtrl+C stops the server.", flush=True)
        with workbench.watching():
            create_server(workbench, Limits(), args.allow_origin).run([socket])


def _data_files(args: argparse.Namespace) -> DataFiles | None:
    options = InputOptions(args.input_format, args.text_field, args.encoding, args.lines)
    if not args.data and options != InputOptions():
        raise InputError("--input-format, --text-field, --encoding and --lines need --data")
    return DataFiles(list_files(args.data), options) if args.data else None


def _origin(text: str) -> str:
    """Return a URL's site, as a browser spells it in the Origin header."""
    usual_ports = {"http": 80, "https": 443}
    with suppress(ValueError):
        url = urlsplit(text.strip())
        if url.scheme in usual_ports and url.hostname and "*" not in url.hostname:
            host = f"[{url.hostname}]" if ":" in url.hostname else url.hostname
            port = "" if url.port in (None, usual_ports[url.scheme]) else f":{url.port}"
            return f"{url.scheme}://{host.encode('idna').decode()}{port}"
    raise argparse.ArgumentTypeError(
        f"{text!r} is not one site, such as https://yasgui.example.org"
    )


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)
