"""What holds for the stand-ins for tf, transforms3d and pyquaternion alike."""

import doctest
import inspect
import pickle

import numpy as np
import pytest
from support import run_python

from tools.docstrings import entries
from tools.public_api import MODULES, members

pytestmark = pytest.mark.once
PACKAGES = ("tf_transformations", "transforms3d", "pyquaternion")
STAND_INS = {m.__name__: m for m in MODULES if set(m.__name__.split(".")) & set(PACKAGES)}
PUBLIC = {name: value for name, value in members(STAND_INS.values()).items() if callable(value)}


@pytest.mark.parametrize("name", [*STAND_INS, *PUBLIC])
def test_has_an_example_that_runs(name):
    value = STAND_INS.get(name) or PUBLIC[name]
    home = STAND_INS.get(name) or STAND_INS[value.__module__]
    names = {"np": np, **vars(home)}
    test = doctest.DocTestParser().get_doctest(value.__doc__, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


def test_every_stand_in_describes_its_parameters():
    """SciPy's too, and the methods of each class."""
    found = members(module for module in MODULES if ".compat" in module.__name__)
    for name, cls in list(found.items()):
        if isinstance(cls, type):
            found |= {f"{name}.{key}": getattr(cls, key) for key in dir(cls) if key[0] != "_"}
    lacking = {}
    for name, value in found.items():
        if callable(value) and not isinstance(value, type):
            described = {each for entry in entries(value, "Parameters") for each in entry.names}
            if missing := set(inspect.signature(value).parameters) - {"self"} - described:
                lacking[name] = missing
    assert not lacking


def test_everything_pickles_by_its_public_name():
    for value in PUBLIC.values():
        stored = pickle.dumps(value, 0)
        assert b"._" not in stored
        assert pickle.loads(stored) is value


def test_none_imports_its_original():
    uses = "; ".join(f"quatc.compat.{package}" for package in PACKAGES)
    loaded = run_python("-c", f"import sys, quatc; {uses}; print(*sys.modules)").stdout.split()
    assert not {*PACKAGES, "tf", "scipy"} & set(loaded)
