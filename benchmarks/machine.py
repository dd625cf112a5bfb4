"""What a set of figures was measured on."""

from __future__ import annotations

import contextlib
import os
import platform
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import quatc
from quatc._core.loader import INSTRUCTION_SET


def processor() -> str:
    """Return the processor's name."""
    with contextlib.suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def describe(libraries: Iterable[str]) -> dict[str, str]:
    """Return the machine, and the versions of those libraries that are installed."""
    facts = {
        "processor": f"{processor()}, {os.cpu_count()} cores",
        "system": f"{platform.system()} {platform.machine()}",
        "instruction set": INSTRUCTION_SET,
        "threads": str(quatc.get_num_threads()),
        "python": platform.python_version(),
        "quatc": quatc.__version__,
    }
    for library in libraries:
        with contextlib.suppress(metadata.PackageNotFoundError):
            facts.setdefault(library, metadata.version(library))
    return facts
