import fit_rotation
import numpy as np
import pytest
from support import ROOT, assert_close, run_python

import quatc

pytestmark = pytest.mark.once
SCRIPT = ROOT / "examples" / "fit_rotation.py"
TRUTH = quatc.from_rotvec([2.0, -1.0, 1.5])


@pytest.fixture
def sightings():
    return fit_rotation.synthetic_sightings(TRUTH, 1000)


def test_its_jacobian_matches_central_differences(sightings):
    columns = [
        sightings.errors(quatc.plus(TRUTH, step)) - sightings.errors(quatc.plus(TRUTH, -step))
        for step in 1e-5 * np.eye(3)
    ]
    expected = np.stack(columns, -1).reshape(-1, 3) / 2e-5
    assert_close(sightings.errors_by_step(TRUTH), expected, 1e-6)


def test_the_fit_finds_the_wrong_matches_and_knows_its_error(sightings):
    fit = fit_rotation.fit(sightings, sightings.first_guess())
    assert np.array_equal(np.flatnonzero(~fit.inliers), np.arange(0, 200, 10))
    error = quatc.minus(fit.world_from_camera, TRUTH)
    assert np.linalg.norm(error) < 3e-4
    # The central 99% of chi-squared with three degrees of freedom.
    assert 0.07 < error @ np.linalg.solve(fit.covariance, error) < 12.8


def test_runs_by_itself():
    assert "180 of 200 sightings fit" in run_python(SCRIPT).stdout


@pytest.fixture
def run_on(tmp_path, monkeypatch):
    def run(content, *options):
        (tmp_path / "stars").write_text(content)
        monkeypatch.setattr("sys.argv", [str(SCRIPT), str(tmp_path / "stars"), *options])
        fit_rotation.main()

    return run


def test_runs_on_a_file(run_on, capsys):
    run_on("x,y,z,u,v\n0,0,1,0,0\n0,1,5,100,0\nnan,0,1,0,0\n1,0,5,0,-100\n", "--focal-length=500")
    output = capsys.readouterr().out
    assert "skipped 1 of 4 rows" in output
    assert "90.0000" in output


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0 0 1 0 0\n1 2 3\n", "line 2"),
        ("0 0 1 0 0\n", "at least two"),
        ("0 0 1 0 0\n0 0 0 5 5\n", "a direction is zero"),
        ("0 0 1 0 0\n0 1 5 900 0\n", "focal length"),
    ],
)
def test_a_bad_file_gets_a_clear_error(content, message, run_on):
    with pytest.raises(SystemExit, match=f"^error: .*{message}"):
        run_on(content)
