"""`quatc.compat.install` and `python -m quatc.compat`. The switch is for good, so each test that
turns it on has a process of its own."""

import importlib.util
import pickle
import sys
import textwrap

import pytest
from support import run_python

import quatc.compat

pytestmark = pytest.mark.once
ORIGINALS = ["pyquaternion", "transforms3d", "tf_transformations", "tf", "scipy"]
# Makes the originals that are written in Python look as if they were not installed.
HIDE_ORIGINALS = """
import sys
from importlib.machinery import PathFinder

class Hiding(PathFinder):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        if name not in ("pyquaternion", "transforms3d", "tf_transformations"):
            return super().find_spec(name, path, target)

sys.meta_path[sys.meta_path.index(PathFinder)] = Hiding
"""


def needs(*names):
    missing = [name for name in names if not importlib.util.find_spec(name)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {missing}")


def write(folder, **files):
    """A double underscore in a name stands for a folder, and `init` for `__init__`."""
    for name, text in files.items():
        path = folder / (name.replace("__", "/").replace("init", "__init__") + ".py")
        path.parent.mkdir(exist_ok=True)
        path.write_text(textwrap.dedent(text), encoding="utf-8")


def run(*parts, cwd=None):
    return run_python("-W", "error", "-c", "\n".join(map(textwrap.dedent, parts)), cwd=cwd)


@pytest.mark.parametrize("names", [["numpy"], ["scipy", "tf"], [["scipy"]], [None]])
def test_an_unknown_name_is_refused_and_switches_nothing(names):
    before = list(sys.meta_path)
    with pytest.raises(ValueError, match="'tf_transformations', 'transforms3d', 'pyquaternion'"):
        quatc.compat.install(*names)
    assert sys.meta_path == before


def test_works_without_the_originals():
    run(
        HIDE_ORIGINALS,
        f"""
        finders = list(sys.meta_path)
        from quatc import compat
        import quatc.compat.__main__
        compat.scipy, compat.pyquaternion, compat.tf_transformations, compat.transforms3d
        assert sys.meta_path == finders, "importing switches nothing"
        compat.install()
        compat.install()
        assert len(sys.meta_path) == len(finders) + 1
        assert not set({ORIGINALS}) & set(sys.modules)

        import importlib, pkgutil, pyquaternion, tf_transformations, transforms3d
        from pyquaternion.quaternion import Quaternion
        assert Quaternion is pyquaternion.Quaternion is compat.pyquaternion.Quaternion
        pairs = [(tf_transformations, compat.tf_transformations)]
        for _, name, _ in pkgutil.iter_modules(compat.transforms3d.__path__):
            assert getattr(transforms3d, name) is importlib.import_module("transforms3d." + name)
            pairs.append((getattr(transforms3d, name), getattr(compat.transforms3d, name)))
        for served, ours in pairs:
            assert served.__all__ == sorted(ours.__all__)
            assert all(getattr(served, name) is getattr(ours, name) for name in ours.__all__)
        from tf_transformations import _AXES2TUPLE
        assert not hasattr(tf_transformations, "Arcball")
        assert not importlib.util.find_spec("transforms3d.derivations")
        compat.install("pyquaternion")
        assert importlib.reload(pyquaternion).Quaternion is Quaternion
        """,
    )


def test_a_library_that_checks_types_takes_the_programs_objects(tmp_path):
    write(
        tmp_path,
        boxes="""
        import pyquaternion
        from scipy.spatial.transform import Rotation

        def turned(heading, tilt):
            assert type(heading) == pyquaternion.Quaternion and isinstance(tilt, Rotation)
            return pyquaternion.Quaternion(matrix=tilt.as_matrix()) * heading
        """,
    )
    run(
        """
        import quatc.compat as compat
        compat.install()
        import boxes
        heading = compat.pyquaternion.Quaternion(axis=[0, 0, 1], degrees=90)
        tilt = compat.scipy.Rotation.from_euler("z", 45, degrees=True)
        assert abs(boxes.turned(heading, tilt).degrees - 135) < 1e-12
        """,
        cwd=tmp_path,
    )


def test_the_rest_comes_from_the_original_which_runs_only_then(tmp_path):
    write(
        tmp_path,
        tf_transformations="import math, sys\nsys.ran = True\nArcball = euler_matrix = 'theirs'",
        tf__init="from . import listener\nTransformer = 'theirs'",
        tf__listener="from . import transformations",
        tf__transformations="Arcball = 'of ROS 1'",
        transforms3d__init="raise RuntimeError('too old for this NumPy')",
        transforms3d__testing="from .euler import euler2mat",
        pyquaternion__init="Quaternion = 'theirs'",
    )
    run(
        """
        import sys, numpy, quatc.compat as compat
        compat.install("tf_transformations", "transforms3d")
        import pyquaternion, tf, tf_transformations, transforms3d.testing
        assert pyquaternion.Quaternion == tf.Transformer == "theirs"
        assert tf_transformations.euler_matrix is compat.tf_transformations.euler_matrix
        assert not hasattr(sys, "ran")
        from tf_transformations import *
        assert (Arcball, math.__name__) == ("theirs", "math")
        assert euler_matrix is compat.tf_transformations.euler_matrix

        from tf.transformations import Arcball, euler_matrix, quaternion_from_euler
        assert Arcball == "of ROS 1" and tf.listener.transformations is tf.transformations
        assert euler_matrix is compat.tf_transformations.euler_matrix
        assert type(quaternion_from_euler(0, 0, 1)) is numpy.ndarray

        assert transforms3d.testing.euler2mat is compat.transforms3d.euler.euler2mat
        from transforms3d import *
        assert affines.compose is compat.transforms3d.affines.compose
        try:
            transforms3d.__version__
        except AttributeError as error:
            assert "too old for this NumPy" in str(error)
        else:
            raise SystemExit("no error")
        """,
        cwd=tmp_path,
    )


@needs("pyquaternion", "transforms3d")
def test_warns_of_originals_imported_first_and_still_switches():
    run(
        """
        import warnings, pyquaternion as first, scipy.spatial, transforms3d, quatc.compat as compat
        own = scipy.spatial.transform.Rotation
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            compat.install()
            compat.install()
        (warning,) = caught
        assert warning.filename == "<string>"
        for words in ("pyquaternion", "transforms3d", "scipy.spatial.transform", "Move the call"):
            assert words in str(warning.message)

        from pyquaternion import Quaternion
        from scipy.spatial.transform import Rotation
        from transforms3d import __version__, euler
        assert Quaternion is compat.pyquaternion.Quaternion and Rotation is compat.scipy.Rotation
        assert euler.euler2mat is compat.transforms3d.euler.euler2mat
        assert type(Rotation.identity().to_scipy()) is own
        i, j = first.Quaternion(0, 1, 0, 0), first.Quaternion(0, 0, 1, 0)
        assert type(i * j) is first.Quaternion is not Quaternion
        assert list(i * j) == list(i * Quaternion(j)) == [0, 0, 0, 1]
        """
    )


# Run with the originals to write pickles, and then under the switch to read them.
PICKLED = """
import copy, pickle, numpy as np, pyquaternion, scipy.spatial.transform as st, transforms3d

class Heading(pyquaternion.Quaternion): pass
class Attitude(st.Rotation): pass
class Path(st.Slerp): pass
class Flight(st.RotationSpline): pass

def numbers(value):
    if hasattr(value, "euler2mat"):
        return value.euler2mat(1, 2, 3)
    if callable(value):
        return value([0.5, 2.5]).as_matrix()
    return value.q if hasattr(value, "q") else value.as_matrix()
"""


@needs("pyquaternion", "transforms3d")
def test_the_originals_pickles_open_and_scipys_own_classes_stay_within_reach(tmp_path):
    run(
        PICKLED,
        """
        r = st.Rotation.from_rotvec([[0.1, 0.2, 0.3], [1, -1, 0], [0, 2, 1]])
        values = [r, r[0], r[:1], Attitude([1, 2, 3, 4]), Attitude([[1, 2, 3, 4]])]
        values += [st.RigidTransform.from_rotation(r)] if hasattr(st, "RigidTransform") else []
        labelled = [cls([0, 1, 3], r) for cls in (st.Slerp, st.RotationSpline, Path, Flight)]
        labelled += [pyquaternion.Quaternion(1, 2, 3, 4), Heading(4, 3, 2, 1)]
        labelled += [transforms3d.euler.EulerFuncs("rzxz")]
        for value in labelled:
            value.frame = "map"
        # An old SciPy writes none of its classes in protocol 0.
        protocols = (0, 2, 5) if hasattr(st, "RigidTransform") else (2, 5)
        stored = [
            (pickle.dumps(value, protocol), numbers(value), getattr(value, "frame", None))
            for value in values + labelled
            for protocol in protocols
            if protocol or not isinstance(value, st.RotationSpline)  # which SciPy cannot write
        ]
        with open("stored", "wb") as file:
            pickle.dump(stored, file)
        """,
        cwd=tmp_path,
    )
    run(
        "import quatc.compat as compat; compat.install()",
        PICKLED,
        """
        with open("stored", "rb") as file:
            stored = pickle.load(file)
        for data, expected, frame in stored:
            opened = pickle.loads(data)
            for value in opened, copy.deepcopy(opened), pickle.loads(pickle.dumps(opened)):
                assert numbers(value).shape == expected.shape, value
                assert np.allclose(numbers(value), expected, 0, 1e-9), value
                assert getattr(value, "frame", None) == frame, value
            assert not hasattr(value, "q") or isinstance(value, compat.pyquaternion.Quaternion)

        from scipy.spatial import KDTree, transform
        from scipy.spatial.transform.rotation import Rotation
        assert KDTree([[0], [5]]).query([4])[1] == 1
        for name in compat.scipy.__all__:
            assert getattr(transform, name) is getattr(compat.scipy, name)
        ours = Rotation.from_rotvec([0, 0, 1])
        own = ours.to_scipy()
        assert type(ours) is transform.Rotation and type(own) is transform._rotation.Rotation
        products = [ours * own, Rotation.from_quat((own * own).as_quat())]
        # An old SciPy raises a TypeError instead.
        for product in products + ([own * ours] if hasattr(transform, "_rigid_transform") else []):
            assert type(product) is Rotation and np.allclose(product.as_rotvec(), [0, 0, 2])
        if hasattr(transform, "_rigid_transform"):
            pose = transform.RigidTransform.from_rotation(own).to_scipy()
            assert type(pose.rotation) is type(own) and type(pose) is not transform.RigidTransform
        with open("ours", "wb") as file:
            pickle.dump([ours, pyquaternion.Quaternion()], file)
        """,
        cwd=tmp_path,
    )
    assert [*map(type, pickle.loads((tmp_path / "ours").read_bytes()))] == [
        quatc.compat.scipy.Rotation,
        quatc.compat.pyquaternion.Quaternion,
    ]


REPORT = """
import atexit, os, pickle, sys, pyquaternion
class Own: pass
print(__name__, os.path.isabs(__file__), sys.argv, sys.path[0], pyquaternion.Quaternion.__module__)
pickle.dumps(Own())
sys.exit(7)
"""


@pytest.mark.parametrize("command", [["app/main.py"], ["-m", "app.main"], ["app"]])
def test_the_command_runs_a_program_as_python_does(command, tmp_path):
    write(tmp_path, app__main=REPORT)
    (tmp_path / "app" / "__main__.py").write_text(REPORT.replace("os.path.isabs(__file__), ", ""))
    # What python itself gives the program, which here finds a pyquaternion of its own.
    for folder in tmp_path, tmp_path / "app":
        write(folder, pyquaternion="class Quaternion: pass")
    plain, switched = (
        run_python(*switch, *command, "-m", "--help", cwd=tmp_path, check=False)
        for switch in ([], ["-m", "quatc.compat"])
    )
    assert (switched.returncode, switched.stderr) == (plain.returncode, plain.stderr) == (7, "")
    *expected, _ = plain.stdout.replace(str(tmp_path.resolve() / "app") + " ", "app ").split()
    *actual, home = switched.stdout.replace(str(tmp_path.resolve() / "app") + " ", "app ").split()
    assert (actual, home) == (expected, "quatc.compat.pyquaternion.quaternion")


@pytest.mark.parametrize("arguments", [[], ["-m"], ["missing.py"], ["--help"]])
def test_the_command_explains_itself(arguments, monkeypatch, capsys):
    from quatc._compat.switch import command

    monkeypatch.setattr(command, "install", lambda: None)
    monkeypatch.setattr(sys, "argv", ["compat", *arguments])
    if arguments == ["--help"]:
        command.main()
    else:
        with pytest.raises(SystemExit, match="2"):
            command.main()
    assert "usage: python -m quatc.compat script.py" in "".join(capsys.readouterr())


CHILDREN = """
import multiprocessing, sys
{first_line}

def report():
    print("quatc.compat" in sys.modules and type(sys.meta_path[0]).__name__ == "Finder", flush=True)

if __name__ == "__main__":
    child = multiprocessing.get_context(sys.argv[1]).Process(target=report)
    child.start()
    child.join()
"""


@pytest.mark.parametrize(
    ("method", "by_call", "is_switched"),
    [("fork", False, True), ("spawn", False, False), ("spawn", True, True)],
)
def test_child_processes(method, by_call, is_switched, tmp_path):
    if method == "fork" and sys.platform != "linux":
        pytest.skip("forking is for Linux")
    first_line = "import quatc.compat; quatc.compat.install()" * by_call
    write(tmp_path, parent=CHILDREN.format(first_line=first_line))
    switch = [] if by_call else ["-m", "quatc.compat"]
    assert run_python(*switch, "parent.py", method, cwd=tmp_path).stdout.split() == [
        str(is_switched)
    ]
