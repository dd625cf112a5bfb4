"""The compiled operations of each topic, loaded on first use to keep the import short.

`kernels.dual` is that topic for x, y, z, w, and `kernels.dual_scalar_first` for w, x, y, z.
`own` stands for the topic `compat_scipy`.
"""

from quatc._loader import Operations, operations

_TOPICS = {name: name for name in ("algebra", "conversions", "dual", "rotation")}
_TOPICS["own"] = "compat_scipy"


def __getattr__(name: str) -> Operations:
    topic = name.removesuffix("_scalar_first")
    if topic not in _TOPICS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, operations(_TOPICS[topic], scalar_last=topic == name))
