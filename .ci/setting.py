"""Print settings of pyproject.toml, given their dotted names, with one item on each line."""

import functools
import operator
import sys
from pathlib import Path

import tomllib

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
for dotted_name in sys.argv[1:]:
    value = functools.reduce(operator.getitem, dotted_name.split("."), project)
    if isinstance(value, dict):
        value = [f"{name}={text}" for name, text in value.items()]
    print(value if isinstance(value, str) else "\n".join(value))
