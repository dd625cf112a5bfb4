"""Compiling on Windows with clang-cl, as MSVC has no operators on vector types.

clang-cl takes MSVC's command line, headers and libraries. So setuptools finds Visual Studio and
links as usual, and only the compiler's program is swapped.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# The target is always named, as an ARM64 machine may run an x86-64 Python or an x86-64 Clang.
TARGETS = {"win-amd64": "x86_64-pc-windows-msvc", "win-arm64": "aarch64-pc-windows-msvc"}
CHOICES = ("clang-cl", "default")


def folders_to_search() -> Iterator[Path]:
    """Yield the PATH, then where the installers of LLVM and of Visual Studio put clang-cl."""
    yield from map(Path, filter(None, os.environ.get("PATH", "").split(os.pathsep)))
    host = "ARM64" if os.environ.get("PROCESSOR_ARCHITECTURE") == "ARM64" else "x64"
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if programs := os.environ.get(variable):
            yield Path(programs, "LLVM", "bin")
            yield from sorted(
                Path(programs).glob(f"Microsoft Visual Studio/*/*/VC/Tools/Llvm/{host}/bin")
            )


def find(platform: str) -> Path | None:
    """Return the clang-cl to build with, or None to keep the compiler that setuptools chooses.

    It is used wherever it is found, unless `QUATC_BUILD_COMPILER` insists on it or on the default.
    """
    choice = os.environ.get("QUATC_BUILD_COMPILER")
    if choice and choice not in CHOICES:
        raise ValueError(f"QUATC_BUILD_COMPILER must be {' or '.join(CHOICES)}, not {choice!r}")
    if platform not in TARGETS or choice == "default":
        return None
    programs = (folder / "clang-cl.exe" for folder in folders_to_search())
    program = next(filter(os.path.isfile, programs), None)
    if choice and program is None:
        raise FileNotFoundError(
            "QUATC_BUILD_COMPILER asks for clang-cl, which was not found. Install LLVM, or put "
            "the folder of clang-cl.exe on the PATH."
        )
    return program


def swap_into(compiler: Any, program: Path, platform: str) -> None:
    """Make setuptools' driver for MSVC call clang-cl."""
    if compiler.compiler_type != "msvc":
        raise ValueError(
            f"clang-cl cannot stand in for {compiler.compiler_type}. "
            "Set QUATC_BUILD_COMPILER=default to build without it."
        )
    # Left to itself, it would do this at the first file, and choose cl.exe again.
    if not compiler.initialized:
        compiler.initialize(platform)
    compiler.cc = str(program)
    # setuptools passes Microsoft's headers with -I, where their <immintrin.h> would hide Clang's.
    # Naming the same folders as system folders moves them behind Clang's own.
    system = [f"/imsvc{folder}" for folder in type(compiler).include_dirs]
    for options in (compiler.compile_options, compiler.compile_options_debug):
        options[:] = [option for option in options if option != "/GL"]  # MSVC's alone
        options += [f"--target={TARGETS[platform]}", *system]
