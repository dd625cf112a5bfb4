"""Builds an outside extension that calls all that `cimport quatc` offers."""

import importlib.util
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, run_python
from support.calls import CALLS, assert_alike

import quatc

pytestmark = [pytest.mark.once, pytest.mark.compiles]

STRUCTS = {(): "double", (3,): "quatc.vec3", (4,): "quatc.quat", (3, 3): "quatc.mat3"}
# The C spelling of the options in each function's first spec.
OPTIONS = {
    "slerp": "True",
    "plus": "False",
    "minus": "False",
    "to_euler": "quatc.euler_sequence(2, 1, 0, True)",
    "from_euler": "quatc.euler_sequence(2, 1, 0, True)",
}
BUILD = """
from Cython.Build import cythonize
from setuptools import Extension, setup
import quatc
extension = Extension("outside", ["outside.pyx"], include_dirs=[quatc.get_include()])
setup(ext_modules=cythonize([extension]), script_args=["build_ext", "-i"])
"""


def declared_names():
    text = Path(quatc.__file__).with_suffix(".pxd").read_text(encoding="utf-8")
    imported = re.findall(r"^from \S+ cimport (\([^)]*\)|.*)", text, re.MULTILINE)
    return set(re.findall(r"\w+", " ".join(imported)))


OFFERED = {call.name: call for call in reversed(CALLS) if call.name in declared_names()}


def wrapper(call):
    """A Python function that passes the rows of its arguments to the C function."""
    rows = call.spec.arrays
    arguments = [f"(<{STRUCTS[kind.shape]}*>&{name}[0])[0]" for name, kind in rows.items()]
    arguments += [OPTIONS[call.name]] if call.name in OPTIONS else []
    result = STRUCTS[call(call.arguments())[0].shape]
    return (
        f"def call_{call.name}({', '.join(f'double[::1] {name}' for name in [*rows, 'out'])}):\n"
        "    with nogil:\n"
        f"        (<{result}*>&out[0])[0] = quatc.{call.name}({', '.join(arguments)})\n"
    )


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outside")
    source = ["# cython: freethreading_compatible=True", "cimport quatc"]
    source += ["identity = quatc.identity()", *map(wrapper, OFFERED.values())]
    (folder / "outside.pyx").write_text("\n".join(source), encoding="utf-8")
    run_python("-c", BUILD, cwd=folder)
    shutil.rmtree(folder / "build")
    (binary,) = folder.glob("outside.*.*")
    spec = importlib.util.spec_from_file_location("outside", binary)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_the_manual_lists_what_is_declared():
    offered = (ROOT / "docs" / "cython.md").read_text("utf-8").partition("## What is offered")[2]
    assert declared_names() <= set(re.findall(r"`(\w+)", offered))
    others = {"quat", "vec3", "mat3", "identity", "euler_sequence"}
    assert declared_names() == {*OFFERED, *others}


# One test, so that parallel workers do not each build the extension.
def test_each_c_function_is_its_python_function(outside, capsys):
    assert outside.identity == {"w": 1, "x": 0, "y": 0, "z": 0}
    for name, call in OFFERED.items():
        arguments = call.arguments()
        (expected,) = call(arguments)
        out = np.empty(np.shape(expected))
        function = getattr(outside, f"call_{name}")
        function(*(row.reshape(-1) for row in arguments.values()), out.reshape(-1))
        assert_alike([out], [expected])

        # The outside module checks for division by zero, but our formulas must not.
        function(*(np.zeros(row.size) for row in arguments.values()), out.reshape(-1))
        assert capsys.readouterr().err == ""
