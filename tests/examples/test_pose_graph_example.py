import re

import g2o
import numpy as np
import pose_graph
import pytest
from support import ROOT, assert_close, run_python

from quatc.xyzw import pose

pytestmark = pytest.mark.once
SCRIPT = ROOT / "examples" / "pose_graph.py"
UNIT_INFORMATION = " ".join(map(str, np.eye(6, dtype=int)[np.triu_indices(6)]))


def vertex(name, x):
    return f"VERTEX_SE3:QUAT {name} {x} 0 0 0 0 0 1"


def edge(first, second, x, information=UNIT_INFORMATION):
    return f"EDGE_SE3:QUAT {first} {second} {x} 0 0 0 0 0 1 {information}"


PAIR = [vertex(7, 0), vertex(3, 1), edge(7, 3, 2)]


@pytest.fixture
def read(tmp_path):
    def read_lines(lines, encoding="utf-8"):
        (tmp_path / "graph").write_bytes("\n".join(lines).encode(encoding))
        return g2o.read_graph(tmp_path / "graph")

    return read_lines


def costs(output):
    return [float(cost) for cost in re.findall(r"^ +\d+ +(\S+)$", output, re.MULTILINE)]


def test_the_garage_reaches_the_cost_that_gtsam_does(data):
    output = run_python(SCRIPT, data / "parking-garage.g2o").stdout
    assert output.startswith("1,661 poses and 6,275 edges")
    assert output.endswith("\nconverged\n")
    assert (round(costs(output)[0], 6), round(costs(output)[-1], 7)) == (8363.601948, 0.6341924)


def test_runs_by_itself_and_plots(tmp_path):
    pytest.importorskip("matplotlib")
    output = run_python(SCRIPT, "--plot", tmp_path / "plot.png").stdout
    # At the optimum, twice the cost is χ² with six degrees of freedom for each of the 350 loops.
    assert 2 * costs(output)[-1] == pytest.approx(6 * 350, rel=0.1)
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_the_jacobians_are_those_of_the_chain_rule(rng):
    a, b, measured = rng.normal(size=(3, 7))
    graph = g2o.Graph(np.array([a, b]), np.array([[0, 1]]), measured, np.eye(6))
    outer = pose.jacobian.minus(pose.relative(a, b), measured, tangent="body")
    for wrt, jacobian in zip("ab", pose_graph.linearize(graph)[1:], strict=True):
        inner = pose.jacobian.relative(a, b, wrt=wrt, tangent="body")
        assert_close(jacobian[0], outer @ inner, 1e-13)


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ([], [0, 2]),
        (["FIX 3"], [-1, 1]),
        (["FIX 3 7"], [0, 1]),
        ([edge(3, 7, -4)], [0, 3]),
        ([vertex(0, 9), vertex(1, 5), vertex(2, 5), edge(2, 1, 1), "FIX 2"], [0, 2, 9, 6, 5]),
    ],
)
def test_each_part_is_held_by_its_fixed_poses_or_else_its_first(read, more, expected):
    assert_close(pose_graph.optimize(read(PAIR + more), 5).poses[:, 0], expected, 1e-12)


def test_it_says_when_it_has_not_converged(capsys):
    pose_graph.optimize(pose_graph.synthetic_graph(2, 10), 1)
    assert "not converged" in capsys.readouterr().out


def test_an_edge_without_information_holds_nothing(read):
    with pytest.raises(ValueError, match="leave some pose free"):
        pose_graph.optimize(read([*PAIR[:2], edge(7, 3, 2, "0 " * 21)]), 5)


def test_the_information_matrix_gets_the_rotation_first(read):
    matrix = np.diag([1.0, 2, 3, 4, 5, 6])
    matrix[0, 5] = 0.5  # x with yaw
    upper = " ".join(map(str, matrix[np.triu_indices(6)]))
    (information,) = read([*PAIR[:2], edge(7, 3, 2, upper)]).information
    assert [*information.diagonal()] == [4, 5, 6, 1, 2, 3]
    assert information[3, 2] == information[2, 3] == 0.5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_reads_files_as_people_save_them(read, encoding):
    lines = ["# a pair", PAIR[2].replace(" ", "\t"), "", f" {PAIR[0]} # the start", PAIR[1]]
    graph = read([line + "\r" for line in lines], encoding)
    for actual, expected in zip(graph, read(PAIR), strict=True):
        assert np.array_equal(actual, expected)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("VERTEX_SE2 4 0 0 0", "found 'VERTEX_SE2'"),
        (vertex(4, "1,5"), "with decimal points, but has 9 fields"),
        (edge(7, 3, 1, ""), "upper triangle.* has 9 fields"),
        ("FIX", "has 0 fields"),
        (vertex(4.5, 0), "'4.5' is not a whole number"),
        (vertex(4, "nan"), "'nan' is not a finite number"),
        (vertex(4, "#N/A"), "'#N/A' is not a finite number"),
        (vertex(4, 0)[:-1] + "0", "quaternion is zero"),
        (vertex(7, 0), "already a vertex 7"),
        (edge(7, 4, 1), "no VERTEX_SE3:QUAT with the id 4"),
        ("FIX 4", "no VERTEX_SE3:QUAT with the id 4"),
        (edge(7, 3, 1, "-" + UNIT_INFORMATION), "negative eigenvalue"),
    ],
)
def test_a_malformed_line_is_named(read, line, message):
    with pytest.raises(ValueError, match=f"line 4: .*{message}"):
        read([*PAIR, line])


def test_a_bad_file_ends_the_command_without_a_traceback(tmp_path):
    (tmp_path / "graph").write_text(PAIR[0])
    process = run_python(SCRIPT, tmp_path / "graph", check=False)
    assert process.returncode == 1
    assert re.fullmatch(r"error: .* holds no line of EDGE_SE3:QUAT\n", process.stderr)
