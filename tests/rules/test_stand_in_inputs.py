"""Each stand-in reads whatever names its components by name, in its original's own order."""

import collections
import inspect

import numpy as np
import pytest
from support import assert_close
from support.containers import NAMED_FORMS, named_versions, pose_message

import quatc
from quatc.compat import _ros1 as ros1
from quatc.compat import pyquaternion, scipy, tf_transformations, transforms3d
from tools.docstrings import entries
from tools.public_api import MODULES, members

pytestmark = pytest.mark.once
NAMES = {
    **vars(scipy),
    **vars(transforms3d),
    "np": np,
    "tf": tf_transformations,
    "ros1": ros1,
    "Quaternion": pyquaternion.Quaternion,
    "P": pyquaternion.Quaternion(0.5, 0.1, -0.7, 0.5),
    "r": scipy.Rotation([1, 2, 3, 4]),
    "t": scipy.RigidTransform.from_exp_coords([1, 0, 2, 3, 4, 5]),
    "p": np.array([0.5, 0.1, -0.7, 0.5]),
    "u": np.array([3.0, 0, -1]),  # at right angles to v
}
_rng = np.random.default_rng(0)
# The arguments that are varied, with w first. A capital is a stack of them.
VALUES = {
    "q": np.array([0.9, 0.4, 0.2, -1.5]),
    "v": np.array([0.1, -0.5, 0.3]),
    "Q": _rng.normal(size=(4, 4)),
    "V": _rng.normal(size=(3, 3)),
    "QQ": _rng.normal(size=(2, 3, 4)),
}
NAMES["stack"] = VALUES["Q"]
W_LAST = """
tf.euler_from_quaternion(q); tf.quaternion_matrix(q); tf.quaternion_conjugate(q)
tf.quaternion_inverse(q); tf.quaternion_multiply(q, p); tf.quaternion_multiply(p, q)
tf.quaternion_slerp(q, p, 0.3); tf.quaternion_slerp(p, q, 0.3); tf.quaternion_about_axis(1, v)
ros1.quaternion_multiply(q, p); ros1.quaternion_multiply(p, q); ros1.quaternion_about_axis(1, v)
ros1.compose_matrix(v, v, v, v); ros1.shear_matrix(1, v, v, u); ros1.shear_matrix(1, u, u, v)
tf.translation_matrix(v); tf.rotation_matrix(1, v, u); tf.rotation_matrix(1, u, v)
tf.reflection_matrix(v, v); tf.scale_matrix(2, v); tf.scale_matrix(2, v, v)
tf.shear_matrix(1, v, v, v); tf.projection_matrix(v, v, v); tf.projection_matrix(u, u, None, v)
tf.compose_matrix(v, v, v, v); tf.orthogonalization_matrix(v, [80, 90, 100])
tf.unit_vector(q); tf.unit_vector(v); tf.unit_vector(Q, 1); tf.vector_norm(v); tf.vector_norm(Q, 0)
tf.arcball_constrain_to_axis(v, v); tf.arcball_nearest_axis(v, np.eye(3))
Rotation(q); Rotation(Q); Rotation(q, False); Rotation(QQ, False); Rotation.from_quat(q)
Rotation.from_quat(Q); Rotation.from_quat(QQ); Rotation.from_rotvec(v); Rotation.from_rotvec(V)
Rotation.from_mrp(v); Rotation.from_mrp(V); r.apply(v); r.apply(V); t.apply(v); t.apply(V)
Rotation.align_vectors(V, np.eye(3)); Rotation.align_vectors(u, v)
Rotation.from_davenport(v, "e", 1); r.as_davenport([v, u, v], "e")
RigidTransform.from_translation(v); RigidTransform.from_translation(V)
RigidTransform.from_components(v, r); RigidTransform.from_components(V, r)
"""
W_FIRST = """
Rotation(q, scalar_first=True); Rotation(Q, False, scalar_first=True)
Rotation.from_quat(q, scalar_first=True); Rotation.from_quat(QQ, scalar_first=True)
quaternions.qmult(q, p); quaternions.qmult(p, q); quaternions.qconjugate(q)
quaternions.qconjugate(Q); quaternions.qnorm(q); quaternions.qisunit(q); quaternions.qinverse(q)
quaternions.qexp(q); quaternions.qlog(q); quaternions.qpow(q, 0.3); quaternions.quat2mat(q)
quaternions.rotate_vector(v, p); quaternions.rotate_vector(u, q); quaternions.fillpositive(v)
quaternions.nearly_equivalent(q, [0.9, 0.4, 0.2, -1.5]); quaternions.nearly_equivalent(Q, stack)
quaternions.nearly_equivalent(stack, Q)
quaternions.quat2axangle(q); quaternions.axangle2quat(v, 1); axangles.axangle2mat(v, 1)
axangles.axangle2mat(v, 1, True); axangles.axangle2aff(v, 1, u); axangles.axangle2aff(u, 1, v)
euler.quat2euler(q); euler.axangle2euler(v, 1); euler.rzxz.quat2euler(q)
euler.rzxz.axangle2euler(v, 1); taitbryan.quat2euler(q); taitbryan.axangle2euler(v, 1)
affines.compose(v, np.eye(3), v, v); reflections.rfnorm2mat(v); reflections.rfnorm2aff(v, v)
zooms.zfdir2mat(2, v); zooms.zfdir2aff(2, v, v); shears.sadn2mat(1, v, u); shears.sadn2mat(1, u, v)
shears.sadn2aff(1, v, v, v); utils.normalized_vector(v); utils.normalized_vector(q)
utils.vector_norm(v); utils.vector_norm(q)
Quaternion(q); Quaternion(array=q); Quaternion(vector=v); Quaternion(imaginary=v)
Quaternion(axis=v, angle=1); P + q; P - q; P * q; P / q; P @ q; P == q; P.rotate(v); P.derivative(v)
(x := Quaternion(P), x.integrate(v, 0.1))[0]; P.exp(q); P.log(q); P.exp_map(q, q); P.log_map(q, P)
P.sym_exp_map(q, q); P.sym_log_map(q, P); P.sym_log_map(P, q); P.distance(P, q); P.slerp(q, P)
P.slerp(P, q); P.sym_distance(q, P); P.absolute_distance(q, P); [*P.intermediates(q, P, 2)]
"""
# Their three or four numbers are no vector and no quaternion.
NOT_VECTORS = {"random_quaternion", "random_rotation_matrix"}


def expressions(table):
    return table.strip().replace("\n", "; ").split("; ")


def numbers(result):
    if isinstance(result, (tuple, list)):
        return np.concatenate([numbers(part) for part in result])
    if hasattr(result, "as_matrix"):
        result = result.as_matrix()
    return np.ravel(np.asarray(getattr(result, "q", result), float))


def versions(array):
    yield from named_versions(array)
    if array.shape == (4,):
        yield pyquaternion.Quaternion(array)
    if array.ndim > 1 and array.shape[-1] == 4:
        yield quatc.QuaternionArray(array)


@pytest.mark.parametrize(
    ("expression", "w_last"),
    [(each, table is W_LAST) for table in (W_LAST, W_FIRST) for each in expressions(table)],
)
def test_reads_by_name(expression, w_last):
    code = compile(expression, "expression", "eval")
    (name,) = set(code.co_names) & set(VALUES)
    array = VALUES[name]
    plain = np.roll(array, -1, -1) if w_last and array.shape[-1] == 4 else array
    expected = numbers(eval(code, {**NAMES, name: plain}))
    for value in versions(array):
        assert_close(numbers(eval(code, {**NAMES, name: value})), expected)


def test_every_function_of_a_vector_or_quaternion_is_tried():
    for name, value in members(m for m in MODULES if ".compat" in m.__name__).items():
        types = " ".join(entry.type for entry in entries(value, "Parameters"))
        if inspect.isroutine(value) and ("shape (3,)" in types or "shape (4,)" in types):
            short = name.rpartition(".")[2]
            assert short in NOT_VECTORS or f".{short}(" in W_LAST + W_FIRST, name


def test_qmult_puts_the_components_of_named_quaternions_on_the_first_axis():
    expected = quatc.multiply(VALUES["Q"], NAMES["p"]).T
    for value in versions(VALUES["Q"]):
        assert_close(transforms3d.quaternions.qmult(value, NAMES["p"]), expected)


def test_a_named_tuple_is_read_by_position_as_the_originals_read_it():
    q = collections.namedtuple("Named", "w x y z")(0, 0, 0, 1)
    assert tf_transformations.euler_from_quaternion(q) == (0, 0, 0)
    assert scipy.Rotation(q).magnitude() == 0


def test_tf_does_not_take_the_first_numbers_of_another_kind_of_object():
    with pytest.raises(ValueError, match="must hold 4 numbers, not 7"):
        tf_transformations.euler_from_quaternion(pose_message(np.arange(7.0)))
    for form in NAMED_FORMS[4]:
        with pytest.raises(ValueError, match="must hold 3 numbers, not 4"):
            tf_transformations.quaternion_about_axis(1, form(VALUES["q"]))


def test_pyquaternion_rotates_a_named_quaternion_as_a_quaternion():
    turn, q = NAMES["P"], VALUES["q"]
    for value in versions(q):
        assert turn.rotate(value) == turn * q * turn.conjugate


class Unconvertible(list):
    """Like a tensor on a GPU, it gives its numbers only one by one."""

    def __array__(self, *arguments, **options):
        raise TypeError("copy it to the host first")


def test_takes_the_arrays_that_the_originals_take():
    masked = np.ma.array([0.0, 0, 1, 0])
    for q in masked, Unconvertible(masked):
        assert_close(tf_transformations.euler_from_quaternion(q), [0, 0, np.pi])
        assert_close(transforms3d.quaternions.qconjugate(q), [0, 0, -1, 0])
        assert_close(pyquaternion.Quaternion(q).q, [0, 0, 1, 0])
    assert_close(scipy.Rotation(masked).as_rotvec(), [0, 0, np.pi])
