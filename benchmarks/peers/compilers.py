"""What a user in a hurry would pick: a loop for Numba, or jaxlie under `jax.jit`."""

from __future__ import annotations

from dataclasses import dataclass, replace

from benchmarks.peers.library import LINEAR_FIRST, LINEAR_FIRST_MATRIX, Library, Takes

NUMBA = Library(
    "numba",
    Takes.ARRAYS,
    setup="from benchmarks.peers import by_hand",
    prepared={
        **{name.upper(): f"np.atleast_2d({name})" for name in ("p", "q", "v", "w", "angles")},
        "M": "m.reshape(-1, 3, 3)",
        "T": "np.atleast_1d(t)",
    },
    calls={
        "multiply": "by_hand.multiply(P, Q)",
        "relative": "by_hand.relative(P, Q)",
        "conjugate": "by_hand.conjugate(Q)",
        "normalize": "by_hand.normalize(Q)",
        "dot": "by_hand.dot(P, Q)",
        "rotate": "by_hand.rotate(Q, V)",
        "to_matrix": "by_hand.to_matrix(Q)",
        "from_matrix": "by_hand.from_matrix(M)",
        "from_rotvec": "by_hand.from_rotvec(W)",
        "to_rotvec": "by_hand.to_rotvec(Q)",
        "from_euler": "by_hand.from_zyz(ANGLES)",
        "to_euler": "by_hand.to_zyz(Q)",
        "slerp": "by_hand.slerp(P, Q, T)",
        "plus": "by_hand.plus(Q, W)",
        "cumulative_product": "by_hand.cumulative_product(Q)",
    },
)


@dataclass(frozen=True)
class Jitted(Library):
    """A library whose calls are lambdas, compiled and given JAX's own arrays beforehand."""

    transform: str = ""
    """A function of JAX's to apply to each lambda."""

    def timed(self, call: str) -> tuple[str, str]:
        """Return a statement that waits for the result."""
        inputs = call.removeprefix("lambda ").partition(":")[0]
        source = f"{self.transform}({call})"
        setup = f"f = jitted.function({source!r}); [{inputs}] = map(jax.numpy.asarray, [{inputs}])"
        return f"f({inputs}).block_until_ready()", setup


_POSE = "np.roll(result, 3, -1)"  # it puts the translation last
JAXLIE = Jitted(
    "jaxlie",
    Takes.ARRAYS,
    setup="import jax; from benchmarks.peers import jitted",
    prepared={
        **{name.upper(): f"np.roll({name}, 4, -1)" for name in "ab"},
        "TWIST": "np.roll(twist, 3, -1)",
    },
    calls={
        "inverse": "lambda q: SO3(q).inverse().wxyz",
        "normalize": "lambda q: SO3(q).normalize().wxyz",
        "relative": "lambda p, q: (SO3(p).inverse() @ SO3(q)).wxyz",
        "rotate_inverse": "lambda q, v: SO3(q).inverse() @ v",
        "rotate_by_rotvec": "lambda w, v: SO3.exp(w) @ v",
        "plus": "lambda q, w: rplus(SO3(q), w).wxyz",
        "minus": "lambda p, q: rminus(SO3(q), SO3(p))",
        "right_jacobian_inverse": "lambda w: SO3.exp(w).jlog()",
        "jacobian.to_rotvec(tangent='body')": "lambda q: SO3(q).jlog()",
        "multiply": "lambda p, q: (SO3(p) @ SO3(q)).wxyz",
        "rotate": "lambda q, v: SO3(q) @ v",
        "to_matrix": "lambda q: SO3(q).as_matrix()",
        "from_matrix": "lambda m: SO3.from_matrix(m).wxyz",
        "from_rotvec": "lambda w: SO3.exp(w).wxyz",
        "to_rotvec": "lambda q: SO3(q).log()",
        "slerp": "lambda p, q, t: rplus(SO3(p), t[..., None] * rminus(SO3(p), SO3(q))).wxyz",
        "pose.from_matrix": ("lambda m4: SE3.from_matrix(m4).wxyz_xyz", _POSE),
        "pose.to_matrix": "lambda A: SE3(A).as_matrix()",
        "pose.multiply": ("lambda A, B: (SE3(A) @ SE3(B)).wxyz_xyz", _POSE),
        "pose.inverse": ("lambda A: SE3(A).inverse().wxyz_xyz", _POSE),
        "pose.relative": ("lambda A, B: (SE3(A).inverse() @ SE3(B)).wxyz_xyz", _POSE),
        "pose.transform": "lambda A, v: SE3(A) @ v",
        "pose.transform_inverse": "lambda A, v: SE3(A).inverse() @ v",
        "pose.exp": ("lambda TWIST: SE3.exp(TWIST).wxyz_xyz", _POSE),
        "pose.log": ("lambda A: SE3(A).log()", LINEAR_FIRST),
        "pose.plus": ("lambda A, TWIST: rplus(SE3(A), TWIST).wxyz_xyz", _POSE),
        "pose.minus": ("lambda A, B: rminus(SE3(B), SE3(A))", LINEAR_FIRST),
        "pose.adjoint": ("lambda A: SE3(A).adjoint()", LINEAR_FIRST_MATRIX),
        "pose.jacobian.log": ("lambda A: SE3(A).jlog()", LINEAR_FIRST_MATRIX),
    },
)
# Some of its formulas are faster mapped over rows than broadcast.
JAXLIE_MAPPED = replace(JAXLIE, takes=Takes.BATCH, transform="jax.vmap")
