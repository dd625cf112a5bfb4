import numpy as np
import pytest
import trajectory
import tum
from scipy.spatial.transform import Rotation, Slerp
from support import ROOT, assert_close, assert_same_rotation, run_python

SCRIPT = ROOT / "examples" / "trajectory.py"
TWO_POSES = "0 1 2 3 0 0 0 1\n1.5 1 2 4 0 0 1 1\n"


def test_resampled_ground_truth_matches_scipy(data):
    file = data / "fr1_xyz_groundtruth.txt"
    table = np.loadtxt(file)
    even = trajectory.resampled(tum.read_trajectory(file), 30_000)
    expected = Slerp(table[:, 0], Rotation.from_quat(table[:, 4:]))(even.times)
    assert_same_rotation(even.rotations, expected.as_quat(), 1e-12)
    line = np.transpose([np.interp(even.times, table[:, 0], axis) for axis in table[:, 1:4].T])
    assert_close(even.positions, line, 1e-12)
    local = trajectory.from_first_pose(even)
    assert_same_rotation(local.rotations, (expected[0].inv() * expected).as_quat(), 1e-12)
    assert_close(local.positions, expected[0].inv().apply(line - line[0]), 1e-12)


@pytest.mark.once
def test_runs_on_a_real_file(data):
    assert "3,000 poses over 30.1 s" in run_python(SCRIPT, data / "fr1_xyz_groundtruth.txt").stdout


@pytest.mark.once
def test_runs_by_itself_and_plots(tmp_path):
    pytest.importorskip("matplotlib")
    assert "pitch" in run_python(SCRIPT, "--plot", tmp_path / "plot.png").stdout
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "content",
    [
        TWO_POSES.encode("utf-8-sig"),
        TWO_POSES.replace("\n", "\r\n").encode("utf-16"),
        f"{tum.COLUMNS}\n\n{TWO_POSES}".replace(" ", ",").encode(),
        f"# caméra 2\n{TWO_POSES}".replace(" ", "\t").encode("latin-1"),
        b"#time,id,q_w,q_x,q_y,q_z,tx,ty,tz\n0,7,1,0,0,0,1,2,3\n1.5,8,1,0,0,1,1,2,4\n",
        b"t,frame,tx,ty,tz,qx,qy,qz,qw\n0,map,1,2,3,0,0,0,1\n1.5,map,1,2,4,0,0,1,1\n",
    ],
)
def test_reads_files_as_people_save_them(content, tmp_path):
    (tmp_path / "poses").write_bytes(content)
    times, poses = tum.read_trajectory(tmp_path / "poses")
    assert_close(np.c_[times, poses], [[0, 1, 2, 3, 0, 0, 0, 1], [1.5, 1, 2, 4, 0, 0, 1, 1]])


def test_a_header_that_contradicts_the_order_is_refused(tmp_path):
    (tmp_path / "poses").write_text("t x y z qw qx qy qz\n" + TWO_POSES)
    with pytest.raises(ValueError, match=r"line 2.*under 't x y z qw"):
        tum.read_trajectory(tmp_path / "poses")


@pytest.mark.once
@pytest.mark.parametrize("line", ["2 1 2", "#N/A 1 2 3 0 0 0 1"])
def test_a_bad_line_is_named(line, tmp_path):
    (tmp_path / "poses").write_text(TWO_POSES + line)
    process = run_python(SCRIPT, tmp_path / "poses", check=False)
    assert process.returncode == 1
    assert "line 3" in process.stderr
    assert "Traceback" not in process.stderr
