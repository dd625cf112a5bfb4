import os
import shutil
from pathlib import Path

import pytest
from support import run_python

import quatc
from quatc._core import settings
from quatc._core.loader import INSTRUCTION_SET, available_instruction_sets

pytestmark = pytest.mark.once
PRINT_THREADS = ("-c", "import quatc; print(quatc.get_num_threads())")


@pytest.mark.parametrize("isa", available_instruction_sets())
def test_only_the_chosen_kernels_are_loaded(isa):
    code = "import quatc, sys; quatc.show_config(); print([m for m in sys.modules if '_f64' in m])"
    report = run_python("-c", code, QUATC_ISA=isa).stdout
    assert f"instruction set: {isa}" in report
    assert report.count("_f64") == report.count(f"{isa}_f64") > 0


def test_show_config_names_the_path_in_use(capsys):
    quatc.show_config()
    report = capsys.readouterr().out
    assert f"instruction set: {INSTRUCTION_SET}" in report
    assert ("no vector kernels" in report) == ("per instruction: 1 in float64" in report)


@pytest.mark.parametrize(("own", "openmp", "expected"), [("3", "5", 3), ("", "5,2", 5)])
def test_threads_follow_the_environment(own, openmp, expected):
    process = run_python(*PRINT_THREADS, QUATC_NUM_THREADS=own, OMP_NUM_THREADS=openmp)
    assert int(process.stdout) == expected


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs processor affinity")
def test_threads_follow_the_affinity():
    pin = "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); "
    process = run_python("-c", pin + PRINT_THREADS[1], QUATC_NUM_THREADS="", OMP_NUM_THREADS="")
    assert int(process.stdout) == 1


@pytest.mark.parametrize("variable", ["QUATC_ISA", "QUATC_NUM_THREADS"])
def test_a_bad_setting_is_named(variable):
    assert (
        f"{variable} must be" in run_python(*PRINT_THREADS, check=False, **{variable: "x"}).stderr
    )


def test_set_num_threads_checks_its_argument():
    with pytest.raises(ValueError, match="at least 1"):
        quatc.set_num_threads(0)
    with pytest.raises(TypeError):
        quatc.set_num_threads(1.5)


def test_get_include_holds_the_headers():
    assert (Path(quatc.get_include()) / "lanes.h").is_file()


def test_an_unbuilt_tree_says_how_to_build_it(tmp_path):
    unbuilt = shutil.ignore_patterns("*.so", "*.pyd")
    shutil.copytree(Path(quatc.__file__).parent, tmp_path / "quatc", ignore=unbuilt)
    # Without site, no editable install can supply the missing modules.
    process = run_python("-S", "-c", "import quatc", cwd=tmp_path, check=False)
    assert "pip install -e ." in process.stderr


def test_the_default_threads_are_the_usable_processors(monkeypatch):
    monkeypatch.delenv("QUATC_NUM_THREADS", raising=False)
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    monkeypatch.setattr(settings, "usable_processors", lambda: 37)
    assert settings._default_num_threads() == 37
