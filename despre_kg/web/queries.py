"""Starts a process for each query, and kills it at a limit or when nobody waits for it."""

import asyncio
import json
import os
import sys
import threading
from asyncio.subprocess import PIPE, Process
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from weakref import WeakKeyDictionary

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.responses import Response

from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.store import Data, store_folder
from despre_kg.web import query_process
from despre_kg.web.budget import Limits


class QueryRunner:
    """Runs a few queries at once; the rest wait their turn."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._turns, self._building = asyncio.Semaphore(limits.queries_at_once), threading.Lock()
        self._folders: WeakKeyDictionary[Knowledge, tuple[list[bytes], Path]] = WeakKeyDictionary()

    async def answer(
        self,
        knowledge: Knowledge,
        data: Sequence[Data],
        query: str,
        bindings: dict[str, str],
        accept: str,
    ) -> Response:
        """Return a query's results, or raise HTTPException."""
        limits = self._limits
        async with self._turns:
            job = query_process.Job(
                await self._folder(knowledge, data),
                query,
                bindings,
                accept,
                limits.query_seconds,
                limits.query_memory_bytes,
            )
            process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", query_process.__name__),
                stdin=PIPE,
                stdout=PIPE,
                stderr=PIPE,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            )
            try:
                return await asyncio.wait_for(self._collect(process, job), limits.query_seconds)
            except TimeoutError:
                raise HTTPException(
                    503, f"the query was stopped after {limits.query_seconds:g} s; narrow it"
                ) from None
            finally:
                if process.returncode is None:
                    with suppress(ProcessLookupError):
                        process.kill()
                    await process.communicate()

    async def _folder(self, knowledge: Knowledge, data: Sequence[Data]) -> str:
        """The cache reads a whole store to check it, so ask again only if it has been pruned."""
        digests = [part.digest for part in data]

        def find() -> str:
            with self._building:  # held by the thread, which goes on if its client leaves
                known, folder = self._folders.get(knowledge, (None, Path()))
                if known != digests or not (folder / "CURRENT").exists():
                    folder = store_folder(knowledge.sources, data)
                    self._folders[knowledge] = digests, folder
                return str(folder)

        try:
            return await run_in_threadpool(find)
        except OSError as error:
            raise HTTPException(
                503,
                f"cannot keep the graph on disk ({error.strerror or error}); "
                "set DESPRE_KG_CACHE to a writable folder",
            ) from None

    async def _collect(self, process: Process, job: query_process.Job) -> Response:
        assert process.stdin and process.stdout and process.stderr
        process.stdin.write(json.dumps(job).encode())
        process.stdin.close()
        opening, limit = await process.stdout.readline(), self._limits.result_bytes
        try:
            await process.stdout.readexactly(limit + 1)
        except asyncio.IncompleteReadError as ended:
            body = ended.partial
        else:
            raise HTTPException(400, f"the result is larger than {limit:,} bytes; add a LIMIT")
        message, status = await process.stderr.read(), await process.wait()
        if status == query_process.REFUSED:
            raise HTTPException(*json.loads(message.splitlines()[-1]))
        if status:
            raise HTTPException(
                503, "the query died; it may need too much memory, or be nested too deeply"
            )
        media_type, hints = json.loads(opening)
        headers = {"Vary": "Accept"} | ({"Despre-Hints": json.dumps(hints)} if hints else {})
        return Response(body, media_type=media_type, headers=headers)
