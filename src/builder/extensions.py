"""The extension modules: which there are, and how their C is generated and compiled."""

from __future__ import annotations

import functools
import gc
import os
import runpy
import shutil
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from Cython import Tempita
from Cython.Build import cythonize
from setuptools import Extension
from setuptools.command.build_ext import build_ext

from builder import clang_cl, flags, targets, transposes
from builder.declarations import Topic

SOURCE = Path("src")
GENERATED = Path("build", "generated-checked" if flags.checks_bounds() else "generated")
DECLARATIONS = GENERATED / "declarations"
# Cython writes its C anew whenever a file that it can see changes. We compile a copy that is
# written only if it differs, so that a new comment, say, compiles nothing.
STABLE_SUFFIX = ".stable.c"
# Holds Cython's memoryview support once, instead of in every module.
SHARED_MODULE = "quatc._core.cyutility"
NUMPY_MACROS: list[tuple[str, str | None]] = [
    ("NPY_NO_DEPRECATED_API", "NPY_1_7_API_VERSION"),
    ("NPY_TARGET_VERSION", "NPY_1_21_API_VERSION"),
]
MOST_PROCESSES = 61  # that Windows allows in a pool


@dataclass(frozen=True)
class Variant:
    """One compilation of a topic's kernels."""

    suffix: str
    isa: targets.InstructionSet
    float32: bool = False

    def source(self, topic: Topic) -> str:
        """Return a C file that compiles the topic's one translation as this variant."""
        lines = [
            f"#define PyInit_{topic.name} PyInit_{topic.name}_{self.suffix}",
            "#define QUATC_FLOAT32" * self.float32,
            f"#define QUATC_VECTOR_BYTES {self.isa.vector_bytes}" * bool(self.isa.vector_bytes),
            '#include "always_inline.h"',
            f'#include "{topic.name}{STABLE_SUFFIX}"',
        ]
        return "".join(f"{line}\n" for line in lines if line)


def usable_processors() -> int:
    """Return what quatc will use for threads. The package cannot be imported until it is built."""
    return runpy.run_path("quatc/_core/processors.py")["usable_processors"]()


def topics() -> list[Topic]:
    """Return every topic of the catalogue."""
    paths = sorted((SOURCE / "kernels" / "catalogue").glob("*.py"))
    return [runpy.run_path(str(path))["TOPIC"] for path in paths]


def variants(topic: Topic) -> list[Variant]:
    """Return the scalar build, then each float type for each instruction set."""
    isas, widths = targets.instruction_sets(targets.target_platform()), topic.vector_bits
    vector = [Variant(f"{i.name}_f{bits}", i, bits == 32) for i in isas for bits in widths]
    return [Variant("scalar", targets.ONE_LANE), *vector]


def write_if_changed(path: Path, text: str) -> str:
    """Write a generated file, keeping its time stamp if nothing changed, and return its name."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")
    return str(path)


def kernel_source(topic: Topic) -> str:
    """Fill in the template of loops for one topic, and return the Cython file."""
    template = (SOURCE / "kernels" / "kernels.pyx.in").read_text(encoding="utf-8")
    path = GENERATED / topic.name / f"{topic.name}.pyx"
    return write_if_changed(path, Tempita.sub(template, topic=topic))


def kernel_extensions(topic: Topic) -> list[Extension]:
    """Generate a topic's C files and return one module for each of its variants."""
    folder = GENERATED / topic.name
    header = transposes.header(topic.widths, topic.strided_widths)
    shuffles = write_if_changed(folder / "transposes.h", header)
    return [
        Extension(
            f"quatc._kernels.{topic.name}_{variant.suffix}",
            [write_if_changed(folder / f"{variant.suffix}.c", variant.source(topic))],
            depends=[str(folder / f"{topic.name}{STABLE_SUFFIX}"), shuffles],
            extra_compile_args=[*variant.isa.flags],
        )
        for variant in variants(topic)
    ]


def handwritten_sources() -> list[Path]:
    """Return the Cython modules that are not generated."""
    return sorted(SOURCE.glob("*/*.pyx"))


def module_name(path: Path) -> str:
    """Return the module that a hand-written source becomes: `src/a/b.pyx` is `quatc._a.b`."""
    return f"quatc._{path.parent.name}.{path.stem}"


def stage_declarations() -> None:
    """Copy each module's `.pxd` to where Cython looks for it, which is under its dotted name."""
    for source in handwritten_sources():
        if (declarations := source.with_suffix(".pxd")).exists():
            staged = DECLARATIONS.joinpath(*module_name(source).split(".")).with_suffix(".pxd")
            write_if_changed(staged, declarations.read_text(encoding="utf-8"))


def translate(name: str, source: str | None) -> str:
    """Run Cython on one module, if it is out of date, and return the C file."""
    checked = flags.checks_bounds()
    handwritten = source is None or Path(source).is_relative_to(SOURCE)
    (extension,) = cythonize(
        [Extension(name, [source or str(GENERATED / "cyutility.c")])],
        build_dir=str(GENERATED) if source and handwritten else None,
        include_path=[str(SOURCE), str(DECLARATIONS)],
        shared_utility_qualified_name=SHARED_MODULE,
        quiet=True,
        compiler_directives={
            "language_level": 3,
            "boundscheck": checked,
            "initializedcheck": checked,
            "wraparound": False,
            "cdivision": True,
            "freethreading_compatible": True,
            "emit_code_comments": False,
            "autotestdict": False,
        },
    )
    fresh = Path(extension.sources[0])
    return write_if_changed(fresh.with_suffix(STABLE_SUFFIX), fresh.read_text(encoding="utf-8"))


class BuildExtensions(build_ext):
    """Generates the sources, then compiles them on every core with the compiler's own flags."""

    def run(self) -> None:
        """Build, then put the formulas beside the modules, for other people's `cimport quatc`."""
        super().run()
        package = Path(self.get_ext_fullpath(SHARED_MODULE)).parents[1]
        shutil.copytree(SOURCE / "math", package / "_math", dirs_exist_ok=True)
        self.remove_other_kernels(package / "_kernels")

    def remove_other_kernels(self, folder: Path) -> None:
        """Delete what an earlier build left for other instruction sets, as it is out of date."""
        built = {Path(self.get_ext_fullpath(extension.name)).name for extension in self.extensions}
        for path in folder.glob("*" + self.get_ext_filename("_").removeprefix("_")):
            if path.name not in built:
                path.unlink()

    def build_extensions(self) -> None:
        """Build all modules."""
        compiler = self.choose_compiler()
        self.parallel = self.parallel or usable_processors()
        self.translate_all()
        headers = [str(path) for path in SOURCE.rglob("*.h")]
        # Changing the mode, or to or from clang-cl, then rebuilds every module.
        stamp = flags.build_mode() + " with clang-cl" * (compiler == "clang-cl")
        mode = write_if_changed(Path("build", "mode"), stamp)
        for extension in self.extensions:
            extension.depends += [*headers, mode]
            extension.include_dirs += [*sorted({os.path.dirname(h) for h in headers})]
            extension.include_dirs.append(np.get_include())
            extension.define_macros += NUMPY_MACROS
            extension.extra_compile_args = flags.compile_flags(
                compiler, extension.extra_compile_args
            )
            extension.extra_link_args += flags.link_flags(compiler)
        super().build_extensions()

    def choose_compiler(self) -> str:
        """Switch to clang-cl where it is to be used, and return the compiler's type."""
        platform = targets.target_platform()
        if program := clang_cl.find(platform):
            clang_cl.swap_into(self.compiler, program, platform)
            return "clang-cl"
        return self.compiler.compiler_type

    def translate_all(self) -> None:
        """Fill in the sources of the modules that `extensions` named."""
        stage_declarations()
        by_name = {extension.name: extension for extension in self.extensions}
        plain: dict[str, str | None] = {SHARED_MODULE: None}
        plain |= {module_name(path): str(path) for path in handwritten_sources()}
        kernels = {}
        for topic in topics():
            for made in kernel_extensions(topic):
                named = by_name[made.name]
                named.sources, named.depends = made.sources, made.depends
                named.extra_compile_args = made.extra_compile_args
            kernels[f"quatc._kernels.{topic.name}"] = kernel_source(topic)
        jobs = plain | kernels
        # Frequent searches for garbage would take a fifth of Cython's time.
        seldom = functools.partial(gc.set_threshold, 1_000_000)
        with ProcessPoolExecutor(
            min(usable_processors(), MOST_PROCESSES), initializer=seldom
        ) as pool:
            translated = dict(zip(jobs, pool.map(translate, jobs, jobs.values()), strict=True))
        for name in plain:
            by_name[name].sources = [translated[name]]


def extensions() -> list[Extension]:
    """Name every module. Sources come later, so that reading the metadata runs no Cython."""
    names = [SHARED_MODULE, *map(module_name, handwritten_sources())]
    names += [f"quatc._kernels.{t.name}_{v.suffix}" for t in topics() for v in variants(t)]
    return [Extension(name, []) for name in names]
