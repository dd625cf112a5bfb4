"""Derive the polynomials behind sin, cos, atan, exp and log, and print their Cython source.

    python tools/derive_polynomials.py > src/math/polynomials.pxd

Each is a Chebyshev fit, in 60 digits, to what is left of its function after the leading
terms. Those terms stay exact, so tiny arguments keep their relative accuracy.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import mpmath as mp

mp.mp.dps = 60
# Range reduction rounds, so an argument may overshoot its interval a little.
MARGIN = mp.mpf("1.002")


@dataclass(frozen=True)
class Fit:
    """A function to approximate, and how many terms each float type needs."""

    name: str
    meaning: str
    function: Callable[[mp.mpf], mp.mpf]
    interval: tuple[mp.mpf, mp.mpf]
    float64_terms: int
    float32_terms: int

    def coefficients(self, terms: int) -> tuple[list[float], float]:
        """Return the coefficients, lowest power first, and the error of the fit."""
        interval = [end * MARGIN for end in self.interval]
        highest_first, error = mp.chebyfit(self.function, interval, terms, error=True)
        return [float(c) for c in reversed(highest_first)], float(error)


def series(term: Callable[[int], mp.mpf]) -> Callable[[mp.mpf], mp.mpf]:
    """Return a power series, which unlike the closed form does not cancel at zero."""
    return lambda z: mp.fsum(term(k) * z**k for k in range(80))


SIN_TAIL = series(lambda k: (-1) ** (k + 1) / mp.factorial(2 * k + 3))
COS_TAIL = series(lambda k: (-1) ** k / mp.factorial(2 * k + 4))
FITS = [
    Fit(
        "sin_tail",
        "sin x = x + x z P(z), z = x², |x| <= π/4",
        SIN_TAIL,
        (mp.mpf(0), (mp.pi / 4) ** 2),
        6,
        3,
    ),
    Fit(
        "cos_tail",
        "cos x = 1 - z/2 + z² P(z), z = x², |x| <= π/4",
        COS_TAIL,
        (mp.mpf(0), (mp.pi / 4) ** 2),
        6,
        3,
    ),
    Fit(
        "acute_sin_tail",
        "sin x = x + x z P(z), z = x², |x| <= π/2",
        SIN_TAIL,
        (mp.mpf(0), (mp.pi / 2) ** 2),
        8,
        4,
    ),
    Fit(
        "acute_cos_tail",
        "cos x = 1 - z/2 + z² P(z), z = x², |x| <= π/2",
        COS_TAIL,
        (mp.mpf(0), (mp.pi / 2) ** 2),
        8,
        4,
    ),
    Fit(
        "atan_tail",
        "atan x = x + x z P(z), z = x², |x| <= tan(π/8)",
        series(lambda k: mp.mpf(-1) ** (k + 1) / (2 * k + 3)),
        (mp.mpf(0), mp.tan(mp.pi / 8) ** 2),
        11,
        5,
    ),
    Fit(
        "exp_tail",
        "exp z = 1 + z + z² P(z), |z| <= ln(2)/2",
        series(lambda k: 1 / mp.factorial(k + 2)),
        (-mp.ln2 / 2, mp.ln2 / 2),
        11,
        5,
    ),
    Fit(
        "atanh_tail",
        "atanh x = x + x z P(z), z = x², |x| <= 3 - 2√2",
        series(lambda k: mp.mpf(1) / (2 * k + 3)),
        (mp.mpf(0), (3 - 2 * mp.sqrt(2)) ** 2),
        7,
        3,
    ),
]


def estrin(coefficients: Sequence[float]) -> list[str]:
    """Return statements that sum the terms as a tree, a shorter chain than Horner's."""
    lines = []
    terms = [f"splat({c!r})" for c in coefficients]
    power = "z"
    while len(terms) > 1:
        pairs = [terms[i : i + 2] for i in range(0, len(terms), 2)]
        lines += [f"p{i} = " + f" + {power} * ".join(pair) for i, pair in enumerate(pairs)]
        terms = [f"p{i}" for i in range(len(pairs))]
        if len(terms) > 1:
            lines.append("z = z * z")
    return [*lines, "return p0"]


def polynomial_source(fit: Fit) -> str:
    """Return the Cython function for one fit."""
    single, single_error = fit.coefficients(fit.float32_terms)
    double, double_error = fit.coefficients(fit.float64_terms)
    partial_sums = ", ".join(f"p{i}" for i in range((fit.float64_terms + 1) // 2))
    return "\n".join(
        [
            f"cdef inline real {fit.name}(real z) noexcept nogil:",
            f'    """{fit.meaning}."""',
            f"    # P is within {double_error:.0e} in float64 and {single_error:.0e} in float32.",
            f"    cdef real {partial_sums}",
            "    if IS_FLOAT32:",
            *(f"        {line}" for line in estrin(single)),
            *(f"    {line}" for line in estrin(double)),
        ]
    )


def pieces(value: mp.mpf, widths: Sequence[int]) -> list[float]:
    """Split a constant into numbers of so many bits, whose small multiples are exact."""
    parts = []
    for width in widths:
        with mp.workprec(width):
            part = +value
        parts.append(float(part))
        value -= part
    return parts


def reduction_source(name: str, meaning: str, double: list[float], single: list[float]) -> str:
    """Return the Cython function that subtracts a multiple of a split constant."""
    return "\n".join(
        [
            f"cdef inline real {name}(real x, real k) noexcept nogil:",
            f'    """{meaning}."""',
            "    if IS_FLOAT32:",
            *(f"        x = x - k * splat({part!r})" for part in single),
            "        return x",
            *(f"    x = x - k * splat({part!r})" for part in double),
            "    return x",
        ]
    )


def source() -> str:
    """Return the whole of polynomials.pxd."""
    header = (
        "# Written by tools/derive_polynomials.py; change that script, not this file.\n\n"
        "from .lanes cimport IS_FLOAT32, real, splat"
    )
    reductions = [
        reduction_source(
            "minus_quarter_turns",
            "x - k π/2 for an integer |k| < 2^20 (2^12 in float32)",
            pieces(mp.pi / 2, [33, 33, 53]),
            pieces(mp.pi / 2, [12, 12, 12, 24]),
        ),
        reduction_source(
            "minus_octaves",
            "x - k ln 2 for an integer |k| < 2^20 (2^12 in float32)",
            pieces(+mp.ln2, [33, 53]),
            pieces(+mp.ln2, [12, 24]),
        ),
    ]
    return "\n\n\n".join([header, *map(polynomial_source, FITS), *reductions])


if __name__ == "__main__":
    print(source())
