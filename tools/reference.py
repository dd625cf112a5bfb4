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
from tools.docstrings import Entry, entries, sections
from tools.public_api import OWN_MODULES, attributes, signature

# So many functions have these that the page describes them once.
COMMON_OPTIONS = {
    "out": "An array of the result's shape and dtype, in which to put the result.",
    "degrees": "Whether angles, and the lengths of rotation vectors, are in degrees.",
    "wrt": "The name of the argument by which a [Jacobian](jacobians.md) differentiates.",
    "tangent": 'With `"body"` or `"world"`, a Jacobian counts each quaternion as the three '
    "components of a small step in that frame.",
}

PREAMBLE = """\
# Reference

Generated from the docstrings by `python -m tools.reference`. The [rules](conventions.md) hold for
every function, and `quatc.xyzw` has the same names. In a shape, `...` stands for any leading axes,
which broadcast. These options mean the same wherever they appear:

{common_options}

The examples assume:

```python
import numpy as np

import quatc
```"""


def bullet(text: str) -> str:
    """Return one item of a list."""
    return textwrap.fill(f"- {text}", 100, subsequent_indent="  ", break_on_hyphens=False)


def as_bullet(entry: Entry, label: str = "") -> str:
    """Describe a parameter, a result or an attribute, without what the signature already shows."""
    kind = re.sub(
        r"(array_like|(float or )?ndarray), shape |, (default .*|optional)$", "", entry.type
    )
    kind = kind.replace("*", r"\*").strip("{}")
    names = ", ".join(f"`{name}`" for name in entry.names)
    if names and kind and not kind.startswith("("):
        kind = f"({kind})"
    head = " ".join(filter(None, [label, names, kind]))
    return bullet(f"{head}: {entry.description}".removesuffix(": "))


def call_summary(value: Any) -> str:
    """List the parameters, less the common options, and then the results."""
    own = [e for e in entries(value, "Parameters") if {*e.names} - {*COMMON_OPTIONS}]
    results = [as_bullet(result, "Returns") for result in entries(value, "Returns")]
    return "\n".join([*map(as_bullet, own), *results])


def as_markdown(value: Any) -> Iterator[str]:
    """Turn an object's docstring into paragraphs of Markdown."""
    parts = sections(value)
    yield parts.pop("").strip()
    yield call_summary(value)
    for title, body in parts.items():
        if title == "Examples":
            yield re.sub(
                r"^>>>.*(\n.+)*", r"```pycon\n\g<0>\n```", body.strip(), flags=re.MULTILINE
            )
        elif title in ("Attributes", "Raises"):
            yield f"{title}:"
            yield "\n".join(map(as_bullet, entries(value, title)))
        elif title not in ("Parameters", "Returns"):
            yield body.strip()


def class_summary(cls: type) -> Iterator[str]:
    """List a class's own attributes, then the functions that it has as methods."""
    names = [name for name in attributes(cls) if name == "__call__" or not name.startswith("_")]
    fields = getattr(cls, "__dataclass_fields__", ())  # these are in the docstring
    names = [name for name in names if name not in fields]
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


def article(name: str, value: Any) -> Iterator[str]:
    """Describe one function or class."""
    yield f"### {name}"
    yield f"`{name}{signature(value)}`"
    yield from as_markdown(value)
    if isinstance(value, type):
        yield from class_summary(value)


def chapter(module: ModuleType) -> Iterator[str]:
    """Describe one module."""
    prefix = f"{module.__name__}.".removeprefix("quatc.")
    yield f"## {module.__name__}"
    yield from as_markdown(module)
    links = [f"[{name}](#{(prefix + name).lower().replace('.', '')})" for name in module.__all__]
    yield textwrap.fill(" · ".join(links), 100)
    for name in module.__all__:
        yield from article(prefix + name, getattr(module, name))


def page() -> str:
    """Return the whole reference."""
    modules = [module for module in OWN_MODULES if ".xyzw" not in module.__name__]
    options = "\n".join(bullet(f"`{name}`: {text}") for name, text in COMMON_OPTIONS.items())
    preamble = PREAMBLE.format(common_options=options)
    return "\n\n".join(filter(None, [preamble, *itertools.chain(*map(chapter, modules))])) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
