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
    features: tuple[str, ...] = ()
    """What the processor must have, as NumPy names it."""


BASELINE = InstructionSet("baseline", 16)
AVX2 = InstructionSet("avx2", 32, ("-mavx2", "-mfma"), ("AVX2", "FMA3"))
AVX512 = InstructionSet(
    "avx512",
    64,
    (*AVX2.flags, "-mavx512f", "-mavx512dq", "-mavx512vl", "-mprefer-vector-width=512"),
    ("AVX512F", "AVX512DQ", "AVX512VL"),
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
MODE_FLAGS = {
    "release": (),
    "quick": ("-Og", "-DQUATC_NO_FORCED_INLINING"),  # for this processor alone
    "checked": (),
    "sanitized": (*SANITIZER_FLAGS, "-DQUATC_NO_FORCED_INLINING"),
}


def target_platform() -> str:
    """Return the platform being built for, which in a cross build is not the host's."""
    architectures = os.environ.get("ARCHFLAGS", "").replace("-arch", "").split()
    if architectures:
        return "macosx-" + (architectures[0] if len(architectures) == 1 else "universal2")
    return sysconfig.get_platform()


def runs_here(isa: InstructionSet) -> bool:
    """Return whether this processor has an instruction set."""
    from numpy._core._multiarray_umath import __cpu_features__

    return all(__cpu_features__.get(feature) for feature in isa.features)


def instruction_sets(platform: str) -> list[InstructionSet]:
    """Return the builds for a platform. `QUATC_BUILD_ISA` keeps just one."""
    if platform.startswith("win"):
        # MSVC has no operators on vector types.
        available = [ONE_LANE]
    elif platform.endswith(("x86_64", "amd64")):
        available = [BASELINE, AVX2, AVX512]
    elif platform.endswith(("aarch64", "arm64", "universal2")):
        available = [BASELINE]
    else:
        available = [ONE_LANE]
    only = os.environ.get("QUATC_BUILD_ISA") or ("native" if build_mode() == "quick" else "")
    if only == "native":
        return [isa for isa in available if runs_here(isa)][-1:]
    chosen = [isa for isa in available if not only or isa.name == only]
    if not chosen:
        names = ", ".join(isa.name for isa in available)
        raise ValueError(f"QUATC_BUILD_ISA must be one of {names} on {platform}, not {only!r}")
    return chosen


def build_mode() -> str:
    """Return `QUATC_BUILD`, one of `MODE_FLAGS`."""
    mode = os.environ.get("QUATC_BUILD") or "release"
    if mode not in MODE_FLAGS:
        raise ValueError(f"QUATC_BUILD must be one of {', '.join(MODE_FLAGS)}, not {mode!r}")
    return mode


def checks_bounds() -> bool:
    """Return whether Cython is to check every index into a memoryview."""
    return build_mode() == "checked"


def compile_flags(compiler_type: str) -> list[str]:
    """Return the flags that every module gets."""
    if compiler_type == "msvc":
        return [*MSVC_FLAGS]
    return [*GNU_FLAGS, *MODE_FLAGS[build_mode()]]


def link_flags(compiler_type: str) -> list[str]:
    """Return the flags that every module is linked with."""
    if compiler_type == "msvc":
        return []
    return ["-pthread", *(SANITIZER_FLAGS if build_mode() == "sanitized" else ())]
