"""Which builds of the kernels a platform gets."""

from __future__ import annotations

import os
import sysconfig
from dataclasses import dataclass

from builder import clang_cl
from builder.flags import build_mode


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

# Visual Studio's prompts, and cibuildwheel, name the target of a cross build in this way.
VISUAL_STUDIO_TARGETS = {"x86": "win32", "x64": "win-amd64", "arm64": "win-arm64"}


def target_platform() -> str:
    """Return the platform being built for, which in a cross build is not the host's."""
    host = sysconfig.get_platform()
    if host.startswith("win"):
        return VISUAL_STUDIO_TARGETS.get(os.environ.get("VSCMD_ARG_TGT_ARCH", ""), host)
    architectures = os.environ.get("ARCHFLAGS", "").replace("-arch", "").split()
    if architectures:
        return "macosx-" + (architectures[0] if len(architectures) == 1 else "universal2")
    return host


def runs_here(isa: InstructionSet) -> bool:
    """Return whether this processor has an instruction set."""
    from numpy._core._multiarray_umath import __cpu_features__

    return all(__cpu_features__.get(feature) for feature in isa.features)


def available_instruction_sets(platform: str) -> list[InstructionSet]:
    """Return what a platform and its compiler allow, slowest first."""
    if platform.startswith("win") and not clang_cl.find(platform):
        return [ONE_LANE]
    # GCC misaligns AVX values on Windows' stack, and a universal2 build gives both of its
    # processors the same flags.
    if platform.startswith("mingw_x86_64") or platform.endswith("universal2"):
        return [BASELINE]
    if platform.endswith(("x86_64", "amd64")):
        return [BASELINE, AVX2, AVX512]
    return [BASELINE] if platform.endswith(("aarch64", "arm64")) else [ONE_LANE]


def instruction_sets(platform: str) -> list[InstructionSet]:
    """Return the builds for a platform, or those that `QUATC_BUILD_ISA` keeps.

    It names one, or is `runnable` for all that this processor has, or `native` for the best.
    """
    available = available_instruction_sets(platform)
    only = os.environ.get("QUATC_BUILD_ISA") or ("native" if build_mode() == "quick" else "")
    if only in ("runnable", "native"):
        runnable = [isa for isa in available if runs_here(isa)]
        return runnable[-1:] if only == "native" else runnable
    chosen = [isa for isa in available if not only or isa.name == only]
    if not chosen:
        names = ", ".join(["native", "runnable", *(isa.name for isa in available)])
        raise ValueError(f"QUATC_BUILD_ISA must be one of {names} on {platform}, not {only!r}")
    return chosen
