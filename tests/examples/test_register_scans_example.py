import re

import numpy as np
import pytest
from support import ROOT, run_python
from synthetic_scans import synthetic_scan, synthetic_sweep

import clouds

pytestmark = pytest.mark.once
SCRIPT = ROOT / "examples" / "register_scans.py"
POINTS = np.array([[1, 2.5, 3], [-4, 5, 6]])


def ply(form, body):
    return (
        f"ply\nformat {form} 1.0\ncomment a scan\nelement vertex 2\nproperty float x\n"
        "property float32 y\nproperty double z\nproperty uchar red\n"
        "element face 0\nproperty list uchar int vertex_indices\nend_header\n"
    ).encode() + body


def packed(order):
    return np.array([(*p, 255) for p in POINTS], f"{order}f4,{order}f4,{order}f8,u1").tobytes()


def degrees_in(process):
    assert "Converged" in process.stdout
    return float(re.search(r"turns by (\S+) degrees", process.stdout)[1])


def test_runs_by_itself_and_plots(tmp_path):
    pytest.importorskip("matplotlib")
    process = run_python(SCRIPT, "--plot", tmp_path / "plot.png")
    assert degrees_in(process) == pytest.approx(25, abs=0.3)
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_searches_for_a_scan_that_is_upside_down(tmp_path):
    scan = synthetic_scan(0, 1000)
    np.save(tmp_path / "a.npy", scan * [1, -1, -1])
    np.savetxt(tmp_path / "b.xyz", scan)
    assert degrees_in(run_python(SCRIPT, tmp_path / "a.npy", tmp_path / "b.xyz", "--search")) == 180


FILES = {
    "text.csv": "x,y,z\r\n1,2.5,3\r\n-4,5,6\r\n".encode("utf-8-sig"),
    "named.csv": b"//Time,Z (m),Y (m),X (m)\n0,3,2.5,1\n1,6,5,-4\n",
    "comment.xyz": b"# columns: x y z, in metres\n1 2.5 3\n-4 5 6\n",
    "text.PLY": ply("ascii", b"1 2.5 3 255\n-4 5 6 255\n").replace(b"\n", b"\r\n"),
    "little.ply": ply("binary_little_endian", packed("<")),
    "big.ply": ply("binary_big_endian", packed(">")),
}
BAD_FILES = {
    "empty.npy": b"",
    "text.npy": b"1 2 3\n",
    "text.ply": b"1 2 3\n",
    "short.ply": FILES["little.ply"][:-1],
    "short-text.ply": ply("ascii", b"1 2 3 4\n"),
    "flat.txt": b"1 2\n3 4\n",
}


@pytest.mark.parametrize("name", FILES)
def test_reads_each_format(name, tmp_path):
    (tmp_path / name).write_bytes(FILES[name])
    assert np.array_equal(clouds.read_cloud(tmp_path / name), POINTS)


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_named(name, tmp_path):
    (tmp_path / name).write_bytes(BAD_FILES[name])
    with pytest.raises(ValueError, match=name):
        clouds.read_cloud(tmp_path / name)


def test_scans_out_of_range_give_advice(tmp_path):
    np.save(tmp_path / "a.npy", POINTS)
    np.save(tmp_path / "b.npy", POINTS + 100)
    process = run_python(
        SCRIPT, tmp_path / "a.npy", tmp_path / "b.npy", "--method=point", check=False
    )
    assert process.returncode == 1
    assert process.stderr.startswith("error: no pairs")
    assert "a larger --max-distance or --search" in process.stderr
    arguments = (tmp_path / "a.npy", tmp_path / "b.npy", "--method=point", "--search")
    assert "100.0% paired" in run_python(SCRIPT, *arguments).stdout


def test_fits_lidar_sweeps_with_every_option(tmp_path):
    np.save(tmp_path / "a.npy", synthetic_sweep(0.5, 0.1, 3, columns=256, seed=1))
    np.save(tmp_path / "b.npy", synthetic_sweep(0, 0, 0, columns=256))
    options = ("--method=gicp", "--voxel-size=0.25", "--loss=cauchy", "--loss-scale=0.1")
    process = run_python(SCRIPT, tmp_path / "a.npy", tmp_path / "b.npy", *options)
    assert degrees_in(process) == pytest.approx(3, abs=0.05)


def test_a_flat_scan_gives_a_warning_that_names_the_option(tmp_path):
    np.save(tmp_path / "a.npy", synthetic_scan(0, 300) * [1, 1, 0])
    process = run_python(SCRIPT, tmp_path / "a.npy", tmp_path / "a.npy")
    assert re.fullmatch("warning: the normals .* use --method=point\n", process.stderr)
