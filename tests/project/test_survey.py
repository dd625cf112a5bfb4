"""That the survey leaves nothing out, and that its calls run. No test judges a time."""

import json
import re

import pytest
from support import ROOT, run_python

from benchmarks.measure import Result, Runner
from benchmarks.peers import LIBRARIES
from benchmarks.survey import report
from benchmarks.survey.calls import UNTIMED, public_calls
from benchmarks.survey.cases import DIFFERENCES, case
from benchmarks.survey.inputs import FEW, MANY, ONE, inputs
from tools import public_api

pytestmark = pytest.mark.once


def test_every_public_name_has_a_call():
    names = {re.match(r"quatc\.([\w.]+)", line)[1] for line in public_api.listing()}
    own = {name for name in names if not name.startswith("compat.")}
    assert own - {call.name for call in public_calls() if call.sizes} == UNTIMED


@pytest.mark.parametrize("size", [ONE, FEW, MANY])
def test_every_call_runs(size):
    failures = {}
    for call in public_calls():
        try:
            if size in call.sizes:
                Runner(call.entry(size), inputs(size)).take_answer()
        except Exception as error:
            failures[call.statement] = error
    assert failures == {}, "give these their inputs, in benchmarks/survey/inputs.py or calls.py"


def test_no_peer_is_passed_over_for_a_misspelt_operation():
    named = {*DIFFERENCES, *(operation for library in LIBRARIES for operation in library.calls)}
    assert named - {call.operation for call in public_calls()} == set()


def test_the_report_counts_the_rows_and_lists_those_behind_worst_first():
    calls = {call.name: call for call in public_calls()}
    results = [
        Result(case(calls["exp"], ONE), 100, {"near": 90, "far": 500}),
        Result(case(calls["log"], ONE), 100, {"far": 500}),
        Result(case(calls["cayley"], ONE), 100, {}),
        Result(case(calls["sqrt"], FEW), 100, {"near": 95}),
        Result(case(calls["norm"], FEW), 100, {"near": 50}),
        Result(case(calls["exp"], MANY), 4000, {"near": 1000}),
    ]
    assert report.counts(results).splitlines()[2] == "| One value | 3 | 2 | 1 | 2.95× |"
    assert report.losing_rows(results).splitlines()[4:] == [
        "| `exp` | 100 ns, 0.90× near |  | 4.00 µs, 0.25× near |",
        "| `norm` |  | 100 ns, 0.50× near |  |",
        "",
        "Behind by less than a tenth: `sqrt`.",
    ]


def test_the_command_times_the_rows_that_match(tmp_path):
    arguments = (": to_jpl", "--seconds", 0, "--json", tmp_path / "out")
    process = run_python("-m", "benchmarks.survey", *arguments, cwd=ROOT, PYTHONUTF8="1")
    results = json.loads((tmp_path / "out").read_text())["results"]
    assert [result["table"] for result in results] == ["One value", "8 rows", "4096 rows"]
    assert "| `to_jpl` |" in process.stdout
