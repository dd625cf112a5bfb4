"""That the measurement of errors is itself right, and that its command works."""

import numpy as np
import pytest
from support import ROOT, run_python

mp = pytest.importorskip("mpmath")

from accuracy import page  # noqa: E402
from accuracy.case import Case, Tie  # noqa: E402
from accuracy.measure import Finding, Result  # noqa: E402
from accuracy.reference import Reference  # noqa: E402
from accuracy.table import figure, table  # noqa: E402

pytestmark = pytest.mark.once
EPSILON = np.finfo(float).eps


def error_of(computed, exact, argument, **fields):
    case = Case("group", "name", None, exact, None, **fields)
    return Reference(case, [np.array([argument])]).worst(np.array([computed])).error


@pytest.mark.parametrize("size", [2.0**-990, 1.0, 2.0**990])
def test_the_error_is_the_length_of_the_difference_over_that_of_the_result(size):
    v = np.array([3.0, 4.0]) * size
    assert error_of(v + np.array([0, 20 * EPSILON * size]), np.copy, v) == pytest.approx(4)


def test_less_than_one_rounding_error_is_seen():
    assert error_of(1 / 3, lambda x: x / 3, 1.0) == pytest.approx(0.25)


def test_the_precision_outlasts_cancellation():
    assert error_of(0.5, lambda x: (1 - mp.cos(x)) / x**2, 1e-300) < 1e-30


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_result_that_is_not_finite_is_far_off(value):
    assert error_of(value, abs, 1.0) > 1e300


def test_only_an_ill_conditioned_case_is_divided_by_its_condition_number():
    computed = 1 + 50 * EPSILON
    assert error_of(computed, lambda x: x**10, 1.0) == pytest.approx(50)
    assert error_of(computed, lambda x: x**10, 1.0, ill_conditioned="yes") == pytest.approx(5)
    assert error_of(computed, mp.sqrt, 1.0, ill_conditioned="yes") == pytest.approx(50)


def test_the_far_side_of_a_jump_counts_only_beside_it():
    assert error_of(2.0, lambda x: Tie(mp.mpf(1), mp.mpf(2), x), EPSILON) == 0
    assert error_of(2.0, lambda x: Tie(mp.mpf(1), mp.mpf(2), x), 1e-12) == 1 / EPSILON


def test_figures_round_up_and_a_miss_is_marked():
    assert list(map(figure, [8.01, 100.2, 3.1e11, np.inf])) == ["8.1", "101", "4e11", "lost"]
    finding = Finding("float64", "baseline", "batch", 8.01, [])
    result = Result(Case("group", "name", None, None, None), [finding])
    assert "| name | 8 **missed** | 8.1 |" in table([result])


def test_the_command_rewrites_only_the_measured_part_and_draws_the_plot(tmp_path):
    pytest.importorskip("matplotlib")
    path = tmp_path / "page.md"
    path.write_text(f"before\n{page.START}\nstale\n{page.END}\nafter\n")
    arguments = ("Algebra: `norm`", "--rows", 8, "--write", path)
    printed = run_python("-m", "accuracy", *arguments, cwd=ROOT, PYTHONUTF8="1").stdout
    assert "| `norm` | 8 |" in printed
    assert path.read_text("utf-8") == f"before\n{page.START}\n\n{printed}\n{page.END}\nafter\n"
    assert (tmp_path / "page.png").read_bytes().startswith(b"\x89PNG")


def test_a_page_with_no_place_for_the_tables_is_refused(tmp_path):
    path = tmp_path / "notes.md"
    path.write_text("notes")
    with pytest.raises(ValueError, match="needs the lines"):
        page.rewrite(path, "tables")
    assert path.read_text() == "notes"
