"""Curves."""

__all__: list[str] = []
