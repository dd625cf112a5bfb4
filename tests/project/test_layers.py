"""Imports point one way, in Python and Cython sources alike, as docs/architecture.md says."""

import ast
import graphlib
import re
from importlib.util import resolve_name
from pathlib import Path

import pytest

import quatc

pytestmark = pytest.mark.once
PACKAGE = Path(quatc.__file__).parent
SOURCE = Path(__file__).parents[2] / "src"
# From the bottom up. The public modules lie above them all.
LAYERS = [
    ["_kernels"],
    ["_core"],
    ["_series", "_clouds"],
    ["_api"],
    ["_classes"],
    ["_compat"],
    ["_numba"],
]
HEIGHTS = {package: height for height, layer in enumerate(LAYERS) for package in layer}
CYTHON_IMPORT = re.compile(r"^ *(from quatc\S* c?import (?:\([^)]*\)|.*)|c?import quatc.*)", re.M)


def statements(node):
    """Yield all that can run, within functions too, but not what only type checkers see."""
    for_checkers = isinstance(node, ast.If) and re.fullmatch(
        r"(\w+\.)?TYPE_CHECKING", ast.unparse(node.test)
    )
    yield node
    for child in node.orelse if for_checkers else ast.iter_child_nodes(node):
        yield from statements(child)


def imported_names(code, package):
    for node in statements(ast.parse(code)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{home}.{alias.name}" for alias in node.names)


def import_graph():
    names = {}
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        code, package = path.read_text(encoding="utf-8"), ".".join(parts[:-1])
        names[".".join(parts).removesuffix(".__init__")] = imported_names(code, package)
    for path in SOURCE.glob("*/*.pyx"):
        files = [path, *path.with_suffix("").glob("*.pxi")]
        text = "\n".join(file.read_text(encoding="utf-8") for file in files)
        code = "\n".join(CYTHON_IMPORT.findall(text)).replace("cimport", "import")
        names[f"quatc._{path.parent.name}.{path.stem}"] = imported_names(code, None)

    def module_of(name):
        return name if name in names else module_of(name.rpartition(".")[0])

    return {
        module: {module_of(name) for name in found if name.split(".")[0] == "quatc"} - {module}
        for module, found in names.items()
    }


def top_package(module):
    return module.partition(".")[2].partition(".")[0]


def test_no_layer_imports_one_above_or_beside_it():
    graph = import_graph()
    assert "quatc._core.driver" in graph["quatc._classes.quaternion"]
    wrong = [
        f"{module} imports {target}"
        for module, targets in graph.items()
        for target in targets
        if (own := top_package(module)) in HEIGHTS
        and (other := top_package(target)) != own
        and HEIGHTS.get(other, len(LAYERS)) >= HEIGHTS[own]
    ]
    assert wrong == []


def test_every_private_package_has_a_layer():
    private = {top_package(module) for module in import_graph() if module.startswith("quatc._")}
    assert private <= HEIGHTS.keys()


def test_no_imports_form_a_cycle():
    graph = import_graph()
    assert set(graphlib.TopologicalSorter(graph).static_order()) == graph.keys()
