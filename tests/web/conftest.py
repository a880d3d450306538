import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.client import HTTPConnection
from typing import NamedTuple

import pytest
from playwright.sync_api import expect, sync_playwright

import despre_kg
from despre_kg.exploring.sources import DataFiles
from despre_kg.formats.reading import list_files
from despre_kg.graph.knowledge import Knowledge
from despre_kg.readers.opened import InputOptions
from despre_kg.web.budget import Limits
from despre_kg.web.corpus_watch import CorpusWatch
from despre_kg.web.reloading import Workbench
from despre_kg.web.server import create_server, listen
from tests.support import REVIEWS


class Answer(NamedTuple):
    status: int
    type: str
    text: str


class Site(NamedTuple):
    port: int

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def send(self, path, body=None, **headers):
        """GETs, or POSTs a body, and returns the connection without waiting."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        body = body.encode() if isinstance(body, str) else body
        connection.request("GET" if body is None else "POST", path, body, headers)
        return connection

    def __call__(self, path, body=None, **headers):
        with self.send(path, body, **headers).getresponse() as response:
            media_type = response.headers.get_content_type()
            return Answer(response.status, media_type, response.read().decode())


@contextmanager
def serving(workbench, allowed_origin=None, **limits):
    server = create_server(workbench, Limits(**limits), allowed_origin)
    with listen(0) as socket, workbench.watching():
        thread = threading.Thread(target=server.run, args=([socket],))
        thread.start()
        try:
            yield Site(socket.getsockname()[1])
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def serve(analyzer):
    """Serves the shipped ontology, with other limits if any are given."""
    return partial(serving, Workbench(analyzer, Knowledge))


@pytest.fixture(scope="session")
def site(serve):
    with serve() as running:
        yield running


@pytest.fixture
def workbench(extension):
    """Has an empty mine.ttl, which `extension` writes again."""
    path = extension("")
    return Workbench(despre_kg.load(extend=path), partial(Knowledge, None, [path]))


@pytest.fixture
def edited_site(workbench):
    with serving(workbench) as running:
        yield running


@pytest.fixture
def corpus_site(extension, tmp_path):
    """Serves the reviews, with an empty mine.ttl."""
    (tmp_path / "reviews.csv").write_text(REVIEWS, encoding="utf-8")
    path = extension("")
    load, reload = partial(despre_kg.load, extend=path), partial(Knowledge, None, [path])
    files, analyzer = DataFiles(list_files([tmp_path / "reviews.csv"]), InputOptions()), load()
    with serving(Workbench(analyzer, reload, CorpusWatch(files, analyzer, load))) as running:
        yield running


@pytest.fixture
def rule():
    """A rule that changes the reading of "Una olla de barro."."""
    return """my:filled a dk:Frame ; dk:sense dk:de.5 ; dk:agentLemma "olla" ;
        dk:passiveLemma "barro" ; dk:replacement "<i>rebosante</i> de"@es ."""


OFFLINE = (
    "--disable-gpu --disable-quic --disable-background-networking --disable-component-update "
    "--disable-sync --no-first-run"
)
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser(require):
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
    require(found, "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=OFFLINE.split())


@pytest.fixture
def visit(browser):
    """Opens an address. At the end, no script may have failed or asked another host."""
    pages, errors, asked, opened = [], [], [], []

    def open_(url, locale="en-US"):
        pages.append(page := browser.new_page(locale=locale))
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda line: "Content Secur" in line.text and errors.append(line.text))
        page.on("request", lambda request: asked.append(request.url))
        opened.append(url.partition("#")[0])
        page.goto(url)
        return page

    yield open_
    for page in pages:
        page.close()
    assert errors == []
    assert all(url.startswith(opened[0]) for url in asked)
