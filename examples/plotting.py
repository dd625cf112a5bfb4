"""The examples' figures. matplotlib is needed only when one is asked for."""

from __future__ import annotations

import argparse
import contextlib
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def add_plot_option(parser: argparse.ArgumentParser) -> None:
    """Give a command the option `--plot FILE`."""
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw it (needs matplotlib)")


@contextlib.contextmanager
def save_figure(path: Path, columns: int = 1) -> Iterator[Any]:
    """Yield a row of axes to draw on, then write the figure to a file."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        sys.exit("error: --plot needs matplotlib: python -m pip install matplotlib")
    figure = Figure(figsize=(5.5 * columns, 4.2), layout="constrained")
    yield figure.subplots(1, columns)
    figure.savefig(path, dpi=110)
    print(f"wrote {path}")
