"""Draw the batch table of a results file: `python -m benchmarks.chart results.json chart.png`."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from benchmarks.cases.batches import TABLE


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks.chart", description=__doc__)
    parser.add_argument("results", type=Path, help="what `python -m benchmarks --json` wrote")
    parser.add_argument("picture", type=Path)
    options = parser.parse_args()
    results = json.loads(options.results.read_text(encoding="utf-8"))["results"]
    rows = [row for row in results if row["table"] == TABLE and row["ratio"]]
    if not rows:
        parser.error(f"{options.results} holds no ratios for {TABLE!r}")

    figure = Figure(figsize=(7.5, 3.6), layout="constrained")
    axes = figure.subplots()
    places = np.arange(len(rows))
    bars = axes.barh(places, [row["ratio"] for row in rows], 0.65, color="#2b6cb0")
    peers = [min(row["peers_ns"], key=row["peers_ns"].get) for row in rows]
    labels = [f"{row['ratio']:.1f}× {peer}" for row, peer in zip(rows, peers, strict=True)]
    axes.bar_label(bars, labels, padding=4, fontsize=9)
    axes.axvline(1, color="white", linewidth=0.8)
    axes.set_yticks(places, [row["name"].replace("`", "") for row in rows])
    axes.invert_yaxis()
    axes.margins(x=0.32)
    axes.set_xlabel("Speed relative to the fastest other library (4096 rows, one thread)")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(options.picture, dpi=110)


if __name__ == "__main__":
    main()
