import threading
from contextlib import contextmanager
from functools import partial
from http.client import HTTPConnection
from typing import NamedTuple

import pytest

import despre_kg
from despre_kg.web.budget import Limits
from despre_kg.web.reloading import Workbench
from despre_kg.web.server import create_server, listen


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
def serving(workbench, **limits):
    server = create_server(workbench, Limits(**limits))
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
    return partial(serving, Workbench(analyzer, despre_kg.load))


@pytest.fixture(scope="session")
def site(serve):
    with serve() as running:
        yield running


@pytest.fixture
def workbench(extension):
    """Has an empty mine.ttl, which `extension` writes again."""
    load = partial(despre_kg.load, extend=extension(""))
    return Workbench(load(), load)


@pytest.fixture
def edited_site(workbench):
    with serving(workbench) as running:
        yield running


@pytest.fixture
def rule():
    """A rule that changes the reading of "Una olla de barro."."""
    return """my:filled a dk:Frame ; dk:sense dk:de.5 ; dk:agentLemma "olla" ;
        dk:passiveLemma "barro" ; dk:replacement "<i>rebosante</i> de"@es ."""
