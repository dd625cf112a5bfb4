"""Stand-ins for other libraries: change the import and nothing else.

`scipy`, `tf_transformations`, `transforms3d` and `pyquaternion` each keep the conventions of
their original, and none imports it.
"""
