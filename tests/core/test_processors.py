"""CPU quotas, read from files that are laid out as Linux lays them out."""

import os
import sys

import pytest

from quatc._core.processors import usable_processors

pytestmark = [
    pytest.mark.once,
    pytest.mark.skipif(sys.platform == "win32", reason="writes POSIX paths"),
]
VISIBLE = 64
V1 = "33 32 0:30 {root} {folder} rw,relatime shared:5 - cgroup cgroup rw,cpu,cpuacct"
V2 = "42 32 0:39 {root} {folder} rw,relatime - cgroup2 cgroup2 rw,nsdelegate"
OTHER_MOUNTS = """\
23 1 254:0 / / rw,relatime - ext4 /dev/vda rw
35 32 0:32 / /nowhere rw,relatime - cgroup cgroup rw,cpuset
"""


def v1_quota(group, time, period=100_000):
    return {f"{group}/cpu.cfs_quota_us": time, f"{group}/cpu.cfs_period_us": period}


@pytest.fixture
def count(tmp_path, monkeypatch):
    """Return the processors of a process in some groups, on a machine with many."""
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(VISIBLE), raising=False)

    def count(mount, groups, files, root="/"):
        folder = tmp_path / "control groups"
        mount = mount.format(root=root, folder=str(folder).replace(" ", r"\040"))
        (tmp_path / "mountinfo").write_text(f"{OTHER_MOUNTS}{mount}\n")
        (tmp_path / "cgroup").write_text(f"{groups}\n")
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(f"{text}\n")
        return usable_processors(str(tmp_path))

    return count


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ("400000 100000", 4),
        ("150000 100000", 2),
        ("1000 100000", 1),
        ("150000 50000", 3),
        ("max 100000", VISIBLE),
        ("99900000 100000", VISIBLE),
        *((damaged, VISIBLE) for damaged in ["", "5", "5 0", "1 2 3"]),
    ],
)
def test_a_container_on_version_2(count, limit, expected):
    assert count(V2, "0::/", {"cpu.max": limit}) == expected


@pytest.mark.parametrize(("time", "expected"), [(250_000, 3), (-1, VISIBLE)])
def test_a_container_on_version_1_sees_its_own_group_at_the_mount_point(count, time, expected):
    groups = "4:cpu,cpuacct:/docker/abc\n3:cpuset:/elsewhere\n0::/"
    assert count(V1, groups, v1_quota(".", time), root="/docker/abc") == expected


@pytest.mark.parametrize(
    ("parent", "own"), [(200_000, "max"), (200_000, 800_000), ("max", 200_000)]
)
def test_the_tightest_group_on_the_way_up_binds(count, parent, own):
    files = {"pod/cpu.max": f"{parent} 100000", "pod/a:b/cpu.max": f"{own} 100000"}
    assert count(V2, "0::/pod/a:b", {**files, "other/cpu.max": "100000 100000"}) == 2


def test_version_1_binds_when_both_are_mounted(count):
    assert count(f"{V2}\n{V1}", "1:cpu,cpuacct:/job\n0::/", v1_quota("job", 500_000)) == 5


@pytest.mark.parametrize(("groups", "root"), [("0::/mine", "/theirs"), ("0::/../mine", "/")])
def test_the_quota_of_a_group_that_we_are_not_in_is_ignored(count, groups, root):
    assert count(V2, groups, {"cpu.max": "100000 100000"}, root) == VISIBLE


@pytest.mark.usefixtures("count")
def test_a_system_without_control_groups(tmp_path):
    assert usable_processors(str(tmp_path)) == VISIBLE
