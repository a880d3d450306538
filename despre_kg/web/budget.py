"""What one request may cost."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Limits:
    """The limits that docs/reference/http.md states and `/status` reports."""

    request_bytes: int = 256_000
    text_characters: int = 20_000
    result_bytes: int = 10_000_000
    query_seconds: float = 10
    query_memory_bytes: int = 2_000_000_000
    queries_at_once: int = 4
