import os
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

import quatc

if find_spec("hypothesis"):
    from hypothesis import HealthCheck, settings

    settings.register_profile(
        "seeded",
        derandomize=True,
        database=None,
        deadline=None,
        max_examples=50,
        suppress_health_check=[HealthCheck.too_slow],
    )
    settings.load_profile("seeded")

pytest.register_assert_rewrite("support")
# For `benchmarks` and `tools`. Last, so that an unbuilt `quatc` cannot hide an installed one.
sys.path.append(str(Path(__file__).parents[1]))


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.get_closest_marker("starts_first"))


def pytest_runtest_setup(item):
    if (
        item.get_closest_marker("release_build")
        and os.environ.get("QUATC_BUILD", "release") != "release"
    ):
        pytest.skip("not a release build")


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.fixture(params=[np.float64, np.float32], ids=["float64", "float32"])
def dtype(request):
    return request.param


@pytest.fixture(scope="session")
def data():
    """The folder of real recordings, which are not part of the project."""
    folder = os.environ.get("QUATC_DATA")
    if not folder:
        pytest.skip("QUATC_DATA is not set")
    return Path(folder)


@pytest.fixture
def threads():
    """Set the number of threads for one test."""
    before = quatc.get_num_threads()
    yield quatc.set_num_threads
    quatc.set_num_threads(before)
