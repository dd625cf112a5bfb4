"""That the benchmark command works. No test judges a time."""

import json
from dataclasses import replace

import pytest
from support import ROOT, run_python

from benchmarks.__main__ import table
from benchmarks.case import Case, Entry
from benchmarks.measure import Result, measure
from benchmarks.memory import peak_megabytes

pytestmark = pytest.mark.once


def case_against(peer):
    return Case("table", "norm", dict, Entry("quatc", "quatc.norm([3, 4, 0, 0])"), [peer])


def test_the_command_prints_a_table_and_writes_json(tmp_path):
    arguments = ("Batches.*one rotation", "--seconds", 0, "--json", tmp_path / "out")
    process = run_python("-m", "benchmarks", *arguments, cwd=ROOT, PYTHONUTF8="1")
    (result,) = json.loads((tmp_path / "out").read_text())["results"]
    assert "| `rotate`, one rotation |" in process.stdout
    assert result["ratio"] == min(result["peers_ns"].values()) / result["quatc_ns"]


def test_a_peer_that_disagrees_stops_the_run():
    with pytest.raises(AssertionError, match="numpy differs"):
        measure(case_against(Entry("numpy", "4.0")), 0, set())


def test_a_missing_peer_is_named_and_passed_over():
    missing = set()
    assert measure(case_against(Entry("numpy", "5.0", "import absent")), 0, missing).ratio is None
    assert missing == {"numpy (not installed)"}


def test_each_group_gets_the_geometric_mean_of_its_own_ratios():
    def result(group, mean_target, **peers):
        case = replace(case_against(Entry("numpy", "5.0")), group=group, mean_target=mean_target)
        return Result(case, 1.0, peers)

    results = [result("a", 5, numpy=2), result("a", 5, numpy=8), result("a", 5)]
    results += [result("", 5, numpy=9), result("", None, numpy=100)]
    assert table("table", results).splitlines()[-2:] == [
        "| Geometric mean, a | | | 4.00× | 5× **missed** |",
        "| Geometric mean | | | 9.00× | 5× |",
    ]


def test_the_memory_of_a_statement_is_measured_without_its_setup():
    entry = Entry("numpy", "np.ones(250_000)", "kept = np.ones(10**6)")
    assert peak_megabytes(entry, {}) == pytest.approx(2, abs=0.05)
