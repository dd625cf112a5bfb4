"""Reads point clouds from NumPy, PLY and text files."""

from __future__ import annotations

import io
from pathlib import Path

import numpy as np
from tables import read_table

FORMATS = ".npy, .ply, or text with rows of `x y z`"
PLY_ORDERS = {"ascii": "=", "binary_little_endian": "<", "binary_big_endian": ">"}
PLY_TYPES = {
    "char": "i1",
    "short": "i2",
    "int": "i4",
    "float": "f4",
    "uchar": "u1",
    "ushort": "u2",
    "uint": "u4",
    "double": "f8",
}


def read_ply(path: Path) -> np.ndarray:
    """Return the vertices of a PLY file in which they come first."""
    stream = io.BytesIO(path.read_bytes())
    header = []
    while (line := stream.readline()) and line.strip() != b"end_header":
        header.append(line.decode("latin-1").split() or ["comment"])
    (form,) = (words[1] for words in header if words[0] == "format")
    layout = [words[1:] for words in header if words[0] in ("element", "property")]
    if layout[0][0] != "vertex":
        raise ValueError("its first element is not `vertex`")
    count, fields = int(layout[0][1]), []
    for kind, name, *_ in layout[1:]:
        if name.isdecimal():
            break
        fields.append((name, np.dtype(PLY_TYPES.get(kind, kind)).newbyteorder(PLY_ORDERS[form])))
    if form == "ascii":
        rows = np.array([tuple(stream.readline().split()) for _ in range(count)], fields)
    else:
        rows = np.frombuffer(stream.read(), fields, count)
    return np.stack([rows[axis] for axis in "xyz"], axis=1)


def read_cloud(path: Path) -> np.ndarray:
    """Return the `(N, 3)` points in a file."""
    suffix = path.suffix.lower()
    if suffix not in (".npy", ".ply"):
        return read_table(path, "x y z")
    try:
        points = read_ply(path) if suffix == ".ply" else np.load(path)
        if np.shape(points)[-1:] != (3,):
            raise ValueError(f"it holds an array of shape {np.shape(points)}, not (N, 3)")
        return points.astype(float, casting="same_kind").reshape(-1, 3)
    except (EOFError, LookupError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is not a point cloud in {suffix} format: {error}") from None
