"""The Jacobians' shapes, options and singular points. Values are in test_jacobian_accuracy.py."""

import inspect

import numpy as np
import pytest
from support import SEQUENCES, assert_close, unit_quaternions
from support.calls import CALLS, for_calls

import quatc
from quatc import jacobian

FRAMES = ["body", "world"]
TANGENTS = [None, *FRAMES]
NAMES = [name for name in jacobian.__all__ if name != "angular"]
WITHOUT_TANGENT = {"pure", "exp", "log", "sandwich", "to_polar"}


def parameters(function):
    return inspect.signature(function).parameters


def arguments_of(name, *batch):
    call = next(call for call in CALLS if call.name == name)
    return call.arguments(*batch), call.spec.keywords


def alone_and_in_a_batch(function, *arguments, dtype=np.float64, **keywords):
    rows = [np.asarray(argument, dtype) for argument in arguments]
    return function(*rows, **keywords), function(*(row[None] for row in rows), **keywords)[0]


@pytest.mark.parametrize("name", NAMES)
class TestEveryFunction:
    def test_it_takes_the_arguments_of_its_function(self, name):
        own, original = parameters(getattr(jacobian, name)), parameters(getattr(quatc, name))
        assert {*own} - {"tangent"} == {*original, "wrt", "out"}
        assert ("tangent" in own) == (name not in WITHOUT_TANGENT)
        assert own["wrt"].default == next(iter(original))
        assert [own[key] for key in original if key != "out"] == [
            value for key, value in original.items() if key != "out"
        ]

    def test_the_shape_is_result_by_argument(self, name):
        arguments, keywords = arguments_of(name, 7)
        results = getattr(quatc, name)(**arguments, **keywords)
        size = sum(part[0].size for part in (results if name == "to_polar" else [results]))
        for wrt, argument in arguments.items():
            sizes = (size, argument[0].size)
            shapes = {None: sizes}
            if name not in WITHOUT_TANGENT:
                shapes |= dict.fromkeys(FRAMES, tuple(3 if n == 4 else n for n in sizes))
            for tangent, shape in shapes.items():
                chosen = {"wrt": wrt} | ({"tangent": tangent} if tangent else {})
                assert getattr(jacobian, name)(**arguments, **keywords, **chosen).shape == (
                    7,
                    *shape,
                )

    def test_a_wrong_option_is_named(self, name):
        function = getattr(jacobian, name)
        arguments, keywords = arguments_of(name)
        for wrong in ["x", None, 0, [*arguments]]:
            with pytest.raises(ValueError, match=f"^wrt must be one of '{next(iter(arguments))}'"):
                function(**arguments, **keywords, wrt=wrong)
        for wrt in [] if name in WITHOUT_TANGENT else arguments:
            for wrong in ["left", "", True, False]:
                with pytest.raises(ValueError, match=r"^tangent must be one of 'body', 'world'"):
                    function(**arguments, **keywords, wrt=wrt, tangent=wrong)


@for_calls(lambda call: call.name.startswith("jacobian."))
def test_no_entry_of_a_non_finite_row_looks_valid(call):
    for name in call.spec.arrays:
        arguments = call.arguments(8)
        rows = arguments[name].reshape(8, -1)
        rows[range(8), np.arange(8) % rows.shape[1]] = np.repeat([np.nan, np.inf], 4)
        assert np.isnan(call(arguments)).all()


def test_the_frame_of_an_angular_velocity_is_required():
    with pytest.raises(TypeError, match="frame"):
        jacobian.angular([1, 0, 0, 0])


@pytest.mark.parametrize("frame", FRAMES)
def test_angular_undoes_the_kinematic_equation(rng, frame):
    q, omega = 3 * unit_quaternions(rng, 20), rng.normal(size=(20, 3))
    factors = [q, quatc.pure(omega / 2)]
    q_dot = quatc.multiply(*(factors if frame == "body" else factors[::-1])) + 0.7 * q
    assert_close((jacobian.angular(q, frame=frame) @ q_dot[..., None])[..., 0], omega)


@pytest.mark.parametrize("seq", SEQUENCES)
class TestEulerAngles:
    @pytest.mark.parametrize("frame", FRAMES)
    def test_each_angle_turns_about_its_axis(self, rng, seq, frame):
        angles = rng.uniform(0.2, 1.3, (9, 3))
        q = quatc.from_euler(angles, seq)
        # A half turn more is twice the derivative, as q is a sinusoid of each half angle.
        columns = [quatc.from_euler(angles + np.pi * axis, seq) / 2 for axis in np.eye(3)]
        assert_close(jacobian.from_euler(angles, seq), np.stack(columns, -1))
        steps = jacobian.angular(q, frame=frame) @ np.stack(columns, -1)
        assert_close(jacobian.from_euler(angles, seq, tangent=frame), steps)
        assert_close(jacobian.to_euler(q, seq, tangent=frame), np.linalg.inv(steps), 1e-13)

    def test_gimbal_lock_has_no_derivative(self, rng, seq, dtype):
        angles = rng.uniform(-3, 3, (40, 3))
        locks = [0, np.pi] if seq[0] == seq[2] else [-np.pi / 2, np.pi / 2]
        angles[:, 1] = np.resize(locks, 40)
        q = quatc.from_euler(angles.astype(dtype), seq)
        for tangent in TANGENTS:
            assert np.isnan(jacobian.to_euler(q, seq, tangent=tangent)).all()
            assert np.isnan(jacobian.to_euler(q[0], seq, tangent=tangent)).all()


@pytest.mark.parametrize("tangent", TANGENTS)
def test_degrees_scale_the_euler_jacobians(rng, tangent):
    angles, q = rng.normal(size=(5, 3)), unit_quaternions(rng, 5)
    assert_close(
        jacobian.from_euler(np.degrees(angles), "ZYX", degrees=True, tangent=tangent),
        np.radians(jacobian.from_euler(angles, "ZYX", tangent=tangent)),
    )
    assert_close(
        jacobian.to_euler(q, "ZYX", degrees=True, tangent=tangent),
        np.degrees(jacobian.to_euler(q, "ZYX", tangent=tangent)),
        1e-13,
    )


@pytest.mark.parametrize(
    ("name", "arguments", "keywords"),
    [
        ("log", [[-2, 0, 0, 0]], {}),
        *(("to_polar", [[w, 0, 0, 0]], {}) for w in (-2, 0, 2)),
        *(("power", [[-2, 0, 0, 0], 0.5], {"tangent": tangent}) for tangent in TANGENTS),
        ("power", [[0, 0, 0, 0], 0.5], {}),
        ("power", [[0, 0, 0, 0], 0], {"wrt": "t"}),
        *(
            ("slerp", [[1, 2, 3, 4], [-1, -2, -3, -4], 0.3], {"shortest": False, **chosen})
            for chosen in ({}, {"wrt": "q"}, {"tangent": "world"})
        ),
    ],
)
def test_where_no_derivative_exists_all_is_nan(name, arguments, keywords, dtype):
    for result in alone_and_in_a_batch(
        getattr(jacobian, name), *arguments, dtype=dtype, **keywords
    ):
        assert np.isnan(result).all()


@pytest.mark.parametrize(
    ("w", "t", "slope"),
    [(-2, 2, -4), (-2, 3, 12), (-2, -1, -0.25), (-2, 0, 0), (0, 0, 0), (0, 1, 1), (0, 2.5, 0)],
)
def test_a_power_that_is_smooth_on_the_real_line_has_its_derivative_there(w, t, slope):
    for result in alone_and_in_a_batch(jacobian.power, [w, 0, 0, 0], t):
        assert_close(result, slope * np.eye(4))


def test_the_powers_of_zero_do_not_change():
    assert_close(jacobian.power([0, 0, 0, 0], 2, wrt="t"), np.zeros((4, 1)))
    for wrt in "qt":
        with pytest.raises(ValueError, match=r"^q is a zero quaternion, which has no inverse"):
            jacobian.power([0, 0, 0, 0], -1, wrt=wrt)


def test_a_tiny_fraction_counts_between_nearly_opposite_ends():
    # Across the path, p moves the result by sin((1 - t)φ) / sin φ, and 1 - t rounds to 1.
    t, gap = 1e-20, 1e-18
    arguments = [1, 0, 0, 0], [-1, gap, 0, 0], t
    for result in alone_and_in_a_batch(jacobian.slerp, *arguments, shortest=False):
        assert_close(result[2, 2], 1 + t * np.pi / gap)


@pytest.mark.parametrize("angle", [1e-200, 1e-9])
def test_a_tiny_turn_keeps_its_digits_off_the_diagonal(angle):
    w = angle * np.array([0.48, 0.6, 0.64])
    q = 3 * quatc.from_rotvec(w)
    off_diagonal = ~np.eye(3, dtype=bool)
    expected = (quatc.skew(w) / 2 + np.outer(w, w) / 12)[off_diagonal]
    for result in alone_and_in_a_batch(jacobian.to_rotvec, q, tangent="body"):
        np.testing.assert_allclose(result[off_diagonal], expected, rtol=2e-15)
