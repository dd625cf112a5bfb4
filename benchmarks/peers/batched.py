"""The libraries that take whole arrays."""

from __future__ import annotations

from dataclasses import replace

from benchmarks.peers.library import Library, Takes

NUMPY = Library(
    "numpy",
    Takes.ARRAYS,
    prepared={
        "signs": "np.array([1.0, -1, -1, -1])",
        "to_last": "np.array([1, 2, 3, 0])",
        "to_first": "np.array([3, 0, 1, 2])",
    },
    calls={
        "conjugate": "q * signs",
        "dot": "np.vecdot(p, q)",
        "norm": "np.sqrt(np.vecdot(q, q))",
        "to_xyzw": "q.take(to_last, -1)",
        "from_xyzw": "q.take(to_first, -1)",
    },
)

_ROTATION = "Rotation.from_quat({}, scalar_first=True)"
SCIPY = Library(
    "scipy",
    Takes.ARRAYS,
    prepared={
        **{name.upper(): _ROTATION.format(name) for name in ("p", "q", "walk")},
        **{
            name.upper(): f"RigidTransform.from_components({name}[..., :3], "
            f"{_ROTATION.format(f'{name}[..., 3:]')})"
            for name in "ab"
        },
        "count": "shape or None",
        "line": f"Slerp(sample_times, {_ROTATION.format('samples')})",
        "curve": f"RotationSpline(sample_times, {_ROTATION.format('samples')})",
    },
    calls={
        "construct": _ROTATION.format("q"),
        "identity": "Rotation.identity(count)",
        "random": "Rotation.random(count)",
        "multiply": "P * Q",
        "inverse": "Q.inv()",
        "relative": "P.inv() * Q",
        "rotate": "Q.apply(v)",
        "rotate_inverse": "Q.apply(v, inverse=True)",
        "angle": "Q.magnitude()",
        "canonical": "Q.as_quat(canonical=True, scalar_first=True)",
        "to_matrix": "Q.as_matrix()",
        "from_matrix": "Rotation.from_matrix(m, assume_valid=True)",
        "to_rotvec": "Q.as_rotvec()",
        "from_rotvec": "Rotation.from_rotvec(w)",
        "to_euler": "Q.as_euler('ZYZ')",
        "from_euler": "Rotation.from_euler('ZYZ', angles)",
        "to_mrp": "Q.as_mrp()",
        "from_mrp": "Rotation.from_mrp(mrp)",
        "getitem": "Q[0]",
        "len": "len(Q)",
        "mean(method='chordal')": "WALK.mean()",
        "align_vectors": ("Rotation.align_vectors(moved, cloud)", "numbers(result[0])"),
        "resample": "line(new_times)",
        "Spline": "RotationSpline(times, WALK)",
        "Spline.__call__": "curve(new_times)",
        "Spline.angular_velocity": "curve(new_times, 1)",
        "Spline.angular_acceleration": "curve(new_times, 2)",
        "pose.identity": "RigidTransform.identity(count)",
        "pose.from_parts": "RigidTransform.from_components(translation, Q)",
        "pose.to_parts": ("A.as_components()", "numbers(result[::-1])"),
        "pose.from_matrix": "RigidTransform.from_matrix(m4)",
        "pose.to_matrix": "A.as_matrix()",
        "pose.from_dual": "RigidTransform.from_dual_quat(d, scalar_first=True)",
        "pose.to_dual": "A.as_dual_quat(scalar_first=True)",
        "pose.multiply": "A * B",
        "pose.inverse": "A.inv()",
        "pose.relative": "A.inv() * B",
        "pose.transform": "A.apply(v)",
        "pose.transform_inverse": "A.apply(v, inverse=True)",
        "pose.exp": "RigidTransform.from_exp_coords(twist)",
        "pose.log": "A.as_exp_coords()",
    },
)

# What arrays and scalars of quaternions both have, in the next two libraries.
_OPERATORS = {
    "add": "P + Q",
    "subtract": "P - Q",
    "multiply": "P * Q",
    "divide": "P / Q",
    "real * q": "2.0 * Q",
    "real / q": "2.0 / Q",
    "negative": "-Q",
    "equal": "P == Q",
    "not_equal": "P != Q",
    "norm": "abs(Q)",
    "conjugate": "Q.conjugate()",
    "multiply_conjugate": "P * Q.conjugate()",
    "relative": "P.conjugate() * Q",
    "commutator": "P * Q - Q * P",
}
_UFUNCS = {
    "inverse": "np.reciprocal(Q)",
    "exp": "np.exp(Q)",
    "log": "np.log(Q)",
    "sqrt": "np.sqrt(Q)",
    "getitem": "Q[0]",
    "len": "len(Q)",
}
_EITHER = {
    **_OPERATORS,
    "real + q": "2.0 + Q",
    "real - q": "2.0 - Q",
    "positive": "+Q",
    "power": "Q ** t",
    "rotate": ("Q * V * Q.conjugate()", "numbers(result)[..., 1:]"),
    "rotate_inverse": ("Q.conjugate() * V * Q", "numbers(result)[..., 1:]"),
    "sandwich": ("Q * V * Q.conjugate()", "numbers(result)[..., 1:]"),
    "pure": "quaternion.from_vector_part(v)",
    "to_matrix": "quaternion.as_rotation_matrix(Q)",
    "from_rotvec": "quaternion.from_rotation_vector(w)",
    "to_rotvec": "quaternion.as_rotation_vector(Q0)",
    "from_euler": "quaternion.from_euler_angles(angles)",
    "to_euler": "quaternion.as_euler_angles(Q)",
}

NUMPY_QUATERNION = Library(
    "numpy-quaternion",
    Takes.BATCH,
    prepared={
        **{name.upper(): f"quaternion.from_float_array({name})" for name in "pq"},
        "Q0": "quaternion.from_float_array(q * np.sign(q[..., :1]))",  # as it needs w ≥ 0
        "V": "quaternion.from_vector_part(v)",
        "SAMPLES": "quaternion.from_float_array(samples)",
    },
    calls={
        **_EITHER,
        **_UFUNCS,
        "construct": "quaternion.as_quat_array(q)",
        "asarray": "quaternion.as_float_array(Q)",
        "vector": "quaternion.as_vector_part(Q)",
        "list": "list(Q)",
        "normalize": "np.normalized(Q)",
        "distance": "quaternion.rotation_intrinsic_distance(P, Q)",
        "slerp": "np.slerp_vectorized(P, Q, t)",
        "cumulative_product": "np.multiply.accumulate(Q)",
        "unflip": "quaternion.unflip_rotors(Q)",
        "Squad.__call__": "quaternion.squad(SAMPLES, sample_times, new_times)",
    },
)
NUMPY_QUATERNION_SCALARS = replace(
    NUMPY_QUATERNION,
    takes=Takes.OBJECT,
    prepared={**NUMPY_QUATERNION.prepared, "V": "np.quaternion(*v)"},
    calls={
        **_EITHER,
        **{name: f"Q.{name}()" for name in ("inverse", "exp", "log", "sqrt")},
        **{name: f"Q.{name}" for name in "wxyz"},
        "construct": "np.quaternion(qw, qx, qy, qz)",
        "asarray": "Q.components",
        "vector": "Q.vec",
        "bool": "bool(Q)",
        "hash": "hash(Q)",
        "norm": "Q.abs()",
        "normalize": "Q.normalized()",
        "distance": "quaternion.rotation_intrinsic_distance(P, Q)",
        "slerp": "quaternion.slerp_evaluate(P, Q, t)",
    },
)

QUATERNIONIC = Library(
    "quaternionic",
    Takes.BATCH,
    prepared={name.upper(): f"quaternionic.array({name})" for name in "pq"},
    calls={
        **_OPERATORS,
        **_UFUNCS,
        **{name: f"Q.{name}" for name in (*"wxyz", "vector")},
        "construct": "quaternionic.array(q)",
        "asarray": "Q.ndarray",
        "random": "quaternionic.array.random((shape, 4), normalize=True)",
        "pure": "quaternionic.array.from_vector_part(v)",
        "normalize": "Q.normalized",
        "distance": "quaternionic.distance.rotation.intrinsic(P, Q)",
        "to_matrix": "Q.to_rotation_matrix",
        "from_rotvec": "quaternionic.array.from_rotation_vector(w)",
        "from_euler": "quaternionic.array.from_euler_angles(angles)",
        "to_euler": "Q.to_euler_angles",
        "slerp": "quaternionic.slerp(P, Q, t)",
        "unflip": "quaternionic.unflip_rotors(Q, axis=0)",
    },
)

PYTRANSFORM3D = Library(
    "pytransform3d",
    Takes.ARRAYS,
    setup="from pytransform3d import trajectories",
    calls={
        "multiply": "batch_rotations.batch_concatenate_quaternions(p, q)",
        "conjugate": "batch_rotations.batch_q_conj(q)",
        "to_matrix": "batch_rotations.matrices_from_quaternions(q, normalize_quaternions=False)",
        "from_matrix": "batch_rotations.quaternions_from_matrices(m)",
        "to_xyzw": "batch_rotations.batch_quaternion_xyzw_from_wxyz(q)",
        "from_xyzw": "batch_rotations.batch_quaternion_wxyz_from_xyzw(q)",
        "skew": "batch_rotations.cross_product_matrices(v)",
        "unflip": "batch_rotations.smooth_quaternion_trajectory(q)",
        "pose.to_matrix": "trajectories.transforms_from_pqs(a, normalize_quaternions=False)",
        "pose.from_matrix": "trajectories.pqs_from_transforms(m4)",
        "pose.to_dual": "trajectories.dual_quaternions_from_pqs(a)",
        "pose.from_dual": "trajectories.pqs_from_dual_quaternions(d)",
        "dual.multiply": "trajectories.batch_concatenate_dual_quaternions(d, other_d)",
        "dual.conjugate": "trajectories.batch_dq_q_conj(d)",
        "dual.transform": "trajectories.batch_dq_prod_vector(d, v)",
        "dual.from_pose": "trajectories.dual_quaternions_from_pqs(a)",
        "dual.to_matrix": "trajectories.transforms_from_dual_quaternions(d)",
        "dual.from_matrix": "trajectories.dual_quaternions_from_transforms(m4)",
        "dual.sclerp": "trajectories.dual_quaternions_sclerp(d, other_d, t)",
    },
)

SMALL_GICP = Library(
    "small-gicp",
    Takes.BATCH,
    prepared={name.upper(): f"small_gicp.PointCloud({name})" for name in ("cloud", "moved")},
    calls={
        "voxel_downsample": (
            "small_gicp.voxelgrid_sampling(CLOUD, voxel_size)",
            "result.points()[:, :3]",
        ),
        "icp": (
            "small_gicp.align(MOVED, CLOUD, small_gicp.KdTree(MOVED), registration_type='ICP')",
            "result.T_target_source",
        ),
    },
)
