"""The kinds of build, and the flags that each compiler gets for them."""

from __future__ import annotations

import os

# No -ffast-math: the formulas rely on NaN, on infinity and on the order of their operations.
MATH_FLAGS = ("-fno-math-errno", "-fno-trapping-math")
GNU_FLAGS = (
    *("-O2", "-g0", *MATH_FLAGS),
    # Both compilers then fuse products with sums. Given -ffp-contract=fast, Clang would fuse other
    # ones in each copy of a loop, and the last bit would depend on an array's layout.
    "-std=gnu11",
    "-Wno-unused-function",  # Cython writes converters that nothing calls
)
MSVC_FLAGS = ("/O2", "/std:c11", "/utf-8")
SANITIZER_FLAGS = ("-g1", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
MODE_FLAGS = {
    "release": (),
    "quick": ("-Og", "-DQUATC_NO_FORCED_INLINING", "-include", "few_intrinsics.h"),
    "checked": (),
    "sanitized": (*SANITIZER_FLAGS, "-DQUATC_NO_FORCED_INLINING"),
}


def build_mode() -> str:
    """Return `QUATC_BUILD`, one of `MODE_FLAGS`."""
    mode = os.environ.get("QUATC_BUILD") or "release"
    if mode not in MODE_FLAGS:
        raise ValueError(f"QUATC_BUILD must be one of {', '.join(MODE_FLAGS)}, not {mode!r}")
    return mode


def checks_bounds() -> bool:
    """Return whether Cython is to check every index into a memoryview."""
    return build_mode() == "checked"


def compile_flags(compiler: str, instruction_set_flags: list[str]) -> list[str]:
    """Return a module's flags, for `clang-cl` or for one of setuptools' types of compiler."""
    if compiler == "msvc":
        return [*MSVC_FLAGS]
    if compiler == "clang-cl":
        own = [*instruction_set_flags, *MATH_FLAGS, "-ffp-contract=on", "-Wno-unused-function"]
        return [*MSVC_FLAGS, *(f"/clang:{flag}" for flag in own)]
    return [*instruction_set_flags, *GNU_FLAGS, *MODE_FLAGS[build_mode()]]


def link_flags(compiler: str) -> list[str]:
    """Return the flags that every module is linked with."""
    if compiler in ("msvc", "clang-cl"):
        return []
    return ["-pthread", *(SANITIZER_FLAGS if build_mode() == "sanitized" else ())]
