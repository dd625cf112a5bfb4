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
    able = [lib for lib in LIBRARIES if operation in lib.calls and lib.takes & takes]
    if names:
        able = [library for name in names for library in able if library.name == name]
    return [library.entry(operation) for library in able]
