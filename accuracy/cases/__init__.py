"""Every module here that has a list called `CASES` adds it to the table."""

import importlib
import pkgutil

from accuracy.case import Case


def all_cases() -> list[Case]:
    """Return the cases of every module."""
    names = [f"{__name__}.{module.name}" for module in pkgutil.iter_modules(__path__)]
    return [case for name in names for case in getattr(importlib.import_module(name), "CASES", [])]


def case_titled(title: str) -> Case:
    """Return one case. Cases do not pickle, so other processes are sent their titles."""
    (case,) = (case for case in all_cases() if case.title == title)
    return case
