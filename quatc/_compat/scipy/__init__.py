"""The work of `quatc.compat.scipy` on float64 arrays: x, y, z, w rows, and 4×4 matrices.

Errors and warnings hold the phrases of SciPy's that callers are known to match.
"""
