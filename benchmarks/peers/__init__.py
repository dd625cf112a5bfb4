"""Other libraries' ways to do what quatc does. Their statements name the survey's inputs."""

from __future__ import annotations

from benchmarks.case import Entry
from benchmarks.peers import batched, compilers, one_value
from benchmarks.peers.library import Library, Takes

LIBRARIES = [
    value
    for module in (batched, one_value, compilers)
    for value in vars(module).values()
    if isinstance(value, Library)
]


def peers_of(operation: str, takes: Takes, *names: str) -> list[Entry]:
    """Return the entry of each library that has an operation, or of those that are named."""
    return [
        library.entry(operation)
        for library in LIBRARIES
        if operation in library.calls and library.takes & takes
        if library.name in names or not names
    ]
