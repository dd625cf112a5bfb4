"""Print the function reference: `python -m tools.reference > docs/reference.md`."""

from __future__ import annotations

import inspect
import itertools
import re
import sys
import textwrap
from collections.abc import Iterator
from types import ModuleType
from typing import Any

import quatc
from tools.public_api import OWN_MODULES, attributes, signature

PREAMBLE = """\
# Reference

Generated from the docstrings by `python -m tools.reference`. The [rules](conventions.md) hold for
every function, and `quatc.xyzw` has the same names. The examples assume:

```python
import numpy as np

import quatc
```"""


def as_markdown(docstring: str) -> str:
    """Turn a NumPy-style docstring into Markdown."""
    text, *sections = re.split(r"^(\w[\w ]*)\n-+\n", docstring, flags=re.MULTILINE)
    parts = [text.strip()]
    for title, body in zip(sections[::2], sections[1::2], strict=True):
        if title == "Examples":
            examples = re.sub(r"^>>>.*(\n.+)*", r"```pycon\n\g<0>\n```", body, flags=re.MULTILINE)
            parts.append(examples.strip())
        elif re.search(r"^\S.*\n    ", body):
            entries = re.findall(r"^(\S.*)((?:\n    .*)*)", body, flags=re.MULTILINE)
            items = [f"- `{head}`: {' '.join(words.split())}" for head, words in entries]
            parts += [f"{title}:", "\n".join(items)]
        else:
            parts.append(body.strip())
    return "\n\n".join(parts)


def class_summary(cls: type) -> Iterator[str]:
    """List a class's own attributes, then the functions that it has as methods."""
    names = [name for name in attributes(cls) if name == "__call__" or not name.startswith("_")]
    names = [name for name in names if hasattr(cls, name)]  # fields are in the docstring
    functions = [name for name in names if name in quatc.__all__ and callable(getattr(cls, name))]
    if not cls.__name__.startswith("Quaternion"):
        functions = []
    lines = []
    for name in (name for name in names if name not in functions):
        value = getattr(cls, name)
        summary = " ".join((inspect.getdoc(value) or "").partition("\n\n")[0].split())
        lines.append(f"- `{name}{signature(value)}`: {summary}".removesuffix(": "))
    yield "\n".join(lines)
    if functions:
        yield textwrap.fill(f"Functions as methods: `{'`, `'.join(functions)}`.", 100)


def entry(name: str, value: Any) -> Iterator[str]:
    """Describe one function or class."""
    yield f"### {name}"
    yield f"`{name}{signature(value)}`"
    yield as_markdown(inspect.getdoc(value) or "")
    if isinstance(value, type):
        yield from class_summary(value)


def chapter(module: ModuleType) -> Iterator[str]:
    """Describe one module."""
    prefix = f"{module.__name__}.".removeprefix("quatc.")
    yield f"## {module.__name__}"
    yield as_markdown(inspect.getdoc(module) or "")
    links = [f"[{name}](#{(prefix + name).lower().replace('.', '')})" for name in module.__all__]
    yield textwrap.fill(" · ".join(links), 100)
    for name in module.__all__:
        yield from entry(prefix + name, getattr(module, name))


def page() -> str:
    """Return the whole reference."""
    modules = [module for module in OWN_MODULES if ".xyzw" not in module.__name__]
    return "\n\n".join(filter(None, [PREAMBLE, *itertools.chain(*map(chapter, modules))])) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
