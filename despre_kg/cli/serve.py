"""`despre-kg serve`."""

import argparse
from contextlib import suppress
from functools import partial
from urllib.parse import urlsplit

from despre_kg.cli.options import add_analyzer_options, load_analyzer
from despre_kg.errors import InputError
from despre_kg.web.budget import Limits
from despre_kg.web.reloading import Workbench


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
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    try:
        from despre_kg.web.server import create_server, listen
    except ModuleNotFoundError as error:
        raise InputError(
            f"serve needs {error.name}, which comes with the extra 'serve'; "
            'in the despre-kg folder, run: pip install ".[serve]"'
        ) from None
    with listen(args.port) as socket:
        workbench = Workbench(
            load_analyzer(args), partial(load_analyzer, _with_builtin_parser(args))
        )
        address = f"http://127.0.0.1:{socket.getsockname()[1]}/"
        print(f"Page:    {address}\nSPARQL:  {address}sparql\nCtrl+C stops the server.", flush=True)
        with workbench.watching():
            create_server(workbench, Limits(), args.allow_origin).run([socket])


def _with_builtin_parser(args: argparse.Namespace) -> argparse.Namespace:
    """A reload keeps the parser that it has, so it need not wait for spaCy or Stanza again."""
    return argparse.Namespace(**vars(args) | {"parser": "builtin"})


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
