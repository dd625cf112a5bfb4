"""Which builds of the kernels a platform gets, and the flags for each compiler."""

from __future__ import annotations

import os
import sysconfig
from dataclasses import dataclass


@dataclass(frozen=True)
class InstructionSet:
    """One vector build of the kernels."""

    name: str
    vector_bytes: int
    flags: tuple[str, ...] = ()


BASELINE = InstructionSet("baseline", 16)
AVX2 = InstructionSet("avx2", 32, ("-mavx2", "-mfma"))
AVX512 = InstructionSet(
    "avx512",
    64,
    (*AVX2.flags, "-mavx512f", "-mavx512dq", "-mavx512vl", "-mprefer-vector-width=512"),
)
ONE_LANE = InstructionSet("baseline", 0)

# No -ffast-math: the formulas rely on NaN, on infinity and on the order of their operations.
GNU_FLAGS = (
    *("-O2", "-g0", "-fno-math-errno", "-fno-trapping-math"),
    # Both compilers then fuse products with sums. Given -ffp-contract=fast, Clang would fuse other
    # ones in each copy of a loop, and the last bit would depend on an array's layout.
    "-std=gnu11",
    "-Wno-unused-function",  # Cython writes converters that nothing calls
)
MSVC_FLAGS = ("/O2", "/std:c11", "/utf-8")
SANITIZER_FLAGS = ("-g1", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")


def target_platform() -> str:
    """Return the platform being built for, which in a cross build is not the host's."""
    architectures = os.environ.get("ARCHFLAGS", "").replace("-arch", "").split()
    if architectures:
        return "macosx-" + (architectures[0] if len(architectures) == 1 else "universal2")
    return sysconfig.get_platform()


def instruction_sets(platform: str) -> list[InstructionSet]:
    """Return the builds for a platform. `QUATC_BUILD_ISA` keeps just one, for a quick build."""
    if platform.startswith("win"):
        # MSVC has no operators on vector types.
        available = [ONE_LANE]
    elif platform.endswith(("x86_64", "amd64")):
        available = [BASELINE, AVX2, AVX512]
    elif platform.endswith(("aarch64", "arm64", "universal2")):
        available = [BASELINE]
    else:
        available = [ONE_LANE]
    only = os.environ.get("QUATC_BUILD_ISA")
    chosen = [isa for isa in available if not only or isa.name == only]
    if not chosen:
        names = ", ".join(isa.name for isa in available)
        raise ValueError(f"QUATC_BUILD_ISA must be one of {names} on {platform}, not {only!r}")
    return chosen


def build_mode() -> str:
    """Return `QUATC_BUILD`: `release`, `checked` (bounds checks) or `sanitized` (ASan, UBSan)."""
    mode = os.environ.get("QUATC_BUILD") or "release"
    if mode not in {"release", "checked", "sanitized"}:
        raise ValueError(f"QUATC_BUILD must be release, checked or sanitized, not {mode!r}")
    return mode


def compile_flags(compiler_type: str) -> list[str]:
    """Return the flags that every module gets."""
    if compiler_type == "msvc":
        return [*MSVC_FLAGS]
    return [*GNU_FLAGS, *(SANITIZER_FLAGS if build_mode() == "sanitized" else ())]


def link_flags(compiler_type: str) -> list[str]:
    """Return the flags that every module is linked with."""
    if compiler_type == "msvc":
        return []
    return ["-pthread", *(SANITIZER_FLAGS if build_mode() == "sanitized" else ())]
