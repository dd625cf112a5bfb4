import os

import numpy as np
import pytest
from scipy import stats
from support import assert_close, run_python

import quatc


def test_identity():
    assert_close(quatc.identity((2, 3)), np.tile([1, 0, 0, 0], (2, 3, 1)), 0)
    assert_close(quatc.xyzw.identity(2), [[0, 0, 0, 1]] * 2, 0)


def test_random_rotations_are_uniform():
    q = quatc.random(20_000, rng=1)
    assert_close(np.linalg.norm(q, axis=1), np.ones(20_000))
    assert stats.kstest(quatc.angle(q), lambda a: (a - np.sin(a)) / np.pi).pvalue > 0.01
    assert stats.kstest(quatc.rotate(q, [0, 0, 1])[:, 0], "uniform", (-1, 2)).pvalue > 0.01


def test_a_seed_gives_the_same_rotations_in_either_order():
    assert_close(
        quatc.xyzw.random(5, rng=3), quatc.to_xyzw(quatc.random(5, np.random.default_rng(3))), 0
    )


@pytest.mark.parametrize("make", [quatc.identity, quatc.random])
def test_shapes_types_and_out(make):
    assert [make(shape).shape for shape in [(), 0, (2, 3)]] == [(4,), (0, 4), (2, 3, 4)]
    assert make(2, dtype=np.float32).dtype == np.float32
    out = np.zeros((2, 4), np.float32)
    assert make(2, out=out) is out
    assert_close(np.linalg.norm(out, axis=1), [1, 1], 1e-6)
    with pytest.raises(ValueError, match="shape"):
        make(-1)
    with pytest.raises(TypeError, match="shape"):
        make(2.5)
    with pytest.raises(TypeError, match="dtype"):
        make(dtype=int)


def test_each_identity_is_a_new_array():
    quatc.identity()[0] = 5
    assert_close(quatc.identity(), [1, 0, 0, 0], 0)


@pytest.mark.parametrize("count", [3, 300_000])
def test_a_seeded_stream_is_numpys(count):
    normal = np.random.default_rng(7).standard_normal((count, 4))
    assert_close(quatc.random(count, rng=7), normal / np.linalg.norm(normal, axis=1, keepdims=True))


@pytest.mark.once
@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_forked_children_draw_different_rotations():
    code = """
import os, quatc
quatc.random()
for _ in range(2):
    if os.fork() == 0:
        print(quatc.random()[0], quatc.random_normal([1, 0, 0, 0], 1)[1], flush=True)
        os._exit(0)
    os.wait()
print(quatc.random()[0], quatc.random_normal([1, 0, 0, 0], 1)[1])
"""
    assert len(set(run_python("-W", "ignore", "-c", code).stdout.split())) == 6
