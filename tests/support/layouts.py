"""The same numbers, laid out in memory in awkward ways."""

import numpy as np


def unaligned(array):
    memory = np.zeros(array.nbytes + 1, np.uint8)[1:].view(array.dtype).reshape(array.shape)
    memory[...] = array
    return memory


def table_columns(array):
    return np.concatenate([array, array], axis=-1)[..., : array.shape[-1]] if array.ndim else array


def read_only(array):
    return np.broadcast_to(array.copy(), array.shape)


class Exporter:
    def __init__(self, array):
        self.array = array

    def __array__(self, dtype=None, copy=None):
        return self.array


LAYOUTS = {
    "plain": np.copy,
    "fortran": lambda a: np.array(a, order="F"),
    "strided": lambda a: np.stack([a, a], axis=-1)[..., 0],
    "reversed": lambda a: np.flip(np.flip(a).copy()) if a.ndim else a,
    "columns": table_columns,
    "unaligned": unaligned,
    "swapped": lambda a: a.astype(a.dtype.newbyteorder()),
}


def overlapping_zeros(shape, dtype):
    """A huge 2-D `out` in little memory. Only its first and last elements are its own."""
    memory = np.zeros(sum(shape), dtype)
    return np.lib.stride_tricks.as_strided(memory, shape, memory.strides * 2)
