"""The files that make up one compiled stand-in say what they take from one another."""

import re

import pytest
from support import ROOT

pytestmark = pytest.mark.once
FILES = sorted((ROOT / "src" / "compat").glob("*/*.pxi"))
NO_CODE = re.compile(r'""".*?"""|".*?"|#[^\n]*', re.DOTALL)
IMPORT = re.compile(r"^(?:from \S+ )?c?import (\([^)]*\)|.*)", re.MULTILINE)


def code_of(path):
    return NO_CODE.sub("", path.read_text("utf-8"))


def defined(code):
    functions = re.findall(r"^(?:cdef|def|ctypedef)[^=(:\n]* (\w+)[(:]", code, re.MULTILINE)
    assignments = "\n".join(re.findall(r"^\w.* = .*", code, re.MULTILINE))
    return {*functions, *re.findall(r"\b([A-Z][A-Z_]+) = ", assignments)}


def imported(code):
    lists = " ".join(IMPORT.findall(code))
    return set(re.findall(r"\w+", re.sub(r"\w+ as ", "", lists)))


def used(code):
    """The functions that are called, the modules that are looked into, and names in capitals."""
    pattern = r"(?<![\w.])(?<!def )(\w+(?=\(|\.\w)|[A-Z]\w+)"
    return set(re.findall(pattern, IMPORT.sub("", code)))


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_imports_what_it_uses_and_names_the_files_that_it_leans_on(path):
    code = code_of(path)
    others = {other.name: code_of(other) for other in path.parent.glob("*.pxi") if other != path}
    foreign = used(code) - defined(code) - imported(code)
    assert not foreign & imported("\n".join(others.values()))
    heading = path.read_text("utf-8").partition("\n\n")[0]
    leaned_on = {name for name, other in others.items() if foreign & defined(other)}
    assert set(re.findall(r"\w+\.pxi", heading)) == leaned_on
