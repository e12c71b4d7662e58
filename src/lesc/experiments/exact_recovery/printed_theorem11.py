"""Theorem 11 as printed, against Theorem 4, where it is not vacuous. They differ from the twelfth digit."""

from collections.abc import Callable
from decimal import Decimal, localcontext

import numpy as np

from lesc.bounds.information import entropy
from lesc.bounds.parity import query_exponent
from lesc.bounds.search import maximum
from lesc.support.declarations import declares, exact, key
from lesc.support.tables import Rows

ENSEMBLES = ((16, 20), (17, 30))  # c and Δ.
DIGITS = 50


def _entropy(p: Decimal) -> Decimal:
    return -(p * p.ln() + (1 - p) * (1 - p).ln()) / Decimal(2).ln()


def _prior_at(rate: Decimal, rate_for: Callable[[Decimal], Decimal]) -> Decimal:
    """Return the p below ½ at which a rising function reaches this rate."""
    low, high = Decimal(0), Decimal("0.5")
    for _ in range(3 * DIGITS):
        middle = (low + high) / 2
        low, high = (middle, high) if rate_for(middle) < rate else (low, middle)
    return low


def _first_ratio(c: int, locality: int, p: float) -> float:
    """Return the largest value of the theorem's first ratio, for x from its β to γ = ½."""
    beta = 2 / locality * np.exp(-12 - 6 * np.log(locality) / c)

    def ratio(x: np.ndarray) -> np.ndarray:
        return (x * np.log2(np.sqrt(2 * p * (1 - p))) + entropy(x)) / query_exponent(x, locality, "printed")

    return float(maximum(ratio, np.array([beta]), np.array([0.5]))[0])


def _row(c: int, locality: int) -> dict[str, float]:
    rate = Decimal(c) / locality
    # With γ = ½, the theorem's second condition is just H(p) < m/n.
    admitted = _prior_at(rate, _entropy)
    allowed = _prior_at(rate, lambda p: _entropy(p) / _entropy((1 - (1 - 2 * p) ** locality) / 2))
    return dict(
        c=c,
        locality=locality,
        rate=float(rate),
        first_ratio=_first_ratio(c, locality, float(admitted)),
        p_admitted=float(admitted),
        excess=float(admitted - allowed),
    )


@declares(
    "audit/theorem11_printed",
    c=key("the queries that each element is in"),
    locality=key("Δ"),
    rate=exact("c/Δ"),
    first_ratio=exact("the largest value of the theorem's first ratio, at γ = ½; it must be below the rate"),
    p_admitted=exact("the p up to which its second condition then holds"),
    excess=exact(f"that p, less the largest that Theorem 4 allows, computed in {DIGITS} digits"),
)
def table() -> Rows:
    with localcontext(prec=DIGITS):
        return [_row(c, locality) for c, locality in ENSEMBLES]
