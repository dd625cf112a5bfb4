"""Fail if a package of a `pylock.toml`, the argument, has no wheel for one of the targets.

The targets are cibuildwheel's identifiers, such as `cp314t-win_arm64`, on standard input.
"""

import sys
from pathlib import Path
from urllib.parse import unquote

import tomllib
from packaging import tags
from packaging.markers import Marker
from packaging.utils import parse_wheel_filename

# The platform tags that cibuildwheel's images and the runners accept.
SYSTEMS = {
    "manylinux": ["manylinux2014", *(f"manylinux_2_{minor}" for minor in range(17, 29))],
    "musllinux": ["musllinux_1_1", "musllinux_1_2"],
    "win": ["win"],
}
MACOS = (15, 0)
SYS_PLATFORMS = {"manylinux": "linux", "musllinux": "linux", "macosx": "darwin", "win": "win32"}


def lacking(target: str, packages: list[dict]) -> list[str]:
    """Return the packages that a target needs, and that have no wheel for it."""
    abi, _, platform = target.partition("-")
    system, _, processor = platform.partition("_")
    minor = int(abi.removeprefix("cp3").removesuffix("t"))
    if system == "macosx":
        platforms = list(tags.mac_platforms(MACOS, processor))
    else:
        platforms = [f"{name}_{processor}" for name in SYSTEMS[system]]
    accepted = {
        *tags.cpython_tags((3, minor), [abi], platforms),
        *tags.compatible_tags((3, minor), f"cp3{minor}", platforms),
    }
    environment = {
        "python_version": f"3.{minor}",
        "python_full_version": f"3.{minor}.0",
        "sys_platform": SYS_PLATFORMS[system],
    }

    def is_needed(package: dict) -> bool:
        return "marker" not in package or Marker(package["marker"]).evaluate(environment)

    def has_wheel(package: dict) -> bool:
        names = (unquote(wheel["url"].rpartition("/")[2]) for wheel in package.get("wheels", []))
        return any(parse_wheel_filename(name)[3] & accepted for name in names)

    return [f"{p['name']} {p['version']}" for p in packages if is_needed(p) and not has_wheel(p)]


if __name__ == "__main__":
    locked = tomllib.loads(Path(sys.argv[1]).read_text("utf-8"))["packages"]
    missing = {target: lacking(target, locked) for target in sys.stdin.read().split()}
    report = [f"{target} lacks {', '.join(names)}" for target, names in missing.items() if names]
    sys.exit("\n".join(report) or None)
