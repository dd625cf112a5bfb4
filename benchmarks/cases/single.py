"""One call on one value. Peers' functions are bound to a name first; ours are looked up."""

from __future__ import annotations

from typing import Any

from benchmarks.case import Case, Entry, largest_difference, rotation_difference
from benchmarks.everyday import FROM_NUMPY_QUATERNION, FROM_SCIPY, batch_data, scipy

TABLE = "One call on one value"


def data() -> dict[str, Any]:
    """Return the first row of a batch, and its angles as Python numbers too."""
    row = {name: rows[0] for name, rows in batch_data(4096).items()}
    return row | {"t": 0.3} | dict(zip("abc", row["angles"].tolist(), strict=True))


def bound(
    library: str, function: str, arguments: str, setup: str = "", answer: str = "result"
) -> Entry:
    """Return an entry that calls one function."""
    return Entry(library, f"f({arguments})", f"{setup}\nf = {function}", answer)


def in_mujoco(function: str, arguments: str, size: int, answer: str = "out") -> Entry:
    """Return an entry for MuJoCo, which writes into an array that the caller keeps."""
    return bound(
        "mujoco", f"mujoco.{function}", f"out, {arguments}", f"out = np.empty({size})", answer
    )


OURS = "P, Q = quatc.Quaternion(*p), quatc.Quaternion(*q)"
GLM = "P, Q = glm.dquat(*p), glm.dquat(*q)"
FROM_GLM = "[result.w, result.x, result.y, result.z]"
SCALARS = "P, Q = np.quaternion(*p), np.quaternion(*q)"
EIGEN = "P, Q = (pinocchio.Quaternion(*a) for a in (p, q))"
PYQUATERNION = "P, Q = map(pyquaternion.Quaternion, (p, q))"


def case(name: str, ours: Entry, peers: list[Entry], target: float, rotation: bool = False) -> Case:
    """Return one row of the table."""
    difference = rotation_difference if rotation else largest_difference
    return Case(TABLE, name, data, ours, peers, target, difference=difference)


CASES = [
    case(
        "`Quaternion * Quaternion`",
        Entry("quatc", "P * Q", OURS),
        [
            Entry("pyglm", "P * Q", GLM, FROM_GLM),
            Entry("numpy-quaternion", "P * Q", SCALARS, FROM_NUMPY_QUATERNION),
            Entry("pin", "P * Q", EIGEN, FROM_GLM),
            Entry("pyquaternion", "P * Q", PYQUATERNION, "result.q"),
            scipy("P * Q", FROM_SCIPY),
        ],
        1,
    ),
    case(
        "`Quaternion.slerp`",
        Entry("quatc", "P.slerp(Q, t)", OURS),
        [
            bound("pyglm", "glm.slerp", "P, Q, t", GLM, FROM_GLM),
            bound(
                "numpy-quaternion",
                "quaternion.slerp_evaluate",
                "P, Q, t",
                SCALARS,
                FROM_NUMPY_QUATERNION,
            ),
            Entry("pin", "P.slerp(t, Q)", EIGEN, FROM_GLM),
        ],
        1,
    ),
    *(
        case(
            f"`Quaternion.{method}`",
            Entry("quatc", f"Q.{method}()", OURS),
            [Entry("numpy-quaternion", f"Q.{method}()", SCALARS, FROM_NUMPY_QUATERNION)],
            1,
        )
        for method in ("exp", "log", "sqrt")
    ),
    case(
        "`Quaternion.norm`",
        Entry("quatc", "Q.norm()", OURS),
        [Entry("numpy-quaternion", "Q.abs()", SCALARS)],
        1,
    ),
    case(
        "`Quaternion.from_rotvec`",
        Entry("quatc", "Quaternion.from_rotvec(w)", "from quatc import Quaternion"),
        [bound("pin", "pinocchio.exp3_quat", "w", answer="np.roll(result, 1)")],
        1,
    ),
    case(
        "`multiply`",
        Entry("quatc", "quatc.multiply(p, q)"),
        [
            bound("transformations", "transformations.quaternion_multiply", "p, q"),
            bound("transforms3d", "transforms3d.quaternions.qmult", "p, q"),
            in_mujoco("mju_mulQuat", "p, q", 4),
        ],
        2,
    ),
    case(
        "`to_matrix`",
        Entry("quatc", "quatc.to_matrix(q)"),
        [
            bound(
                "transformations", "transformations.quaternion_matrix", "q", answer="result[:3, :3]"
            ),
            Entry("pin", "Q.matrix()", EIGEN),
            in_mujoco("mju_quat2Mat", "q", 9, "out.reshape(3, 3)"),
        ],
        1.5,
    ),
    case(
        "`from_euler`",
        Entry("quatc", "quatc.from_euler(angles, 'ZYZ')"),
        [
            bound("transformations", "transformations.quaternion_from_euler", "a, b, c, 'rzyz'"),
            bound("transforms3d", "transforms3d.euler.euler2quat", "a, b, c, 'rzyz'"),
            in_mujoco("mju_euler2Quat", "angles, 'zyz'", 4),
        ],
        1.3,
        rotation=True,
    ),
    case(
        "`to_euler`",
        Entry("quatc", "quatc.to_euler(q, 'ZYX')"),
        [
            bound("transformations", "transformations.euler_from_quaternion", "q, 'rzyx'"),
            bound("transforms3d", "transforms3d.euler.quat2euler", "q, 'rzyx'"),
        ],
        1.5,
    ),
    case(
        "`slerp`",
        Entry("quatc", "quatc.slerp(p, q, t)"),
        [bound("transformations", "transformations.quaternion_slerp", "p, q, t")],
        1.5,
    ),
    case(
        "`rotate`",
        Entry("quatc", "quatc.rotate(q, v)"),
        [
            Entry("pin", "Q * v", EIGEN),
            in_mujoco("mju_rotVecQuat", "v, q", 3),
            bound("transforms3d", "transforms3d.quaternions.rotate_vector", "v, q"),
        ],
        2,
    ),
]
