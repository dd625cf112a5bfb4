"""Times the entries of a case in alternation, after checking that they agree."""

from __future__ import annotations

import math
import statistics
import time
import timeit
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

import quatc
from benchmarks.case import IMPORTS, Case, Entry

# Many short samples find the quiet moments of a noisy machine.
SAMPLE_SECONDS = 2e-3
FEWEST_ROUNDS = 3
# A peer this far behind the best one cannot win, so it is not timed further.
HOPELESS = 5
IDLE_SECONDS = 0.01


@dataclass(frozen=True)
class Result:
    """The best time a row, in nanoseconds, of quatc and of each peer that is installed."""

    case: Case
    ours: float
    peers: dict[str, float]

    @property
    def fastest_peer(self) -> str | None:
        """The peer to beat."""
        return min(self.peers, key=self.peers.__getitem__, default=None)

    @property
    def ratio(self) -> float | None:
        """The fastest peer's time over ours."""
        return min(self.peers.values()) / self.ours if self.peers else None

    @property
    def met(self) -> bool | None:
        """Whether the target is met, if there is one to judge by."""
        if self.case.limit is not None and self.ours <= self.case.limit:
            return True
        if self.case.target is None or self.ratio is None:
            return None if self.case.limit is None else False
        return self.ratio >= self.case.target


@dataclass(frozen=True)
class Mean:
    """The geometric mean of the ratios of a group of cases."""

    table: str
    group: str
    target: float
    ratio: float

    @property
    def met(self) -> bool:
        """Whether the target is met."""
        return self.ratio >= self.target


def means(results: Iterable[Result]) -> list[Mean]:
    """Return the mean of each group that has a target, over the cases that had a peer."""
    groups: dict[tuple[str, str, float], list[float]] = {}
    for result in results:
        case = result.case
        if case.mean_target and result.ratio:
            groups.setdefault((case.table, case.group, case.mean_target), []).append(result.ratio)
    return [Mean(*key, statistics.geometric_mean(ratios)) for key, ratios in groups.items()]


class Runner:
    """An entry, set up and ready to time."""

    def __init__(self, entry: Entry, data: Mapping[str, Any]) -> None:
        self.entry = entry
        self.names: dict[str, Any] = {"np": np, **data}
        exec(f"{IMPORTS[entry.library]}\n{entry.setup}", self.names)
        self.names["result"] = eval(entry.statement, self.names)
        self.timer = timeit.Timer(entry.statement, globals=self.names)
        self.best = math.inf
        self.calls = 1

    def take_answer(self) -> Any:
        """Return the result in the common form, and let go of it."""
        answer = eval(self.entry.answer, self.names)
        del self.names["result"]
        return answer

    def sample(self) -> None:
        """Time one short burst of calls."""
        if self.entry.times_itself:
            self.best = min(self.best, eval(self.entry.statement, self.names))
            return
        self.best = min(self.best, self.timer.timeit(self.calls) / self.calls)
        self.calls = max(1, round(SAMPLE_SECONDS / self.best))


def wait_for_idle_threads() -> None:
    """Wait out a peer's OpenBLAS or OpenMP threads, which spin after its call and hold a core."""
    for _ in range(100):
        used = time.process_time()
        time.sleep(IDLE_SECONDS)
        if time.process_time() - used < IDLE_SECONDS / 10:
            return


def measure(case: Case, seconds: float, missing: set[str]) -> Result:
    """Measure a case for about so long, adding the peers that are not installed to `missing`."""
    default_threads = quatc.get_num_threads()
    quatc.set_num_threads(case.threads or default_threads)
    try:
        ours, peers = _prepare(case, missing)
        deadline, rounds = timeit.default_timer() + seconds, 0
        while rounds < FEWEST_ROUNDS or timeit.default_timer() < deadline:
            if case.threads != 1 and any(peer.entry.library != "quatc" for peer in peers):
                wait_for_idle_threads()
            leader = min((peer.best for peer in peers), default=math.inf)
            for runner in [ours, *(p for p in peers if rounds < 2 or p.best < HOPELESS * leader)]:
                runner.sample()
            rounds += 1
    finally:
        quatc.set_num_threads(default_threads)
    times: dict[str, float] = {}
    for peer in sorted(peers, key=lambda peer: peer.best):
        times.setdefault(peer.entry.label or peer.entry.library, peer.best / case.rows * 1e9)
    return Result(case, ours.best / case.rows * 1e9, times)


def _prepare(case: Case, missing: set[str]) -> tuple[Runner, list[Runner]]:
    data = case.data()
    ours = Runner(case.ours, data)
    expected = ours.take_answer()
    peers = []
    for entry in case.peers:
        try:
            peer = Runner(entry, data)
        except (ImportError, AttributeError, NameError, TypeError) as error:
            reason = "not installed" if isinstance(error, ImportError) else f"{case.name}: {error}"
            missing.add(f"{entry.library} ({reason})")
            continue
        answer = peer.take_answer()
        difference = case.difference(expected, answer) if case.difference else 0
        if not difference <= case.tolerance:
            raise AssertionError(f"{case.name}: {entry.library} differs by {difference:.2g}")
        peers.append(peer)
    return ours, peers
