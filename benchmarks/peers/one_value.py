"""The libraries that take one value at a time."""

from __future__ import annotations

from dataclasses import replace

from benchmarks.peers.library import LINEAR_FIRST, LINEAR_FIRST_MATRIX, Library, Takes

_ANGLES = {name: f"float(angles[{i}])" for i, name in enumerate(["first", "second", "third"])}

TRANSFORMATIONS = Library(
    "transformations",
    Takes.ROW,
    prepared={**_ANGLES, "M": "transformations.quaternion_matrix(q)"},
    calls={
        "random": "transformations.random_quaternion()",
        "multiply": "transformations.quaternion_multiply(p, q)",
        "conjugate": "transformations.quaternion_conjugate(q)",
        "inverse": "transformations.quaternion_inverse(q)",
        "norm": "transformations.vector_norm(q)",
        "normalize": "transformations.unit_vector(q)",
        "to_matrix": ("transformations.quaternion_matrix(q)", "result[:3, :3]"),
        "from_matrix": "transformations.quaternion_from_matrix(M)",
        "from_axis_angle": "transformations.quaternion_about_axis(angle, axis)",
        "from_euler": "transformations.quaternion_from_euler(first, second, third, 'rzyz')",
        "to_euler": "transformations.euler_from_quaternion(q, 'rzyz')",
        "slerp": "transformations.quaternion_slerp(p, q, t)",
    },
)
TRANSFORMATIONS_OF_POINTS = Library(
    "transformations",
    Takes.BATCH,
    prepared={name.upper(): f"{name}.T.copy()" for name in ("cloud", "moved")},
    calls={"register": "transformations.superimposition_matrix(CLOUD, MOVED)"},
)

TRANSFORMS3D = Library(
    "transforms3d",
    Takes.ROW,
    setup="from transforms3d import euler, quaternions",
    prepared={**_ANGLES, "Q0": "q * np.sign(q[0])"},
    calls={
        "identity": "quaternions.qeye()",
        "multiply": "quaternions.qmult(p, q)",
        "conjugate": "quaternions.qconjugate(q)",
        "inverse": "quaternions.qinverse(q)",
        "norm": "quaternions.qnorm(q)",
        "exp": "quaternions.qexp(q)",
        "log": "quaternions.qlog(q)",
        "power": "quaternions.qpow(q, t)",
        "rotate": "quaternions.rotate_vector(v, q)",
        "to_matrix": "quaternions.quat2mat(q)",
        "from_matrix": "quaternions.mat2quat(m)",
        "to_axis_angle": "quaternions.quat2axangle(Q0)",
        "from_axis_angle": "quaternions.axangle2quat(axis, angle, True)",
        "from_euler": "euler.euler2quat(first, second, third, 'rzyz')",
        "to_euler": "euler.quat2euler(q, 'rzyz')",
    },
)

# It writes into arrays that the caller keeps.
MUJOCO = Library(
    "mujoco",
    Takes.ROW,
    prepared={
        **{f"out{size}": f"np.empty({size})" for size in (3, 4, 9)},
        "out33": "np.empty((3, 3))",
        "Q": "q.copy()",
        "M": "m.ravel()",
        "A": "a[:3]",
        "B": "b[:3]",
    },
    calls={
        "multiply": ("mujoco.mju_mulQuat(out4, p, q)", "out4"),
        "conjugate": ("mujoco.mju_negQuat(out4, q)", "out4"),
        "normalize": ("mujoco.mju_normalize4(Q)", "Q"),
        "rotate": ("mujoco.mju_rotVecQuat(out3, v, q)", "out3"),
        "to_matrix": ("mujoco.mju_quat2Mat(out9, q)", "out9.reshape(3, 3)"),
        "from_matrix": ("mujoco.mju_mat2Quat(out4, M)", "out4"),
        "to_rotvec": ("mujoco.mju_quat2Vel(out3, q, 1.0)", "out3"),
        "from_axis_angle": ("mujoco.mju_axisAngle2Quat(out4, axis, angle)", "out4"),
        "from_euler": ("mujoco.mju_euler2Quat(out4, angles, 'zyz')", "out4"),
        "plus": ("mujoco.mju_quatIntegrate(Q, w, 1.0)", "Q"),
        "minus": ("mujoco.mju_subQuat(out3, p, q)", "out3"),
        "jacobian.minus(tangent='body')": ("mujoco.mjd_subQuat(p, q, out33, None)", "out33"),
        "pose.multiply": ("mujoco.mju_mulPose(out3, out4, A, q, B, p)", "np.r_[out3, out4]"),
        "pose.inverse": ("mujoco.mju_negPose(out3, out4, A, q)", "np.r_[out3, out4]"),
        "pose.transform": ("mujoco.mju_trnVecPose(out3, A, q, v)", "out3"),
    },
)

_FROM_SE3 = "pinocchio.SE3ToXYZQUAT(result)[[0, 1, 2, 6, 3, 4, 5]]"
PINOCCHIO = Library(
    "pin",
    Takes.ROW,
    prepared={
        **{name.upper(): f"pinocchio.Quaternion(*{name})" for name in "pq"},
        "A": "pinocchio.SE3(pinocchio.Quaternion(*a[3:]), a[:3])",
        "B": "pinocchio.SE3(pinocchio.Quaternion(*b[3:]), b[:3])",
        "MOTION": "pinocchio.Motion(np.roll(twist, 3))",
        "EXP_W": "pinocchio.exp3(w)",
        "EXP_TWIST": "pinocchio.exp6(np.roll(twist, 3))",
    },
    calls={
        "rotate": "Q * v",
        "to_matrix": "Q.matrix()",
        "to_rotvec": "pinocchio.log3(Q)",
        "from_rotvec": ("pinocchio.exp3_quat(w)", "np.roll(result, 1)"),
        "skew": "pinocchio.skew(v)",
        "right_jacobian": "pinocchio.Jexp3(w)",
        "right_jacobian_inverse": "pinocchio.Jlog3(EXP_W)",
        "jacobian.from_rotvec(tangent='body')": "pinocchio.Jexp3(w)",
        "jacobian.to_rotvec(tangent='body')": "pinocchio.Jlog3(m)",
        "pose.identity": ("pinocchio.SE3.Identity()", _FROM_SE3),
        "pose.from_parts": ("pinocchio.SE3(Q, translation)", _FROM_SE3),
        "pose.from_matrix": ("pinocchio.SE3(m4)", _FROM_SE3),
        "pose.to_matrix": "A.homogeneous",
        "pose.multiply": ("A * B", _FROM_SE3),
        "pose.inverse": ("A.inverse()", _FROM_SE3),
        "pose.relative": ("A.actInv(B)", _FROM_SE3),
        "pose.transform": "A.act(v)",
        "pose.transform_inverse": "A.actInv(v)",
        "pose.exp": ("pinocchio.exp6(MOTION)", _FROM_SE3),
        "pose.log": ("pinocchio.log6(A)", "np.roll(result.vector, 3)"),
        "pose.adjoint": ("A.action", LINEAR_FIRST_MATRIX),
        "pose.right_jacobian": ("pinocchio.Jexp6(MOTION)", LINEAR_FIRST_MATRIX),
        "pose.right_jacobian_inverse": ("pinocchio.Jlog6(EXP_TWIST)", LINEAR_FIRST_MATRIX),
        "pose.jacobian.exp": ("pinocchio.Jexp6(MOTION)", LINEAR_FIRST_MATRIX),
        "pose.jacobian.log": ("pinocchio.Jlog6(A)", LINEAR_FIRST_MATRIX),
        "pose.interpolate(path='screw')": ("pinocchio.SE3.Interpolate(A, B, t)", _FROM_SE3),
    },
)
PINOCCHIO_QUATERNIONS = replace(
    PINOCCHIO,
    takes=Takes.OBJECT,
    calls={
        **{name: f"Q.{name}" for name in "wxyz"},
        "construct": "pinocchio.Quaternion(qw, qx, qy, qz)",
        "vector": "Q.vec()",
        "identity": "pinocchio.Quaternion.Identity()",
        "multiply": "P * Q",
        "conjugate": "Q.conjugate()",
        "inverse": "Q.inverse()",
        "dot": "P.dot(Q)",
        "norm": "Q.norm()",
        "normalize": "Q.normalized()",
        "distance": "P.angularDistance(Q)",
        "from_matrix": "pinocchio.Quaternion(m)",
        "from_two_vectors": "pinocchio.Quaternion.FromTwoVectors(v, omega)",
        "to_xyzw": "Q.coeffs()",
        "from_xyzw": "pinocchio.Quaternion(q)",
        "slerp": "P.slerp(t, Q)",
    },
)

# Its C functions, which put a pose's translation last.
MINK = Library(
    "mink",
    Takes.ROW,
    setup="from mink.lie import _lie_ops_c as mink_c",
    prepared={
        **{name.upper(): f"np.roll({name}, 4)" for name in "ab"},
        "EXP_TWIST": "mink.SE3.exp(np.roll(twist, 3)).wxyz_xyz",
    },
    calls={
        "pose.inverse": ("mink_c.se3_inverse(A)", "np.roll(result, 3)"),
        "pose.relative": ("mink_c.se3_inverse_multiply(A, B)", "np.roll(result, 3)"),
        "pose.log": ("mink_c.se3_log(A)", LINEAR_FIRST),
        "pose.minus": ("mink_c.se3_rminus(A, B)", LINEAR_FIRST),
        "pose.adjoint": ("mink_c.se3_adjoint(A)", LINEAR_FIRST_MATRIX),
        "pose.right_jacobian_inverse": ("mink_c.se3_jlog(EXP_TWIST)", LINEAR_FIRST_MATRIX),
        "pose.jacobian.log": ("mink_c.se3_jlog(A)", LINEAR_FIRST_MATRIX),
    },
)

PYGLM = Library(
    "pyglm",
    Takes.OBJECT,
    prepared={
        **{name.upper(): f"glm.dquat(*{name})" for name in "pq"},
        **{name.upper(): f"glm.dvec3(*{name})" for name in ("v", "axis")},
        "Q0": "glm.dquat(*q * np.sign(q[0]))",
        "M": "glm.dmat3(*m.T.ravel())",
    },
    calls={
        **{name: f"Q.{name}" for name in "wxyz"},
        **{name: f"glm.{name}(Q)" for name in ("conjugate", "inverse", "normalize", "log")},
        "construct": "glm.dquat(qw, qx, qy, qz)",
        "identity": "glm.dquat()",
        "list": "list(Q)",
        "hash": "hash(Q)",
        "add": "P + Q",
        "subtract": "P - Q",
        "multiply": "P * Q",
        "real * q": "2.0 * Q",
        "negative": "-Q",
        "positive": "+Q",
        "equal": "P == Q",
        "not_equal": "P != Q",
        "dot": "glm.dot(P, Q)",
        "norm": "glm.length(Q)",
        "sqrt": "glm.sqrt(Q)",
        "power": "glm.pow(Q, t)",
        "angle": "glm.angle(Q0)",
        "rotate": "Q * V",
        "rotate_inverse": "V * Q",
        "to_matrix": ("glm.mat3_cast(Q)", "np.transpose(result.to_list())"),
        "from_matrix": "glm.quat_cast(M)",
        "from_axis_angle": "glm.angleAxis(angle, AXIS)",
        "slerp": "glm.slerp(P, Q, t)",
    },
)

PYQUATERNION = Library(
    "pyquaternion",
    Takes.OBJECT,
    setup="from pyquaternion import Quaternion",
    prepared={name.upper(): f"Quaternion({name})" for name in "pq"},
    calls={
        **{name: f"Q.{name}" for name in (*"wxyz", "vector", "conjugate", "inverse", "norm")},
        "construct": "Quaternion(qw, qx, qy, qz)",
        "identity": "Quaternion()",
        "random": "Quaternion.random()",
        "add": "P + Q",
        "subtract": "P - Q",
        "multiply": "P * Q",
        "divide": "P / Q",
        "negative": "-Q",
        "power": "Q ** t",
        "normalize": "Q.normalised",
        "exp": "Quaternion.exp(Q)",
        "log": "Quaternion.log(Q)",
        "rotate": "Q.rotate(v)",
        "to_matrix": "Q.rotation_matrix",
        "from_matrix": "Quaternion(matrix=m)",
        "from_axis_angle": "Quaternion(axis=axis, angle=angle)",
        "slerp": "Quaternion.slerp(P, Q, t)",
        "derivative": "Q.derivative(omega)",
    },
)
