"""Which compiler and kernels a platform gets. `.ci/check-windows` runs the Windows build itself."""

import sys
import sysconfig
from types import SimpleNamespace

import pytest
from support import ROOT

sys.path.append(str(ROOT / "src"))

from builder import clang_cl, targets

pytestmark = pytest.mark.once
X86 = [16, 32, 64]
ONE_LANE = [0]


@pytest.fixture(autouse=True)
def bare_machine(monkeypatch, tmp_path):
    for name in ["BUILD", "BUILD_ISA", "BUILD_COMPILER"]:
        monkeypatch.delenv(f"QUATC_{name}", raising=False)
    for name in ["ARCHFLAGS", "VSCMD_ARG_TGT_ARCH", "PROGRAMFILES(X86)"]:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "on the path"))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    monkeypatch.setenv("PROCESSOR_ARCHITECTURE", "AMD64")


def install_clang_cl(folder):
    folder.mkdir(parents=True)
    (folder / "clang-cl.exe").touch()
    return folder / "clang-cl.exe"


def vector_bytes(platform):
    return [isa.vector_bytes for isa in targets.instruction_sets(platform)]


@pytest.mark.parametrize(
    ("platform", "without", "with_clang_cl"),
    [
        ("win-amd64", ONE_LANE, X86),
        ("win-arm64", ONE_LANE, [16]),
        ("win32", ONE_LANE, ONE_LANE),
        ("mingw_x86_64", [16], [16]),
        ("linux-x86_64", X86, X86),
        ("linux-aarch64", [16], [16]),
        ("linux-riscv64", ONE_LANE, ONE_LANE),
        ("macosx-10.13-universal2", [16], [16]),
    ],
)
def test_the_kernels_of_a_platform(platform, without, with_clang_cl, tmp_path):
    assert vector_bytes(platform) == without
    install_clang_cl(tmp_path / "on the path")
    assert vector_bytes(platform) == with_clang_cl


def test_clang_cl_is_taken_from_the_path_then_llvm_then_visual_studio(tmp_path):
    tools = "Microsoft Visual Studio/2022/Community/VC/Tools/Llvm"
    install_clang_cl(tmp_path / tools / "ARM64/bin")  # which this machine could not run
    assert clang_cl.find("win-amd64") is None
    for folder in [f"{tools}/x64/bin", "LLVM/bin", "on the path"]:
        program = install_clang_cl(tmp_path / folder)
        assert clang_cl.find("win-amd64") == program


def test_insisting_on_clang_cl_fails_until_it_is_installed(monkeypatch, tmp_path):
    monkeypatch.setenv("QUATC_BUILD_COMPILER", "clang-cl")
    with pytest.raises(FileNotFoundError, match="Install LLVM"):
        vector_bytes("win-amd64")
    install_clang_cl(tmp_path / "LLVM/bin")
    assert vector_bytes("win-amd64") == X86


def test_another_compiler_is_told_how_to_do_without_clang_cl(monkeypatch, tmp_path):
    program = install_clang_cl(tmp_path / "LLVM/bin")
    with pytest.raises(ValueError, match="QUATC_BUILD_COMPILER=default"):
        clang_cl.swap_into(SimpleNamespace(compiler_type="mingw32"), program, "win-amd64")
    monkeypatch.setenv("QUATC_BUILD_COMPILER", "default")
    assert clang_cl.find("win-amd64") is None
    assert vector_bytes("win-amd64") == ONE_LANE


def test_an_unknown_compiler_is_refused(monkeypatch):
    monkeypatch.setenv("QUATC_BUILD_COMPILER", "clang")
    with pytest.raises(ValueError, match="must be clang-cl or default, not 'clang'"):
        vector_bytes("win-amd64")


@pytest.mark.parametrize(
    ("host", "variable", "value", "expected"),
    [
        ("macosx-10.13-universal2", "ARCHFLAGS", "-arch x86_64", X86),
        ("macosx-10.13-x86_64", "ARCHFLAGS", "-arch arm64 -arch x86_64", [16]),
        ("win-amd64", "VSCMD_ARG_TGT_ARCH", "arm64", [16]),
    ],
)
def test_the_target_decides_and_not_the_host(
    host, variable, value, expected, monkeypatch, tmp_path
):
    install_clang_cl(tmp_path / "on the path")
    monkeypatch.setattr(sysconfig, "get_platform", lambda: host)
    monkeypatch.setenv(variable, value)
    assert vector_bytes(targets.target_platform()) == expected


@pytest.mark.parametrize(
    ("choice", "expected"), [("native", [32]), ("runnable", [16, 32]), ("avx512", [64])]
)
def test_a_build_may_keep_some_instruction_sets(choice, expected, monkeypatch):
    monkeypatch.setattr(targets, "runs_here", lambda isa: isa is not targets.AVX512)
    monkeypatch.setenv("QUATC_BUILD_ISA", choice)
    assert vector_bytes("linux-x86_64") == expected
