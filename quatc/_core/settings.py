"""Threads, and what this installation runs on."""

from __future__ import annotations

import operator
import os
import sys

import numpy as np

from quatc._core.loader import (
    INSTRUCTION_SET,
    PACKAGE_FOLDER,
    available_instruction_sets,
    kernel_modules,
)
from quatc._core.parallel import get_thread_limit, set_thread_limit
from quatc._core.processors import usable_processors
from quatc._core.version import __version__

__all__ = ["get_include", "get_num_threads", "set_num_threads", "show_config"]


def set_num_threads(n: int) -> None:
    """Set the most threads that one call may use. No result depends on it.

    The default is `QUATC_NUM_THREADS`, else `OMP_NUM_THREADS`, else the number of processors
    that the process may run on, or a container's CPU quota if that is less. Small batches use
    one thread whatever the setting.

    Parameters
    ----------
    n : int
        The number of threads, at least 1. It holds for the whole process.

    Examples
    --------
    >>> before = quatc.get_num_threads()
    >>> quatc.set_num_threads(1)
    >>> quatc.get_num_threads()
    1
    >>> quatc.set_num_threads(before)
    """
    count = operator.index(n)
    if not 1 <= count < 2**31:
        raise ValueError(f"n must be a number of threads, at least 1, not {count}")
    set_thread_limit(count)


def get_num_threads() -> int:
    """Return the most threads that one call may use.

    Returns
    -------
    int
        What `set_num_threads` last set, or its default.

    Examples
    --------
    >>> quatc.get_num_threads() >= 1
    True
    """
    return get_thread_limit()


def show_config() -> None:
    """Print the version, the instruction set in use and the number of threads.

    The best instruction set is chosen at import. `QUATC_ISA` (`baseline`, `avx2` or `avx512`)
    sets an upper limit. A build that has no vector kernels says so.

    Examples
    --------
    >>> quatc.show_config()  # doctest: +ELLIPSIS
    quatc ...
    instruction set: ...
    """
    _, float64, float32 = kernel_modules("algebra")
    print(f"quatc {__version__} (Python {sys.version.split()[0]}, NumPy {np.__version__})")
    print(f"instruction set: {INSTRUCTION_SET}")
    print(f"rows per instruction: {float64.lanes} in float64, {float32.lanes} in float32")
    print(f"available here: {', '.join(available_instruction_sets())}")
    print(f"threads: {get_num_threads()}")
    if float64.lanes == 1:
        print("no vector kernels: they need x86-64 or ARM64, and on Windows a build with clang-cl")


def get_include() -> str:
    """Return the folder of the C headers that Cython code using `cimport quatc` needs.

    Returns
    -------
    str
        An absolute path, for an extension's `include_dirs`.

    Examples
    --------
    >>> import os
    >>> "lanes.h" in os.listdir(quatc.get_include())
    True
    """
    return os.path.join(PACKAGE_FOLDER, "_math")


def _threads_named_by(variable: str) -> int | None:
    # OpenMP allows a list, with one number for each level of nesting.
    text = os.environ.get(variable, "").partition(",")[0].strip()
    return int(text) if text.isdecimal() and 1 <= int(text) < 2**31 else None


def _default_num_threads() -> int:
    own = os.environ.get("QUATC_NUM_THREADS", "").strip()
    if own and _threads_named_by("QUATC_NUM_THREADS") is None:
        raise ValueError(f"QUATC_NUM_THREADS must be a whole number, at least 1, not {own!r}")
    return (
        _threads_named_by("QUATC_NUM_THREADS")
        or _threads_named_by("OMP_NUM_THREADS")
        or usable_processors()
    )


set_num_threads(_default_num_threads())
