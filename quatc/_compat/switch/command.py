"""`python -m quatc.compat`."""

from __future__ import annotations

import builtins
import os
import pkgutil
import runpy
import sys
from types import ModuleType
from typing import NoReturn

from quatc._compat.switch.install import install

USAGE = """\
usage: python -m quatc.compat script.py [arguments]
       python -m quatc.compat -m module [arguments]

Run a program as python does, but with quatc's stand-ins for scipy.spatial.transform,
tf_transformations, tf.transformations, transforms3d and pyquaternion."""


def refuse(problem: str) -> NoReturn:
    """Exit as python does for a wrong command line."""
    print(f"{problem}\n\n{USAGE}", file=sys.stderr)
    sys.exit(2)


def run_module(name: str, arguments: list[str]) -> None:
    """Run a module as `python -m` does."""
    sys.argv[:] = ["-m", *arguments]
    runpy.run_module(name, run_name="__main__", alter_sys=True)


def run_script(path: str, arguments: list[str]) -> None:
    """Run a script as python does: it imports from its own folder, and not the current one."""
    if not os.path.exists(path):
        refuse(f"there is no file {path!r}")
    sys.argv[:] = [path, *arguments]
    if not (sys.flags.isolated or getattr(sys.flags, "safe_path", False)):
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    if path.endswith(".pyc") or pkgutil.get_importer(path):  # also a folder or a zip file
        runpy.run_path(path, run_name="__main__")
        return
    # Unlike the one that `runpy` makes, this module is still there for threads and exit handlers.
    program = sys.modules["__main__"] = ModuleType("__main__")
    program.__file__ = os.path.abspath(path)
    vars(program)["__builtins__"] = builtins
    with open(path, "rb") as script:
        code = compile(script.read(), program.__file__, "exec", dont_inherit=True)
    exec(code, vars(program))


def main() -> None:
    """Switch, then run the program that the command line names."""
    match sys.argv[1:]:
        case ["-h" | "--help", *_]:
            print(USAGE)
        case ["-m", module, *arguments]:
            install()
            run_module(module, arguments)
        case [script, *arguments] if not script.startswith("-"):
            install()
            run_script(script, arguments)
        case _:
            refuse("name a script, or -m and a module")
