"""That the suite needs no more than `[tool.cibuildwheel]` gives it."""

import re
import shutil
from importlib.metadata import packages_distributions

import pytest
from support import ROOT, run_python

tomllib = pytest.importorskip("tomllib")

pytestmark = [
    pytest.mark.once,
    pytest.mark.skipif(not (ROOT / "setup.py").exists(), reason="these are the wheel's tests"),
]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
WHEELS = PROJECT["tool"]["cibuildwheel"]
# Imports every test file, but runs only the test that follows the manual's links.
LINKS_AND_IMPORTS = """
import sys, pytest
sys.modules.update(dict.fromkeys(sys.argv[1:]))  # so that importing them fails
sys.exit(pytest.main(["-q", "--assert=plain", "-k", "test_the_links_lead_somewhere"]))
"""


def distributions(requirements):
    return {re.match(r"[\w.-]+", requirement)[0].lower() for requirement in requirements}


def modules_that_the_wheels_lack():
    extras = PROJECT["project"]["optional-dependencies"].values()
    lacking = set().union(*map(distributions, extras)) - distributions(WHEELS["test-requires"])
    installed = packages_distributions().items()
    return [module for module, owners in installed if distributions(owners) <= lacking]


def test_every_path_that_a_test_names_is_among_the_sources():
    files = [path for path in (ROOT / "tests").rglob("*.py") if not path.samefile(__file__)]
    code = "".join(path.read_text(encoding="utf-8") for path in files)
    named = set(re.findall(r"""\bROOT(?: / |\.joinpath\()f?["']([^/"']+)""", code))
    assert "docs" in named
    assert named - set(WHEELS["test-sources"]) == set()


def test_the_sources_and_requirements_serve_every_link_and_import(tmp_path):
    for name in WHEELS["test-sources"]:
        copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy
        copy(ROOT / name, tmp_path / name)
    lacking = modules_that_the_wheels_lack()
    process = run_python(
        "-c", LINKS_AND_IMPORTS, *lacking, cwd=tmp_path, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1"
    )
    assert " passed" in process.stdout
