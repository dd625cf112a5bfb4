"""What names its components is read by name, and all else by position, in either order."""

import collections
import functools
import inspect
from types import SimpleNamespace

import numpy as np
import pytest
from support import assert_close
from support.calls import CALLS, assert_identical
from support.containers import (
    CONTAINERS,
    NAMED_FORMS,
    PoseMessage,
    QuaternionMessage,
    VectorMessage,
    named_versions,
    nested,
    object_array,
)
from support.specs import TESTED_APART

import quatc
from tools.public_api import OWN_MODULES, members

pytestmark = pytest.mark.once
TURN = quatc.Quaternion(np.cos(0.5), 0, 0, np.sin(0.5))
ROOTS = pytest.mark.parametrize("root", [quatc, quatc.xyzw], ids=["wxyz", "xyzw"])
# Their argument is x, y, z, w in both modules.
ALWAYS_XYZW = ("from_xyzw", "from_jpl")


def w_last(array):
    """For quaternions, and for poses, which end with one."""
    return np.concatenate([array[..., :-4], np.roll(array[..., -4:], -1, axis=-1)], axis=-1)


def in_order(array, root):
    if root is quatc or array.ndim == 0 or array.shape[-1] not in (4, 7):
        return array
    return w_last(array)


@ROOTS
@pytest.mark.parametrize("call", CALLS, ids=str)
def test_every_row_function_reads_by_name(call, root):
    for batch in [(2, 3)] if call.spec.series else [(), (2, 3)]:
        arguments = call.arguments(*batch)
        for name, kind in call.spec.arrays.items():
            if len(kind.shape) != 1 or kind.shape[0] not in NAMED_FORMS:
                continue
            order = quatc.xyzw if call.name in ALWAYS_XYZW else root
            expected = call({**arguments, name: in_order(arguments[name], order)}, root)
            for value in named_versions(arguments[name]):
                assert_identical(call({**arguments, name: value}, root), expected)


_rng = np.random.default_rng(0)
SERIES = quatc.random_normal(TURN, 0.1, 6, _rng)
POINTS, TIMES = _rng.normal(size=(6, 3)), np.arange(6.0)
MOVED = quatc.rotate(quatc.from_rotvec([0, 0, 0.01]), POINTS)
POSES = np.hstack([POINTS, SERIES])
# For what has no `Spec`: the arguments that hold quaternions or vectors, and the others.
OTHER_CALLS = {
    "BSpline": ({"control": SERIES}, {"knots": np.arange(10.0)}),
    "Spline": ({"q": SERIES}, {"times": TIMES}),
    "Squad": ({"q": SERIES}, {"times": TIMES}),
    "align_vectors": ({"source": POINTS, "target": MOVED}, {}),
    "covariance": ({"q": SERIES}, {}),
    "differentiate": ({"q": SERIES}, {"times": TIMES, "frame": "body"}),
    **{f"fft.{name}": ({"q": SERIES, "unit": POINTS[0]}, {}) for name in ("fft", "ifft")},
    **{f"fft.{name}": ({"q": SERIES.reshape(2, 3, 4)}, {}) for name in ("fft2", "ifft2")},
    "icp": ({"source": POINTS, "target": MOVED}, {}),
    "integrate": ({"q0": SERIES[0], "omega": POINTS}, {"times": TIMES, "frame": "body"}),
    "mean": ({"q": SERIES}, {}),
    "pose.deskew": (
        {"points": POINTS, "poses": POSES},
        {"point_times": TIMES / 2, "times": TIMES, "reference_time": 1},
    ),
    "pose.resample": ({"a": POSES}, {"times": TIMES, "new_times": [0.5, 3.25]}),
    "principal_geodesics": ({"q": SERIES}, {}),
    "random_normal": ({"mean": SERIES}, {"sigma": 0.1, "rng": 0}),
    "recognize": ({"points": POINTS, "starts": SERIES}, {"models": [MOVED]}),
    "register": ({"source": POINTS, "target": MOVED}, {}),
    "resample": ({"q": SERIES}, {"times": TIMES, "new_times": [0.5, 3.25]}),
    "voxel_downsample": ({"points": POINTS}, {"voxel_size": 0.5}),
}
WITHOUT_SUCH_ARGUMENTS = {
    *("identity", "random", "dual.blend", "pose.identity"),
    *("get_include", "get_num_threads", "set_num_threads", "show_config"),
}


def numbers_in(result):
    if isinstance(result, list | tuple):
        return np.concatenate([numbers_in(part) for part in result])
    if hasattr(result, "rotation"):
        return numbers_in([result.rotation, result.translation])
    return np.ravel(result(3.5) if callable(result) else result)


def test_no_function_is_left_out():
    curves = {
        name.removeprefix("quatc.")
        for name, value in members(OWN_MODULES).items()
        if inspect.isclass(value) and "__call__" in dir(value) and "xyzw" not in name
    }
    assert {*TESTED_APART, *curves} == {*OTHER_CALLS, *WITHOUT_SUCH_ARGUMENTS}


@ROOTS
@pytest.mark.parametrize("name", OTHER_CALLS)
def test_every_other_function_reads_by_name(name, root):
    function = functools.reduce(getattr, name.split("."), root)
    arrays, others = OTHER_CALLS[name]
    plain = {key: in_order(array, root) for key, array in arrays.items()}
    expected = numbers_in(function(**plain, **others))
    for key, array in arrays.items():
        for value in named_versions(array):
            assert_close(numbers_in(function(**{**plain, key: value}, **others)), expected, 0)


@ROOTS
def test_known_values(root):
    identity = QuaternionMessage(x=0, y=0, z=0, w=1)
    assert_close(root.angle(collections.deque([identity, TURN])), [0, 1])
    assert_close(root.rotate(TURN, VectorMessage(1, 0, 0)), [np.cos(1), np.sin(1), 0])
    assert_close(root.to_rotvec(root.from_xyzw(TURN)), [0, 0, 1])


def test_the_classes_read_by_name():
    message = QuaternionMessage(x=2, y=3, z=4, w=1)
    assert quatc.QuaternionArray([message])[0] == quatc.Quaternion(1, 2, 3, 4)
    assert quatc.Quaternion.from_xyzw(message) == quatc.Quaternion(1, 2, 3, 4)
    assert_close(TURN.multiply(message), quatc.multiply(TURN, [1, 2, 3, 4]), 0)


def test_components_that_are_arrays_go_along_the_last_axis():
    rows = np.arange(16.0).reshape(4, 4)
    columns = SimpleNamespace(**dict(zip("wxyz", rows.T, strict=True)))
    assert_close(quatc.QuaternionArray(columns), rows, 0)


def test_what_numpy_can_read_is_read_by_position():
    named_tuple = collections.namedtuple("named_tuple", "x y z w")
    assert_close(quatc.QuaternionArray(named_tuple(1, 2, 3, 4)), [1, 2, 3, 4], 0)
    for container in CONTAINERS:
        assert_close(quatc.QuaternionArray(nested(SERIES, list, container)), SERIES, 0)


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        (VectorMessage(1, 2, 3), ValueError, r"shape \(\.\.\., 4\)"),
        (QuaternionMessage(0, 0, 0, "1"), TypeError, "text"),
        (QuaternionMessage(0, 0, 0, None), TypeError, "NoneType"),
        (PoseMessage(VectorMessage(1, 2, 3), [1, 0, 0, 0]), TypeError, "PoseMessage"),
        (SimpleNamespace(x=0, y=0), TypeError, "attributes x, y, z"),
    ],
)
def test_what_names_the_wrong_components_is_refused(value, error, message):
    with pytest.raises(error, match=rf"^q .*{message}"):
        quatc.angle(value)


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_mask_is_never_dropped(container):
    masked = np.ma.masked_array([1.0, 0, 0, 0], [0, 1, 0, 0])
    for value in (container([masked]), [container([masked])]):
        with pytest.raises(TypeError, match=r"masked array.*\.filled\(np\.nan\)"):
            quatc.angle(value)
    assert np.isnan(quatc.angle([container([masked.filled(np.nan)])])).all()


def test_a_list_too_long_to_convert_at_once():
    rows = [[1, 0, 0, 0]] * 2**15
    assert_close(quatc.xyzw.angle([*rows, TURN]), [np.pi] * 2**15 + [1])
    with pytest.raises(ValueError, match="q is not a regular array"):
        quatc.angle([*rows, [1, 0, 0]])


def test_a_container_that_holds_itself_is_refused():
    endless = collections.deque()
    endless.append(endless)
    with pytest.raises(ValueError, match="nested"):
        quatc.angle(endless)


@ROOTS
def test_other_containers_and_quaternions(root):
    assert_close(root.to_rotvec({"left": TURN}.values()), [[0, 0, 1]])
    mapping = collections.UserDict(zip("wxyz", TURN, strict=True))
    assert_close(root.to_rotvec(mapping), [0, 0, 1])
    for unordered in ({TURN}, {"left": TURN}):
        with pytest.raises(TypeError, match=type(unordered).__name__):
            root.angle(unordered)


@ROOTS
def test_numpy_quaternion_is_read_by_name(root):
    theirs = pytest.importorskip("quaternion").from_float_array(SERIES)
    assert_close(root.to_rotvec(theirs), quatc.to_rotvec(SERIES), 0)
    assert_close(root.to_rotvec([theirs[0]]), quatc.to_rotvec(SERIES[:1]), 0)


def test_the_advice_on_a_scipy_rotation_works():
    rotation = pytest.importorskip("scipy.spatial.transform").Rotation.from_rotvec([0, 0, 1])
    with pytest.raises(TypeError, match=r"\.as_quat\(\) to the functions of quatc\.xyzw"):
        quatc.to_rotvec(rotation)
    assert_close(quatc.xyzw.to_rotvec(rotation.as_quat()), [0, 0, 1])


@pytest.mark.parametrize("empty", [None, np.nan])
def test_an_empty_cell_among_rows_is_a_nan_row(empty):
    assert_close(quatc.angle(object_array([empty, TURN, [1, 0, 0, 0]])), [np.nan, 1, 0])


@pytest.mark.parametrize(
    ("library", "make"),
    [
        ("polars", lambda pl, columns: pl.DataFrame(columns)),
        ("polars", lambda pl, columns: pl.DataFrame(columns).to_struct()),
        ("pyarrow", lambda pa, columns: pa.table(columns)),
        ("xarray", lambda xr, columns: xr.DataArray(SERIES, {"c": list(columns)}, ("t", "c"))),
    ],
    ids=["polars", "polars struct", "Arrow", "xarray"],
)
def test_other_libraries_tables_warn_too(library, make):
    columns = dict(zip(["qx", "qy", "qz", "qw"], SERIES.T, strict=True))
    table = make(pytest.importorskip(library), columns)
    with pytest.warns(UserWarning, match="functions of quatc.xyzw") as caught:
        assert_close(quatc.angle(table), quatc.angle(SERIES))
    advice = str(caught[0].message).partition("Pass ")[2].partition(", or use")[0]
    assert_close(quatc.angle(eval(advice, {"q": table})), quatc.xyzw.angle(SERIES))


class TestPandas:
    @pytest.fixture
    def pd(self):
        return pytest.importorskip("pandas")

    @pytest.mark.parametrize("nullable", ["Float64", "Int64"])
    def test_na_is_nan(self, pd, nullable):
        frame = pd.DataFrame([[1, 0, 0, 0], [1, None, 0, 0], [0, 1, 0, 0]]).astype(nullable)
        assert_close(quatc.angle(frame), [0, np.nan, np.pi])
        assert frame.iloc[1, 1] is pd.NA

    @pytest.mark.parametrize("pattern", ["{}", "q{}", "Q_{}", "pose.orientation.{}", " q_RS_{} []"])
    @pytest.mark.parametrize(
        ("order", "wrong", "right"), [("xyzw", quatc, quatc.xyzw), ("wxyz", quatc.xyzw, quatc)]
    )
    def test_columns_in_the_other_order_warn(self, pd, pattern, order, wrong, right):
        frame = pd.DataFrame(SERIES, columns=[pattern.format(letter) for letter in order])
        for table in (frame, frame.iloc[0]):
            with pytest.warns(UserWarning, match=f"functions of {right.__name__},") as caught:
                angles = wrong.angle(table)
            assert [warning.filename for warning in caught] == [__file__]
            assert_close(angles, wrong.angle(table.to_numpy()), 0)
            # Both pieces of advice work, and give no warning.
            labels = str(caught[0].message).partition("Pass q")[2].partition(", or use")[0]
            reordered = eval("table" + labels, {"table": table})
            assert_close(wrong.angle(reordered), right.angle(table))

    def test_the_warning_names_the_caller_of_a_series_function(self, pd):
        with pytest.warns(UserWarning, match="quatc.xyzw") as caught:
            quatc.mean(pd.DataFrame(SERIES, columns=["qx", "qy", "qz", "qw"]))
        assert [warning.filename for warning in caught] == [__file__]

    def test_rows_taken_from_a_frame_warn(self, pd):
        frame = pd.DataFrame(SERIES, columns=["qx", "qy", "qz", "qw"])
        with pytest.warns(UserWarning, match="quatc.xyzw"):
            quatc.angle(frame.itertuples(index=False))
        assert_close(quatc.xyzw.angle(frame.itertuples(index=False)), quatc.xyzw.angle(SERIES))

    def test_other_names_do_not_warn(self, pd):
        frame = pd.DataFrame(SERIES, columns=["q0", "q1", "q2", "q3"])
        assert_close(quatc.xyzw.angle(frame), quatc.xyzw.angle(SERIES), 0)
