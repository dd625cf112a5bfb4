"""What an import adds to NumPy's, in a new interpreter each time."""

from __future__ import annotations

import os
import subprocess
import sys

from benchmarks.case import Case, Entry

MODULES = ["scipy", "tf_transformations", "transforms3d", "pyquaternion"]
TIMED_IMPORT = (
    "import numpy, time; t = time.perf_counter(); import {}; print(time.perf_counter() - t)"
)


def seconds_to_import(module: str) -> float:
    """Time one import, after NumPy's. The first caches the bytecode, as installing a wheel does."""
    command = [sys.executable, "-c", TIMED_IMPORT.format(module)]
    return float(subprocess.check_output(command, env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""}))


def case(module: str) -> Case:
    """Return one row of the table."""
    ours = Entry("quatc", f"seconds_to_import({module!r})", times_itself=True)
    names = {"seconds_to_import": seconds_to_import}
    limit = 15e6 if module == "quatc" else 30e6
    return Case("Import, after NumPy", f"`{module}`", names.copy, ours, [], limit=limit)


CASES = [case("quatc"), *(case(f"quatc.compat.{module}") for module in MODULES)]
