import re

import align_trajectory
import numpy as np
import pytest
import tum
from support import ROOT, assert_close, run_python

import quatc
from quatc.xyzw import pose

SCRIPT = ROOT / "examples" / "align_trajectory.py"


def figure(label, output):
    return float(re.search(rf"{re.escape(label)} +(\S+)", output)[1])


def standing_at(times):
    return tum.Trajectory(np.array(times), pose.identity(len(times)))


@pytest.mark.parametrize(
    ("name", "with_scale", "expected"),
    [("rgbdslam", False, (785, 1, 0.01347)), ("ORB_kf_mono", True, (32, 1.1056, 0.00975))],
)
def test_the_known_errors_of_real_estimates(data, name, with_scale, expected):
    files = (tum.read_trajectory(data / f"fr1_xyz_{n}.txt") for n in ("groundtruth", name))
    truth, estimate = align_trajectory.paired(*files, max_gap=0.01)
    fit = quatc.register(estimate.positions, truth.positions, scale=with_scale)
    assert (len(truth.times), round(float(fit.scale), 4), round(float(fit.rmse), 5)) == expected


@pytest.mark.once
def test_runs_on_real_files(data):
    files = data / "fr1_xyz_groundtruth.txt", data / "fr1_xyz_rgbdslam.txt"
    assert figure("position (m)", run_python(SCRIPT, *files).stdout) == 0.01347


@pytest.mark.once
def test_runs_by_itself_and_plots(tmp_path):
    pytest.importorskip("matplotlib")
    output = run_python(SCRIPT, "--scale", "--plot", tmp_path / "plot.png").stdout
    assert figure("scale", output) == pytest.approx(2.5, rel=0.03)
    assert figure("position (m)", output) < 0.05
    assert figure("rotation (deg)", output) < 3
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.once
def test_alignment_about_one_axis_undoes_a_yaw_but_not_a_tilt(tmp_path):
    output = run_python(SCRIPT, "--axis", "z").stdout
    assert figure("rotation", output) == pytest.approx(70, abs=1)
    assert figure("position (m)", output) < 0.05

    times, poses = tum.synthetic_trajectory(1000)
    for name, turn in [("truth", [0, 0, 0]), ("estimate", [40, 5, 0])]:
        motion = pose.from_parts(quatc.xyzw.from_euler(turn, "ZYX", degrees=True), [0, 0, 0])
        np.savetxt(tmp_path / name, np.c_[times, pose.multiply(motion, poses)])
    files = tmp_path / "truth", tmp_path / "estimate"
    assert figure("rotation (deg)", run_python(SCRIPT, *files).stdout) == 0
    output = run_python(SCRIPT, *files, "--axis", "z").stdout
    assert figure("rotation (deg)", output) == pytest.approx(5, abs=0.2)


def test_pairing_passes_over_gaps_drop_outs_and_disorder(capsys):
    truth, estimate = standing_at([4, 0, 1, 2, 3]), standing_at([-0.1, 0.5, 1.1, 2, 3, 3.9, 9])
    truth.positions[3] = np.nan
    estimate.rotations[4] = 0
    truth, estimate = align_trajectory.paired(truth, estimate, max_gap=0.2)
    assert_close([truth.times, estimate.times], [[0, 1, 4], [-0.1, 1.1, 3.9]], 0)
    assert capsys.readouterr().out.count("skipped 1 ") == 2


@pytest.mark.once
def test_files_on_different_clocks_are_explained(tmp_path):
    for name, start in [("truth", 0), ("estimate", 100)]:
        (tmp_path / name).write_text("".join(f"{start + i} {i} 0 0 0 0 0 1\n" for i in range(5)))
    process = run_python(SCRIPT, tmp_path / "truth", tmp_path / "estimate", check=False)
    assert process.returncode == 1
    assert re.match(r"error: .*--max-gap.* from 100.0 to 104.0", process.stderr)
