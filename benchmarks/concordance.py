"""Times `serve --data` on a sample that is analysed once and repeated. Needs psutil."""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import psutil

from despre_kg.graph.vocabulary import DK

COMMAND = [sys.executable, "-m", "despre_kg"]
COUNTRIES = ["AR", "CO", "ES", "MX", "PE"]
RUNS = 3
FILTERS = {
    "no filter": {},
    "a preposition, *de*": {"preposition": "de"},
    "a sense": {"sense": "de.1"},
    "a lemma": {"object": "año"},
    "a wide class": {"object_class": DK + "Noun"},
    "a frame": {"frame": DK + "artifact_made_of_material"},
    "confidence, sorted by lemma": {"least": "0.1", "order": "object"},
    "a field": {"field.country": "MX"},
    "preposition, class and field": {
        "preposition": "de",
        "head_class": DK + "Noun",
        "field.country": "MX",
    },
}


def write_repeated(sample: Path, sentences: int, target: Path) -> None:
    lines = subprocess.check_output([*COMMAND, "analyze", "--format=json", "-i", sample])
    analyses = cycle(map(json.loads, lines.splitlines()))
    with target.open("w", encoding="utf-8") as file:
        for row, (analysis, country) in enumerate(
            islice(zip(analyses, cycle(COUNTRIES)), sentences)
        ):
            file.write(json.dumps(analysis | {"row": row, "fields": {"country": country}}) + "\n")


def measure(server: subprocess.Popen) -> None:
    process, opener = psutil.Process(server.pid), build_opener(ProxyHandler({}))
    address = re.search(r"http://\S+", server.stdout.readline())[0]

    def cpu() -> float:
        return sum(process.cpu_times()[:2])

    print(f"start: {cpu():.0f} CPU seconds, {process.memory_info().rss / 2**20:.0f} MB\n")
    print("| Filter | Hits | Seconds | The server's CPU seconds |\n|---|---|---|---|")
    for name, filters in FILTERS.items():
        runs = []
        for _ in range(RUNS):
            began, used = time.perf_counter(), cpu()
            with opener.open(f"{address}page/corpus/hits/0?{urlencode(filters)}") as answer:
                total = json.load(answer)["total"]
            runs.append((time.perf_counter() - began, cpu() - used))
        seconds, cpu_seconds = map(statistics.median, zip(*runs, strict=True))
        print(f"| {name} | {total:,} | {seconds:.2f} | {cpu_seconds:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", type=Path, help="a few hundred sentences of running text")
    parser.add_argument("--sentences", type=int, default=100_000)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "corpus.jsonl")
        write_repeated(args.sample, args.sentences, corpus)
        serve = [*COMMAND, "serve", "--port=0", "--data", corpus]
        with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
            try:
                measure(server)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
