"""Runs the code blocks of the manual. The blocks of a page share their names and a folder."""

import json
import re
import shlex

import pytest
from support import ROOT, run_python

pytestmark = pytest.mark.once
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# Commands that install or measure take minutes. The scripts in `.ci` run them instead.
SLOW_COMMANDS = ("python3 -m venv ", "QUATC_BUILD=", ".ci/")
# Packages that the wheels are tested without, and the code that needs each.
OPTIONAL = {name: rf"(import|from) {name}" for name in ("dask", "numba", "pandas")}
OPTIONAL["matplotlib"] = r"(import|from) matplotlib|--plot"

RUN_BLOCKS = """
import doctest, json, pathlib, sys
names = globals()
for language, code in json.loads(pathlib.Path("blocks.json").read_text("utf-8")):
    if language == "python":
        exec(code, names)
    else:
        test = doctest.DocTestParser().get_doctest(code, {}, "page", None, 0)
        test.globs = names
        if doctest.DocTestRunner().run(test, clear_globs=False).failed:
            sys.exit(1)
"""


def code_blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def commands(page):
    lines = [line for kind, code in code_blocks(page) if kind == "sh" for line in code.splitlines()]
    return [line for line in lines if line]


def page_case(page):
    compiles = any(language == "cython" for language, _ in code_blocks(page))
    return pytest.param(page, id=page.name, marks=[pytest.mark.compiles] * compiles)


@pytest.mark.parametrize("page", [page_case(page) for page in PAGES if code_blocks(page)])
def test_the_code_runs(page, tmp_path):
    blocks = code_blocks(page)
    for package, use in OPTIONAL.items():
        if any(re.search(use, code) for _, code in blocks):
            pytest.importorskip(package)
    assert {language for language, _ in blocks} <= {"python", "pycon", "cython", "sh"}
    saved = re.findall(r"`(\w+\.pyx)`:\n\n```cython\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    assert len(saved) == sum(language == "cython" for language, _ in blocks)
    for name, code in saved:
        (tmp_path / name).write_text(code, encoding="utf-8")

    python = [block for block in blocks if block[0] in ("python", "pycon")]
    (tmp_path / "blocks.json").write_text(json.dumps(python), encoding="utf-8")
    run_python("-c", RUN_BLOCKS, cwd=tmp_path)
    for line in commands(page):
        if not line.startswith(SLOW_COMMANDS):
            program, script, *arguments = shlex.split(line, comments=True)
            assert program == "python"
            run_python(ROOT / script, *arguments, cwd=tmp_path)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
