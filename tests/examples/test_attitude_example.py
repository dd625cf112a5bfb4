import attitude
import numpy as np
import pytest
from support import ROOT, assert_close, run_python

import quatc

pytestmark = pytest.mark.once
SCRIPT = ROOT / "examples" / "attitude.py"
AT_REST = "0 0 0 0 0 9.8"


def test_the_filter_finds_the_bias_that_leads_the_gyro_astray():
    log, truth = attitude.synthetic_log()
    estimates, biases = attitude.filtered(log, truth[0])
    up = quatc.rotate_inverse(truth, attitude.UP)
    assert_close(biases[-1], attitude.SYNTHETIC_BIAS, 1e-3)
    assert attitude.tilt_error(estimates, up)[1000:].max() < 0.5
    gyro_alone = quatc.integrate(truth[0], log.gyro, log.times, frame="body")
    assert attitude.tilt_error(gyro_alone, up).max() > 5


def test_the_filter_is_compiled_where_it_can_be_and_gives_the_same_without_numba(tmp_path):
    pytest.importorskip("numba")
    log, truth = attitude.synthetic_log(200)
    compiled = np.hstack(attitude.filtered(log, truth[0]))
    assert attitude.track.signatures
    code = """
import sys; sys.modules["numba"] = None
import attitude, numpy as np
log, truth = attitude.synthetic_log(200)
np.save(sys.argv[1], np.hstack(attitude.filtered(log, truth[0])))
"""
    run_python("-c", code, tmp_path / "plain.npy", cwd=SCRIPT.parent)
    assert_close(compiled, np.load(tmp_path / "plain.npy"), 1e-12)


def test_runs_by_itself_and_plots(tmp_path):
    pytest.importorskip("matplotlib")
    assert "Gyro bias" in run_python(SCRIPT, "--plot", tmp_path / "plot.png").stdout
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_reads_nanosecond_stamps_and_skips_drop_outs(tmp_path):
    log, _ = attitude.synthetic_log(200)
    table = np.column_stack([1.4e18 + 1e9 * log.times, log.gyro, log.accelerometer])
    table[50, 2], table[60, 4:] = np.nan, 0
    np.savetxt(file := tmp_path / "imu.csv", table, delimiter=",", header=attitude.COLUMNS)
    assert "198 samples over 2.0 s" in run_python(SCRIPT, file, "--time-unit", "ns").stdout
    refused = run_python(SCRIPT, file, check=False)
    assert refused.returncode == 1
    assert "is --time-unit right?" in refused.stderr
    assert "Traceback" not in refused.stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"0 {AT_REST}", "needs two rows"),
        (f"0 {AT_REST}\n0.1 0 0 0", "line 2"),
        (f"0 {AT_REST}\n0.5 {AT_REST}\n0.25 {AT_REST}", "backwards after t = 0.5"),
    ],
)
def test_a_bad_log_is_explained(content, message, tmp_path):
    (tmp_path / "imu").write_text(content)
    with pytest.raises(ValueError, match=message):
        attitude.read_log(tmp_path / "imu", "s")


ACCELEROMETER_FIRST = "0,1,2,9,0.1,0.2,0.3\n0.01,1,2,9,0.1,0.2,0.3\n"


def header(time, accelerometer, gyro):
    return ",".join([time, *map(accelerometer.format, "xyz"), *map(gyro.format, "xyz")])


@pytest.mark.parametrize(
    "lines",
    [
        header("time", "acc_{}", "gyro_{}"),
        header("Time (s)", "Accelerometer {} (g)", "Gyroscope {} (rad/s)"),
        header("#timestamp [s]", "a_RS_S_{} [m s^-2]", "w_RS_S_{} [rad s^-1]"),
        header("%time", "field.linear_acceleration.{}", "field.angular_velocity.{}"),
        f"Run 12 of the rig\n{header('t', 'a{}', 'g{}')}\n{header('s', 'm/s^2', 'rad/s')}",
    ],
)
def test_columns_are_found_by_their_usual_names(lines, tmp_path):
    (tmp_path / "imu").write_text(f"{lines}\n{ACCELEROMETER_FIRST}")
    log = attitude.read_log(tmp_path / "imu", "s")
    assert log.gyro.tolist() == [[0.1, 0.2, 0.3]] * 2
    assert log.accelerometer.tolist() == [[1, 2, 9]] * 2


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (header("zeit", "b{}", "dreh_{}"), "cannot tell the columns under 'zeit.*each of `t gx"),
        (header("# time", "f{}", "rate_{}"), "cannot tell the columns"),
        (header("time", "a{}", "g{} (deg/s)"), r"convert the column 'gx \(deg/s\)' to radians"),
    ],
)
def test_a_header_that_is_not_understood_is_refused(line, message, tmp_path):
    (tmp_path / "imu").write_text(f"{line}\n{ACCELEROMETER_FIRST}")
    with pytest.raises(ValueError, match=message):
        attitude.read_log(tmp_path / "imu", "s")


def test_other_text_above_the_rows_is_not_passed_over_in_silence(tmp_path, capsys):
    (tmp_path / "imu").write_text(f"# time, then accelerometer and gyro\n{ACCELEROMETER_FIRST}")
    attitude.read_log(tmp_path / "imu", "s")
    assert "no header names the columns; taking `t gx gy gz" in capsys.readouterr().err
