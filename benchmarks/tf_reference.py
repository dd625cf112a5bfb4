"""Loads ROS 1's `tf.transformations`, which `.ci/fetch-tf-reference` unpacks."""

from __future__ import annotations

import functools
import importlib.util
import os
import warnings
from pathlib import Path
from types import ModuleType


@functools.cache
def load() -> ModuleType:
    """Return the module in the folder `QUATC_TF_REFERENCE`; an `ImportError` if that is unset."""
    folder = os.environ.get("QUATC_TF_REFERENCE")
    if not folder:
        raise ImportError("QUATC_TF_REFERENCE is not set")
    spec = importlib.util.spec_from_file_location("ros1_tf", Path(folder, "transformations.py"))
    module = importlib.util.module_from_spec(spec)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # its docstrings hold stray backslashes
        spec.loader.exec_module(module)
    return module
