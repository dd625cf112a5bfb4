"""Compiles the extension modules. The metadata is in pyproject.toml."""

import sys
from pathlib import Path

from setuptools import setup

# Last, as `src` has folders named like the standard `math` and `platform`.
sys.path.append(str(Path(__file__).parent / "src"))

from builder.extensions import BuildExtensions, extensions

if __name__ == "__main__":
    setup(ext_modules=extensions(), cmdclass={"build_ext": BuildExtensions})
