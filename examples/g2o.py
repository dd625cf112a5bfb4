"""Reads 3-D pose graphs in the text format of g2o."""

from __future__ import annotations

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tables import COMMENT, read_lines, split

VERTEX, EDGE, FIX = "VERTEX_SE3:QUAT", "EDGE_SE3:QUAT", "FIX"
# What follows each tag: how many ids, how many other numbers, and how to say so.
RECORDS = {
    VERTEX: (1, 7, "`id x y z qx qy qz qw`"),
    EDGE: (2, 28, "`i j x y z qx qy qz qw` and the 21 of an information matrix's upper triangle"),
}
# Files round to about six digits, which may leave a zero eigenvalue slightly negative.
ROUNDING = 1e-5


class Graph(NamedTuple):
    """Poses `x y z qx qy qz qw`, and measurements of some of them as seen from others."""

    poses: np.ndarray  # (N, 7)
    edges: np.ndarray  # (M, 2): the row of the pose that looks, and of the one that is seen
    measured: np.ndarray  # (M, 7)
    information: np.ndarray  # (M, 6, 6), rotation first
    fixed: tuple[int, ...] = ()  # rows of poses that must not move


class Record(NamedTuple):
    """One line of a file."""

    where: str
    ids: list[int]
    numbers: list[float]


def read_record(tag: str, fields: list[str], where: str) -> Record:
    """Return the ids and numbers that follow a tag."""
    if tag == FIX:
        id_count, count, layout = max(len(fields), 1), 0, "ids of vertices"
    elif tag in RECORDS:
        id_count, count, layout = RECORDS[tag]
    else:
        raise ValueError(f"{where}: expected {VERTEX}, {EDGE} or {FIX}, but found {tag[:40]!r}")
    if len(fields) != id_count + count:
        raise ValueError(
            f"{where}: {tag} takes the numbers {layout}, with decimal points, "
            f"but has {len(fields)} fields"
        )
    ids = [read_id(field, where) for field in fields[:id_count]]
    numbers = [read_number(field, where) for field in fields[id_count:]]
    if numbers and not any(numbers[3:7]):
        raise ValueError(f"{where}: the quaternion is zero, which is not a rotation")
    return Record(where, ids, numbers)


def read_id(field: str, where: str) -> int:
    """Return an id, which may be too long for a float."""
    try:
        return int(field)
    except ValueError:
        raise ValueError(f"{where}: the id {field[:40]!r} is not a whole number") from None


def read_number(field: str, where: str) -> float:
    """Return a finite number."""
    try:
        if math.isfinite(number := float(field)):
            return number
    except ValueError:
        pass
    raise ValueError(f"{where}: {field[:40]!r} is not a finite number")


def information_matrices(edges: list[Record]) -> np.ndarray:
    """Return each edge's matrix, with the rotation first. The file has the translation first."""
    matrices = np.empty((len(edges), 6, 6))
    rows, columns = np.triu_indices(6)
    matrices[:, rows, columns] = matrices[:, columns, rows] = [edge.numbers[7:] for edge in edges]
    eigenvalues = np.linalg.eigvalsh(matrices)
    if (negative := eigenvalues[:, 0] < -ROUNDING * eigenvalues[:, -1]).any():
        where = edges[negative.argmax()].where
        raise ValueError(f"{where}: the information matrix has a negative eigenvalue")
    return np.roll(matrices, 3, axis=(1, 2))


def read_graph(path: Path) -> Graph:
    """Return the graph in a file, whose lines may come in any order."""
    records: dict[str, list[Record]] = {VERTEX: [], EDGE: [], FIX: []}
    for number, line in enumerate(read_lines(path), 1):
        tag, *fields = split(COMMENT.split(line)[0])
        if tag or any(fields):
            record = read_record(tag, fields, f"{path}, line {number}")
            records[tag].append(record)
    vertices, edges = records[VERTEX], records[EDGE]
    if not edges:
        raise ValueError(f"{path} holds no line of {EDGE}")

    row_of: dict[int, int] = {}
    for row, (where, (vertex,), _) in enumerate(vertices):
        if row_of.setdefault(vertex, row) != row:
            raise ValueError(f"{where}: there is already a vertex {vertex}")
    for where, ids, _ in edges + records[FIX]:
        if unknown := [vertex for vertex in ids if vertex not in row_of]:
            raise ValueError(f"{where}: there is no {VERTEX} with the id {unknown[0]}")
    return Graph(
        np.array([vertex.numbers for vertex in vertices]),
        np.array([[row_of[vertex] for vertex in edge.ids] for edge in edges]),
        np.array([edge.numbers[:7] for edge in edges]),
        information_matrices(edges),
        tuple(row_of[vertex] for record in records[FIX] for vertex in record.ids),
    )
