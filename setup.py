"""Compiles the extension modules. The metadata is in pyproject.toml."""

import sys
from pathlib import Path

from setuptools import setup

# Build front ends do not put the project on the path.
sys.path.insert(0, str(Path(__file__).parent))

from builder.extensions import BuildExtensions, extensions

if __name__ == "__main__":
    setup(ext_modules=extensions(), cmdclass={"build_ext": BuildExtensions})
