"""Errors against mpmath. Run `python -m accuracy --help` from the top folder."""
