"""A pytest plug-in that runs SciPy's own tests against `quatc.compat.scipy`.

With `tests` on `PYTHONPATH`: `pytest -p support.scipy_swap --pyargs scipy.spatial.transform`.
"""

import pytest
import scipy._lib._array_api

from quatc._compat.scipy import originals
from quatc.compat import install
from quatc.compat import scipy as ours

# The tests that cannot pass, as they look at SciPy's private attributes.
PRIVATE = {
    "test_rotation.py::test_cython_backend_selection": "asks which `_backend` was chosen",
    "test_rotation.py::test_from_mrp_single_nd_input": "checks the type of `_quat`",
    "test_rotation.py::test_pow": "checks the type of `_quat`",
    "test_rigid_transform.py::test_pow": "checks the type of `_matrix`",
}
# It expects an error for a flat list of angles about one axis, which older SciPy takes.
OLDER_FORM = "test_rotation.py::test_from_euler_input_validation"


def pytest_configure():
    # It rewrites methods for lazy arrays, which a compiled type does not allow.
    scipy._lib._array_api.lazy_xp_function = lambda *arguments, **options: None
    install("scipy")
    capabilities = scipy._lib._array_api.xp_capabilities_table
    for name in ours.__all__:
        # The tests' decorators look each class up here.
        if (original := originals.imported_class(name)) in capabilities:
            capabilities[getattr(ours, name)] = capabilities[original]


def pytest_collection_modifyitems(items):
    for module in {item.module for item in items}:
        used = [name for name in ours.__all__ if hasattr(module, name)]
        if not used or any(getattr(module, name) is not getattr(ours, name) for name in used):
            raise pytest.UsageError(f"{module.__name__} does not test quatc's classes")
    for item in items:
        name = f"{item.path.name}::{item.originalname}"
        if name == OLDER_FORM:
            item.add_marker(pytest.mark.xfail(raises=pytest.fail.Exception, strict=True))
        if reason := PRIVATE.get(name):
            item.add_marker(pytest.mark.xfail(reason=reason, raises=AttributeError, strict=True))
