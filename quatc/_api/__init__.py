"""The array functions, one topic a module.

`quatc.xyzw._api` imports these same files a second time. So they import one another, and
`SCALAR_LAST`, relatively; what exists only once they import by its full name.
"""

SCALAR_LAST = False

# The algorithms on whole series load on first use, as they would nearly double the import time.
DEFERRED = {
    "curves": ("BSpline", "Spline", "Squad"),
    "differentiation": ("differentiate",),
    "icp": ("IcpResult", "Recognition", "icp", "recognize"),
    "integration": ("integrate",),
    "registration": ("Registration", "align_vectors", "register"),
    "resampling": ("resample",),
    "statistics": ("covariance", "mean", "principal_geodesics"),
    "voxels": ("voxel_downsample",),
}
