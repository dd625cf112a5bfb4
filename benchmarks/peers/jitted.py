"""jaxlie's formulas as compiled functions of float64 arrays, which skip the cost of its classes."""

from __future__ import annotations

import functools
from typing import Any

import jax
import jaxlie

jax.config.update("jax_enable_x64", True)
# Otherwise each call is handed to another thread, which costs more than a short one's work.
jax.config.update("jax_cpu_enable_async_dispatch", False)


@functools.cache
def function(source: str) -> Any:
    """Compile a lambda's text. It may name `SO3`, `SE3`, `rplus`, `rminus` and `jax`."""
    return jax.jit(eval(source, vars(jaxlie) | vars(jaxlie.manifold) | {"jax": jax}))
