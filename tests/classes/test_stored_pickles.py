"""Pickles keep opening. A stored one stands for files that users hold, so it never changes."""

import copy
import io
import pickle
from dataclasses import astuple, is_dataclass

import numpy as np
import pytest
from support.layouts import LAYOUTS

import quatc
from quatc.compat import pyquaternion, scipy
from quatc.compat.transforms3d import euler
from tools.public_api import MODULES, members

pytestmark = pytest.mark.once
every_protocol = pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))

ROWS = np.float32([[1, 2, 2, 4], [4, 2, 1, 2]])
MOTION = [0.5, 0.5, -0.5, 0.5], [1, 2, 3], 1, 0.25
ROTATIONS = scipy.Rotation.from_quat([[0, 0, 0, 1], [0, 0, 1, 0]])
IN_BOTH_ORDERS = {
    "Squad": (ROWS, np.array([0, 2], "M8[s]")),
    "Spline": (ROWS, [0, 2]),
    "BSpline": (ROWS, np.float32([0, 0, 2, 2]), 1),
    "Registration": MOTION,
    "IcpResult": (*MOTION, 7, True, 0.75),
    "Recognition": (*MOTION, 7, True, 0.75, "cup", 0.5),
}
ORIGINALS = {
    f"{type(value).__module__}.{type(value).__name__}": value
    for value in [
        quatc.Quaternion(1, 2, 3, 4),
        quatc.QuaternionArray(ROWS),
        *(getattr(quatc, name)(*given) for name, given in IN_BOTH_ORDERS.items()),
        *(getattr(quatc.xyzw, name)(*given) for name, given in IN_BOTH_ORDERS.items()),
        ROTATIONS,
        scipy.RigidTransform.from_components([1, 2, 3], ROTATIONS[1]),
        scipy.Slerp([0, 2], ROTATIONS),
        scipy.RotationSpline([0, 2], ROTATIONS),
        pyquaternion.Quaternion(1, 2, 3, 4),
        euler.EulerFuncs("rzxz"),
        euler.TBZYX(),
    ]
}
STORED = {
    "quatc.Quaternion": b"cquatc\nQuaternion\n(F1.0\nF2.0\nF3.0\nF4.0\ntR.",
    "quatc.QuaternionArray": (
        b"\x80\x03cquatc\nQuaternionArray\ncnumpy\nndarray\nK\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\n"
        b"bytearray\nC \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R\x87R"
        b"\x85R."
    ),
    "quatc.Squad": (
        b"\x80\x03cquatc\nSquad\ncnumpy\nndarray\nq\0K\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\nbytearr"
        b"ay\nq\x01C \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R\x87Rh\0K"
        b"\x02\x85X\x06\0\0\0<M8[s]h\x01C\x10\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x85R\x87R\x86R."
    ),
    "quatc.Spline": (
        b"\x80\x03cquatc\nSpline\ncnumpy\nndarray\nq\0K\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\nbytear"
        b"ray\nq\x01C \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R\x87Rh\0"
        b"K\x02\x85X\x03\0\0\0<i8h\x01C\x10\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x85R\x87R\x86R."
    ),
    "quatc.BSpline": (
        b"\x80\x03cquatc\nBSpline\ncnumpy\nndarray\nq\0K\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\nbytea"
        b"rray\nq\x01C \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R\x87Rh"
        b"\0K\x04\x85X\x03\0\0\0<f4h\x01C\x10\0\0\0\0\0\0\0\0\0\0\0@\0\0\0@\x85R\x87RK\x01\x87R."
    ),
    "quatc.Registration": (
        b"ccopy_reg\n_reconstructor\n(cquatc\nRegistration\nc__builtin__\nobject\nNtR(dVrotation\n("
        b"Vfloat64\n(I4\nt(lF0.5\naF0.5\naF-0.5\naF0.5\natsVtranslation\n(Vfloat64\n(I3\nt(lF1.0\na"
        b"F2.0\naF3.0\natsVscale\n(Vfloat64\n(t(lF1.0\natsVrmse\n(Vfloat64\n(t(lF0.25\natsb."
    ),
    "quatc.IcpResult": (
        b"ccopy_reg\n_reconstructor\n(cquatc\nIcpResult\nc__builtin__\nobject\nNtR(dVrotation\n(Vfl"
        b"oat64\n(I4\nt(lF0.5\naF0.5\naF-0.5\naF0.5\natsVtranslation\n(Vfloat64\n(I3\nt(lF1.0\naF2."
        b"0\naF3.0\natsVscale\n(Vfloat64\n(t(lF1.0\natsVrmse\n(Vfloat64\n(t(lF0.25\natsViterations"
        b"\nI7\nsVconverged\nI01\nsVinlier_fraction\nF0.75\nsb."
    ),
    "quatc.Recognition": (
        b"ccopy_reg\n_reconstructor\n(cquatc\nRecognition\nc__builtin__\nobject\nNtR(dVrotation\n(V"
        b"float64\n(I4\nt(lF0.5\naF0.5\naF-0.5\naF0.5\natsVtranslation\n(Vfloat64\n(I3\nt(lF1.0\naF"
        b"2.0\naF3.0\natsVscale\n(Vfloat64\n(t(lF1.0\natsVrmse\n(Vfloat64\n(t(lF0.25\natsViteration"
        b"s\nI7\nsVconverged\nI01\nsVinlier_fraction\nF0.75\nsVmodel\nVcup\nsVscore\nF0.5\nsb."
    ),
    "quatc.xyzw.Squad": (
        b"\x80\x03cquatc.xyzw\nSquad\ncnumpy\nndarray\nq\0K\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\nby"
        b"tearray\nq\x01C \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R\x87"
        b"Rh\0K\x02\x85X\x06\0\0\0<M8[s]h\x01C\x10\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x85R\x87R\x86R"
        b"."
    ),
    "quatc.xyzw.Spline": (
        b"\x80\x03cquatc.xyzw\nSpline\ncnumpy\nndarray\nq\0K\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\nb"
        b"ytearray\nq\x01C \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R"
        b"\x87Rh\0K\x02\x85X\x03\0\0\0<i8h\x01C\x10\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x85R\x87R\x86"
        b"R."
    ),
    "quatc.xyzw.BSpline": (
        b"\x80\x03cquatc.xyzw\nBSpline\ncnumpy\nndarray\nq\0K\x02K\x04\x86X\x03\0\0\0<f4cbuiltins\n"
        b"bytearray\nq\x01C \0\0\x80?\0\0\0@\0\0\0@\0\0\x80@\0\0\x80@\0\0\0@\0\0\x80?\0\0\0@\x85R"
        b"\x87Rh\0K\x04\x85X\x03\0\0\0<f4h\x01C\x10\0\0\0\0\0\0\0\0\0\0\0@\0\0\0@\x85R\x87RK\x01"
        b"\x87R."
    ),
    "quatc.xyzw.Registration": (
        b"ccopy_reg\n_reconstructor\n(cquatc.xyzw\nRegistration\nc__builtin__\nobject\nNtR(dVrotati"
        b"on\n(Vfloat64\n(I4\nt(lF0.5\naF0.5\naF-0.5\naF0.5\natsVtranslation\n(Vfloat64\n(I3\nt(lF1"
        b".0\naF2.0\naF3.0\natsVscale\n(Vfloat64\n(t(lF1.0\natsVrmse\n(Vfloat64\n(t(lF0.25\natsb."
    ),
    "quatc.xyzw.IcpResult": (
        b"ccopy_reg\n_reconstructor\n(cquatc.xyzw\nIcpResult\nc__builtin__\nobject\nNtR(dVrotation"
        b"\n(Vfloat64\n(I4\nt(lF0.5\naF0.5\naF-0.5\naF0.5\natsVtranslation\n(Vfloat64\n(I3\nt(lF1.0"
        b"\naF2.0\naF3.0\natsVscale\n(Vfloat64\n(t(lF1.0\natsVrmse\n(Vfloat64\n(t(lF0.25\natsVitera"
        b"tions\nI7\nsVconverged\nI01\nsVinlier_fraction\nF0.75\nsb."
    ),
    "quatc.xyzw.Recognition": (
        b"ccopy_reg\n_reconstructor\n(cquatc.xyzw\nRecognition\nc__builtin__\nobject\nNtR(dVrotatio"
        b"n\n(Vfloat64\n(I4\nt(lF0.5\naF0.5\naF-0.5\naF0.5\natsVtranslation\n(Vfloat64\n(I3\nt(lF1."
        b"0\naF2.0\naF3.0\natsVscale\n(Vfloat64\n(t(lF1.0\natsVrmse\n(Vfloat64\n(t(lF0.25\natsViter"
        b"ations\nI7\nsVconverged\nI01\nsVinlier_fraction\nF0.75\nsVmodel\nVcup\nsVscore\nF0.5\nsb."
    ),
    "quatc.compat.scipy.Rotation": (
        b"\x80\x03cquatc.compat.scipy\nRotation\n)\x81K\x02\x85C@\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
        b"\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?\0\0\0\0"
        b"\0\0\0\0N\x87b."
    ),
    "quatc.compat.scipy.RigidTransform": (
        b"\x80\x03cquatc.compat.scipy\nRigidTransform\n)\x81)C\x80\0\0\0\0\0\0\xf0\xbf\0\0\0\0\0\0"
        b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0\xbf\0\0\0\0\0\0\0\0"
        b"\0\0\0\0\0\0\0@\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?\0\0\0\0\0\0\x08@\0\0\0\0"
        b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?N\x87b."
    ),
    "quatc.compat.scipy.Slerp": (
        b"\x80\x03cquatc.compat.scipy\nSlerp\n](G\0\0\0\0\0\0\0\0G@\0\0\0\0\0\0\0ecquatc.compat.sci"
        b"py\nRotation\n)\x81K\x02\x85C@\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
        b"\0\xf0?\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?\0\0\0\0\0\0\0\0N\x87b\x86R."
    ),
    "quatc.compat.scipy.RotationSpline": (
        b"\x80\x03cquatc.compat.scipy\nRotationSpline\n](G\0\0\0\0\0\0\0\0G@\0\0\0\0\0\0\0ecquatc.c"
        b"ompat.scipy\nRotation\n)\x81K\x02\x85C@\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
        b"\0\0\0\0\0\xf0?\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0?\0\0\0\0\0\0\0\0N\x87b"
        b"\x86R."
    ),
    "quatc.compat.pyquaternion.quaternion.Quaternion": (
        b"ccopy_reg\n__newobj__\n(cquatc.compat.pyquaternion.quaternion\nQuaternion\ntR(dVq\n(lF1.0"
        b"\naF2.0\naF3.0\naF4.0\nasb."
    ),
    "quatc.compat.transforms3d.euler.EulerFuncs": (
        b"ccopy_reg\n_reconstructor\n(cquatc.compat.transforms3d.euler\nEulerFuncs\nc__builtin__\no"
        b"bject\nNtR(dVaxes\nVrzxz\nsb."
    ),
    "quatc.compat.transforms3d.euler.TBZYX": (
        b"ccopy_reg\n_reconstructor\n(cquatc.compat.transforms3d.euler\nTBZYX\nc__builtin__\nobject"
        b"\nNtR(dVaxes\nVszyx\nsb."
    ),
}

PUBLIC_CLASSES = {value for value in members(MODULES).values() if isinstance(value, type)}
# What `pickle` itself writes for an object, bytes or a bytearray, and the constructor of arrays.
PLAIN = {"_reconstructor", "__newobj__", "object", "encode", "bytes", "bytearray", "ndarray"}


class StrictUnpickler(pickle.Unpickler):
    def find_class(self, module, name):
        found = super().find_class(module, name)
        assert "._" not in module
        assert name in PLAIN or found in PUBLIC_CLASSES
        return found


def opened(stored):
    return StrictUnpickler(io.BytesIO(stored)).load()


def behaviour(value):
    """What a user can see of an object, as arrays."""
    if is_dataclass(value):
        return [value.matrix, *astuple(value)]
    if isinstance(value, (scipy.Slerp, scipy.RotationSpline)):
        return behaviour(value(0.5))
    if hasattr(value, "as_matrix"):
        return [value.as_matrix()]
    if isinstance(value, euler.EulerFuncs):
        return [value.euler2mat(1, 2, 3)]
    if isinstance(value, pyquaternion.Quaternion):
        return [value.q]
    if callable(value):
        return [value(np.datetime64(1, "s") if type(value).__name__ == "Squad" else 0.5)]
    return [value]


def assert_same(actual, expected):
    assert type(actual) is type(expected)
    for got, wanted in zip(behaviour(actual), behaviour(expected), strict=True):
        assert np.asarray(got).dtype == np.asarray(wanted).dtype
        assert np.array_equal(got, wanted)


def test_every_public_class_has_a_stored_pickle():
    assert {f"{cls.__module__}.{cls.__name__}" for cls in PUBLIC_CLASSES} == set(STORED)


@pytest.mark.parametrize("name", STORED)
def test_a_stored_pickle_opens(name):
    assert_same(opened(STORED[name]), ORIGINALS[name])


@every_protocol
@pytest.mark.parametrize("name", ORIGINALS)
def test_a_new_pickle_holds_public_names_and_plain_values(name, protocol):
    assert_same(opened(pickle.dumps(ORIGINALS[name], protocol)), ORIGINALS[name])


def test_the_results_of_a_search_hold_plain_values(dtype):
    points = np.eye(3, dtype=dtype)
    for fit in quatc.icp(points, points + 0.1), *quatc.recognize(points, [points + 5]):
        assert_same(opened(pickle.dumps(fit)), fit)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
@pytest.mark.parametrize("name", ORIGINALS)
def test_a_copy_is_the_same(name, duplicate):
    assert_same(duplicate(ORIGINALS[name]), ORIGINALS[name])


def test_only_a_shallow_copy_shares_its_array():
    original = quatc.QuaternionArray(ROWS)
    shallow, deep = copy.copy(original).array, copy.deepcopy(original).array
    assert type(shallow) is type(deep) is np.ndarray
    assert np.shares_memory(shallow, ROWS)
    assert not np.shares_memory(deep, ROWS)


@every_protocol
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("shape", [(4,), (0, 4), (2, 3, 4)])
def test_an_array_of_any_layout_comes_back_writable(shape, layout, protocol, rng):
    original = quatc.QuaternionArray(LAYOUTS[layout](rng.normal(size=shape)))
    array = opened(pickle.dumps(original, protocol)).array
    assert type(array) is np.ndarray
    assert array.flags.writeable
    assert np.array_equal(array, original.array)


def test_an_array_travels_out_of_band():
    buffers = []
    stored = pickle.dumps(quatc.QuaternionArray(ROWS), 5, buffer_callback=buffers.append)
    assert np.shares_memory(pickle.loads(stored, buffers=buffers).array, ROWS)


@pytest.mark.parametrize("curve", [scipy.Slerp, scipy.RotationSpline])
def test_a_stand_in_curve_keeps_added_attributes(curve):
    path = curve([0, 2], ROTATIONS)
    path.frame = "wrist"
    assert opened(pickle.dumps(path)).frame == "wrist"
