"""The instruction set is fixed at import, so the others get the suite in a process each."""

import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support import ROOT, run_python

from quatc import _kernels
from quatc._core.loader import INSTRUCTION_SET, available_instruction_sets, kernel_modules

pytestmark = pytest.mark.once
REGISTERS = {"baseline": "xmm", "avx2": "ymm", "avx512": "zmm"}


@pytest.mark.starts_first
@pytest.mark.parametrize("isa", [i for i in available_instruction_sets() if i != INSTRUCTION_SET])
def test_the_suite_passes_on(isa):
    arguments = ("-m", "pytest", ROOT / "tests", "-q", "-m", "not once", "-p", "no:cacheprovider")
    assert " passed" in run_python(*arguments, timeout=3000, QUATC_ISA=isa).stdout


@pytest.mark.skipif(not os.environ.get("CIBUILDWHEEL"), reason="not a wheel for release")
def test_a_released_wheel_has_every_vector_kernel():
    _, float64, float32 = kernel_modules("algebra")
    assert float32.lanes == 2 * float64.lanes >= 4
    files = Path(_kernels.__file__).parent.glob("algebra_*_f64.*")
    on_x86 = platform.machine().lower() in ("x86_64", "amd64")
    assert {file.name.split("_")[1] for file in files} == (
        set(REGISTERS) if on_x86 else {"baseline"}
    )


@pytest.mark.skipif(
    platform.system() != "Linux" or platform.machine() != "x86_64" or not shutil.which("objdump"),
    reason="reads x86-64 ELF disassembly",
)
@pytest.mark.release_build
@pytest.mark.parametrize("isa", available_instruction_sets())
def test_all_arithmetic_in_the_kernels_is_packed(isa):
    files = list(Path(_kernels.__file__).parent.glob(f"*_{isa}_f*.so"))
    listing = subprocess.check_output(["objdump", "-d", "--no-show-raw-insn", *files], text=True)
    kernels = re.findall(r"<(\w+_kernel)>:\n(.*?)\n\n", listing, re.DOTALL)
    if not kernels:
        pytest.skip("the modules are stripped")
    product = r"\tv?(?:mul|div|sqrt|fn?m(?:add|sub)\d+)"
    assert [name for name, code in kernels if re.search(product + r"s[sd] ", code)] == []
    assert len(re.findall(rf"{product}p[sd] .*%{REGISTERS[isa]}", listing)) > len(kernels)
