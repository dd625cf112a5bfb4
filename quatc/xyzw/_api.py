"""`quatc._api` once more: the same source files, imported with the other component order."""

from quatc import _api

SCALAR_LAST = True
__path__ = _api.__path__
