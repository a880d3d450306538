"""Times `despre-kg serve` from the save of an extension to the first analysis that shows it.

Arguments go to the command: `python benchmarks/reload.py --parser spacy:es_core_news_sm`.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import urlopen

SAVES = 10
FRAME = """@prefix dk: <https://w3id.org/despre-kg/ontology#> .
<http://example.org/mine#pot> a dk:Frame ; dk:sense dk:de.4 ; dk:agentLemma "olla" ;
    dk:replacement "{}"@es .
"""


def time_save(address: str, path: Path, replacement: str) -> float:
    draft = path.with_suffix(".tmp")
    draft.write_text(FRAME.format(replacement), encoding="utf-8")
    start = time.perf_counter()
    draft.replace(path)
    while True:
        with urlopen(address + "analyze", b'{"text": "Una olla de barro."}') as response:
            if replacement in json.load(response)["rewritten"]:
                return time.perf_counter() - start
        time.sleep(0.05)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "mine.ttl"
        path.write_text(FRAME.format("de"), encoding="utf-8")
        command = [sys.executable, "-m", "despre_kg", "serve", "--port", "0", "--extend", str(path)]
        with subprocess.Popen(command + sys.argv[1:], stdout=subprocess.PIPE, text=True) as server:
            try:
                address = server.stdout.readline().split()[-1]
                times = [time_save(address, path, f"número {n} de") for n in range(SAVES)]
            finally:
                server.terminate()
    print(f"save to new analysis: median {statistics.median(times):.2f} s, most {max(times):.2f} s")


if __name__ == "__main__":
    main()
