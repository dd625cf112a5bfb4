"""Give the packages of a Windows Python the complex functions that Wine 8 has only as stubs.

NumPy 2 aborts without them. This builds a library that takes them from MinGW and everything else
from Wine, and writes its name over that of the math library in each binary that needs them.
"""

import re
import subprocess
import sys
from pathlib import Path

ORIGINAL = "api-ms-win-crt-math-l1-1-0.dll"
REPLACEMENT = "wine-missing-complex-maths.dll"  # of the same length
COMPLEX = re.compile(
    r"(c(?:real|imag|abs|arg|onj|proj|sqrt|exp|log|log10|pow|a?(?:sin|cos|tan)h?))([fl]?)"
)


def math_imports(binary: Path) -> set[str]:
    """Return the functions that a binary takes from the math library."""
    listing = subprocess.check_output(["llvm-readobj-19", "--coff-imports", binary], text=True)
    block = listing.partition(f"Name: {ORIGINAL}")[2].partition("}")[0]
    return set(re.findall(r"Symbol: (\w+)", block))


def export(name: str) -> str:
    """Return the line of a module-definition file that says where a function comes from."""
    if not (match := COMPLEX.fullmatch(name)):
        return f"{name} = ucrtbase.{name}"
    # Microsoft's long double is a double, and MinGW's is not.
    return f"{name} = {match[1]}" if match[2] == "l" else name


def main(python: Path) -> None:
    """Build the library in the folder of a Python, and patch that Python's packages."""
    files = (python / "Lib" / "site-packages").rglob("*")
    imports = {path: math_imports(path) for path in files if path.suffix in (".pyd", ".dll")}
    needy = {path: names for path, names in imports.items() if any(map(COMPLEX.fullmatch, names))}
    exports = python / "exports.def"
    exports.write_text("\n".join(["EXPORTS", *map(export, sorted(set().union(*needy.values())))]))
    compiler = ["x86_64-w64-mingw32-gcc", "-shared", "-static-libgcc"]
    subprocess.check_call([*compiler, exports, "-o", python / REPLACEMENT, "-lmingwex"])
    for path in needy:
        path.write_bytes(path.read_bytes().replace(ORIGINAL.encode(), REPLACEMENT.encode()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
