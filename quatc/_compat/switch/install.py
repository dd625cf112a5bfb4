"""Which modules the switch covers, and turning it on."""

from __future__ import annotations

import sys
import warnings

_TRANSFORMS3D = [
    *("affines", "axangles", "euler", "quaternions", "reflections"),
    *("shears", "taitbryan", "utils", "zooms"),
]
# For each library, the stand-in of each of its modules. A package comes before its modules.
LIBRARIES = {
    "scipy": {
        "scipy.spatial.transform": "quatc.compat.scipy",
        "scipy.spatial.transform.rotation": "quatc.compat.scipy",
    },
    "tf_transformations": {
        "tf_transformations": "quatc.compat.tf_transformations",
        "tf.transformations": "quatc.compat._ros1",
    },
    "transforms3d": {
        "transforms3d": "quatc.compat.transforms3d",
        **{f"transforms3d.{name}": f"quatc.compat.transforms3d.{name}" for name in _TRANSFORMS3D},
    },
    "pyquaternion": {
        "pyquaternion": "quatc.compat.pyquaternion",
        "pyquaternion.quaternion": "quatc.compat.pyquaternion.quaternion",
    },
}


def install(*names: str) -> None:
    """Make every later import of the originals, by any code in this process, get the stand-ins.

    Call it before importing anything that uses them. It cannot be undone, and calling it again
    does no harm. What a stand-in lacks comes from the original, if that is installed.

    Parameters
    ----------
    *names : {"scipy", "tf_transformations", "transforms3d", "pyquaternion"}
        The libraries to switch: by default, all four. "scipy" means `scipy.spatial.transform`
        alone, and "tf_transformations" includes ROS 1's `tf.transformations`.

    Warns
    -----
    RuntimeWarning
        If an original has been imported already, as the code that did so keeps it.

    Examples
    --------
    >>> import quatc.compat
    >>> quatc.compat.install()  # doctest: +SKIP
    >>> from pyquaternion import Quaternion  # doctest: +SKIP
    >>> Quaternion is quatc.compat.pyquaternion.Quaternion  # doctest: +SKIP
    True
    """
    for name in names:
        if not isinstance(name, str) or name not in LIBRARIES:
            choices = ", ".join(map(repr, LIBRARIES))
            raise ValueError(
                f"there is no stand-in for {name!r}; each name must be one of {choices}"
            )

    # Here, so that a program which only imports a stand-in loads none of this.
    from quatc._compat.switch.imports import FINDER
    from quatc._compat.switch.old_pickles import accept_old_protocols

    accept_old_protocols()
    imported_first = []
    for name in names or LIBRARIES:
        new = {key: value for key, value in LIBRARIES[name].items() if key not in FINDER.stand_ins}
        imported = [module for module in new if sys.modules.get(module) is not None]
        FINDER.switch(new, imported)
        imported_first += imported[:1]
    if imported_first:
        warnings.warn(
            f"quatc.compat.install() came after the import of {' and '.join(imported_first)}, so "
            "the code imported so far keeps the originals. Move the call above your other imports, "
            "or start the program with `python -m quatc.compat`.",
            RuntimeWarning,
            stacklevel=2,
        )
