"""For tests that cover more with a package that the wheels are tested without."""

from importlib.util import find_spec


def as_pandas(array):
    """A `Series` or a `DataFrame`, or the array itself if it fits neither."""
    import pandas as pd

    return {1: pd.Series, 2: pd.DataFrame}.get(array.ndim, lambda same: same)(array)


# To add to a list of layouts.
PANDAS_IF_INSTALLED = [as_pandas] if find_spec("pandas") else []
