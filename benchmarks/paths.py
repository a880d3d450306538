"""Times one subclass path in several places of a query. Prints a Markdown table."""

import time

from despre_kg.graph.querying import run_query
from despre_kg.graph.store import open_store

WORDS, FOOD = "?s skos:altLabel ?w .", "?s rdfs:subClassOf* dk:Food ."
PLACES = {
    "first": f"{FOOD} {WORDS}",
    "last": f"{WORDS} {FOOD}",
    "in OPTIONAL": f"{WORDS} OPTIONAL {{ {FOOD} }}",
    "in EXISTS": f"{WORDS} FILTER EXISTS {{ {FOOD} }}",
}

if __name__ == "__main__":
    store = open_store()
    print("| The path stands | CPU seconds |\n|---|---|")
    for name, where in PLACES.items():
        began = time.process_time()
        list(run_query(store, f"SELECT (COUNT(*) AS ?n) {{ {where} }}"))
        print(f"| {name} | {time.process_time() - began:.2f} |", flush=True)
