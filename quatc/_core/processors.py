"""How many processors this process can keep busy.

The build reads this file too, so it imports nothing of quatc.
"""

from __future__ import annotations

import math
import os
from collections.abc import Iterator


def usable_processors(proc: str = "/proc/self") -> int:
    """Return the number that the process may run on, or its CPU quota rounded up if that is less.

    A container usually sees every processor of its host, and Linux pauses all of its threads once
    they have spent its quota.
    """
    affinity = getattr(os, "sched_getaffinity", None)
    visible = len(affinity(0)) if affinity else os.cpu_count() or 1
    return math.ceil(min([visible, *map(_quota, _control_groups(proc))]))


def _read(folder: str, name: str) -> str:
    try:
        with open(os.path.join(folder, name), "rb") as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""


def _quota(group: str) -> float:
    """Return the processors' worth of time that a control group allows, in version 2 or 1."""
    fields = _read(group, "cpu.max").split() or [
        _read(group, f"cpu.cfs_{part}_us") for part in ("quota", "period")
    ]
    try:
        time, period = map(int, fields)
    except ValueError:  # no such files, or "max"
        return math.inf
    return time / period if time > 0 and period > 0 else math.inf


def _control_groups(proc: str) -> Iterator[str]:
    """Yield the folders of the process's groups and of their parents, whose quotas also bind."""
    paths = {}
    for line in _read(proc, "cgroup").splitlines():  # "number:controllers:path"
        controllers, _, path = line.partition(":")[2].partition(":")
        if not controllers or "cpu" in controllers.split(","):
            paths["cgroup" if controllers else "cgroup2"] = _parts(path)
    for filesystem, root, folder in _mounts(proc) if paths else ():
        # A container's mount may show only the part of the hierarchy that lies below `root`.
        parts = paths.get(filesystem)
        if parts is not None and parts[: len(root)] == root and ".." not in parts:
            for depth in range(len(root), len(parts) + 1):
                yield os.path.join(folder, *parts[len(root) : depth])


def _mounts(proc: str) -> Iterator[tuple[str, list[str], str]]:
    """Yield the filesystem, root and mount point of each hierarchy that can hold a CPU quota."""
    for line in _read(proc, "mountinfo").splitlines():
        match [side.split() for side in line.split(" - ")]:
            case [[_, _, _, root, folder, *_], [filesystem, *_, options]]:
                if filesystem == "cgroup2" or "cpu" in options.split(","):
                    yield filesystem, _parts(_unescape(root)), _unescape(folder)


def _parts(path: str) -> list[str]:
    return [part for part in path.split("/") if part]


def _unescape(path: str) -> str:
    return path.replace(r"\040", " ").replace(r"\134", "\\")
