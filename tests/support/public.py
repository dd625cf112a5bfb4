"""Finds the public names, so that new ones are tested without being listed."""

from tools.public_api import MODULES, OWN_MODULES, members

__all__ = ["MODULES", "OWN_MODULES", "members"]
