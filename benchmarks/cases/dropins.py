"""The stand-ins for tf, transforms3d and pyquaternion: the same statement on both sides."""

from __future__ import annotations

from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry

MEAN_TARGET = 10


def data() -> dict[str, Any]:
    """Return arguments as a program would hold them: Python numbers, lists and arrays."""
    p, q = quatc.from_rotvec([[1.1, 0.4, -0.2], [0.3, -0.5, 0.8]])
    pose = np.eye(4)
    pose[:3] = np.column_stack([quatc.to_matrix(q), [1, 2, 3]])
    values = {"p": p, "q": q, "v": np.array([0.3, -1.2, 0.8]), "a": 0.1, "b": -0.7, "c": 2.1}
    return values | {"listed": q.tolist(), "m": pose[:3, :3].copy(), "pose": pose}


def cases(
    library: str, module: str, setups: tuple[str, str], statements: list[str], answer: str
) -> list[Case]:
    """Return one row for each statement, after our setup and after the original's."""
    return [
        Case(
            f"`quatc.compat.{module}`, one call",
            f"`{statement}`",
            data,
            Entry("quatc", statement, setups[0], answer),
            [Entry(library, statement, setups[1], answer)],
            mean_target=MEAN_TARGET,
        )
        for statement in statements
    ]


FLATTENED = "np.hstack([*map(np.ravel, result)]) if isinstance(result, tuple) else result"
TF = [
    "quaternion_from_euler(a, b, c)",
    "euler_from_quaternion(listed)",
    "quaternion_multiply(p, q)",
    "quaternion_conjugate(q)",
    "quaternion_inverse(q)",
    "quaternion_about_axis(a, v)",
    "quaternion_slerp(p, q, 0.3)",
    "quaternion_matrix(listed)",
    "quaternion_from_matrix(pose)",
    "euler_matrix(a, b, c)",
    "euler_from_matrix(pose)",
    "rotation_matrix(a, v)",
    "translation_matrix(v)",
    "translation_from_matrix(pose)",
    "concatenate_matrices(pose, pose)",
    "inverse_matrix(pose)",
]
TRANSFORMS3D = [
    "qmult(p, q)",
    "qconjugate(q)",
    "qinverse(q)",
    "qnorm(q)",
    "rotate_vector(v, q)",
    "quat2mat(q)",
    "mat2quat(m)",
    "axangle2quat(v, a)",
    "quat2axangle(q)",
    "euler2mat(a, b, c)",
    "mat2euler(m)",
    "euler2quat(a, b, c)",
    "quat2euler(q)",
    "axangle2mat(v, a)",
    "mat2axangle(m)",
    "compose(v, m, v)",
    "decompose(pose)",
]
PYQUATERNION = [
    "Quaternion(listed)",
    "Quaternion(axis=v, angle=a)",
    "Quaternion(matrix=m)",
    "P * Q",
    "Q.w",
    "Q.inverse",
    "Q.conjugate",
    "Q.normalised",
    "Q.rotate(v)",
    "Q.rotation_matrix",
    "Q.transformation_matrix",
    "Q.yaw_pitch_roll",
    "Q.axis",
    "Q.angle",
    "Quaternion.slerp(P, Q, 0.3)",
    "Quaternion.distance(P, Q)",
]


def transforms3d_setup(package: str) -> str:
    """Import every function by its name."""
    modules = ("quaternions", "euler", "axangles", "affines")
    return "\n".join(f"from {package}.{module} import *" for module in modules)


def pyquaternion_setup(package: str) -> str:
    """Import the class, and make two of it."""
    return f"from {package} import Quaternion\nP, Q = Quaternion(p), Quaternion(q)"


CASES = [
    *cases(
        "tf",
        "tf_transformations",
        ("from quatc.compat.tf_transformations import *", "globals().update(vars(tf))"),
        TF,
        FLATTENED,
    ),
    *cases(
        "transforms3d",
        "transforms3d",
        (transforms3d_setup("quatc.compat.transforms3d"), transforms3d_setup("transforms3d")),
        TRANSFORMS3D,
        FLATTENED,
    ),
    *cases(
        "pyquaternion",
        "pyquaternion",
        (pyquaternion_setup("quatc.compat.pyquaternion"), pyquaternion_setup("pyquaternion")),
        PYQUATERNION,
        "getattr(result, 'q', result)",
    ),
]
