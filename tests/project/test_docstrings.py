import doctest
import pickle

import numpy as np
import pytest

import quatc
from tools.public_api import OWN_MODULES, members

PUBLIC = members(OWN_MODULES)


@pytest.mark.parametrize("name", [*PUBLIC, *(module.__name__ for module in OWN_MODULES)])
def test_has_an_example_that_runs(name):
    value = PUBLIC.get(name) or next(m for m in OWN_MODULES if m.__name__ == name)
    names = {"np": np, "quatc": quatc}
    test = doctest.DocTestParser().get_doctest(value.__doc__, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


@pytest.mark.parametrize("name", PUBLIC)
def test_pickles_by_its_public_name(name):
    stored = pickle.dumps(PUBLIC[name], 0)
    assert b"._" not in stored
    assert pickle.loads(stored) is PUBLIC[name]
