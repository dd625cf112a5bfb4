"""What a user in a hurry would pick: a loop for Numba, or jaxlie under `jax.jit`."""

from __future__ import annotations

from benchmarks.peers.library import Library, Takes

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


class Jitted(Library):
    """A library whose calls are lambdas, compiled and given JAX's own arrays beforehand."""

    def timed(self, call: str) -> tuple[str, str]:
        """Return a statement that waits for the result."""
        inputs = call.removeprefix("lambda ").partition(":")[0]
        setup = f"f = jitted.function({call!r}); [{inputs}] = map(jax.numpy.asarray, [{inputs}])"
        return f"f({inputs}).block_until_ready()", setup


JAXLIE = Jitted(
    "jaxlie",
    Takes.ARRAYS,
    setup="import jax; from benchmarks.peers import jitted",
    calls={
        "multiply": "lambda p, q: (SO3(p) @ SO3(q)).wxyz",
        "rotate": "lambda q, v: SO3(q) @ v",
        "to_matrix": "lambda q: SO3(q).as_matrix()",
        "from_matrix": "lambda m: SO3.from_matrix(m).wxyz",
        "from_rotvec": "lambda w: SO3.exp(w).wxyz",
        "to_rotvec": "lambda q: SO3(q).log()",
        "slerp": "lambda p, q, t: rplus(SO3(p), t[..., None] * rminus(SO3(p), SO3(q))).wxyz",
    },
)
