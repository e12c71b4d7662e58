"""A table's settings, in words."""

from collections.abc import Iterable

import pandas as pd


def prior(text: str) -> str:
    """Return a table's prior in words.

    >>> prior("0.5 0.5"), prior("0.6 0.3 0.1")
    ('2 equal clusters', 'prior 0.6, 0.3, 0.1')
    """
    shares = [f"{float(share):.3g}" for share in text.split()]
    if len(set(shares)) == 1:
        return f"{len(shares)} equal clusters"
    if len(shares) > 5:
        return f"{len(shares)} clusters, shares {min(shares, key=float)} to {max(shares, key=float)}"
    return f"prior {', '.join(shares)}"


def counted(counts: Iterable[int], noun: str = "trial") -> str:
    """Return the distinct counts, with their noun.

    >>> counted([1]), counted([2000, 1, 1])
    ('1 trial', '1 or 2,000 trials')
    """
    numbers = " or ".join(f"{count:,}" for count in sorted(set(counts)))
    return f"1 {noun}" if numbers == "1" else f"{numbers} {noun}s"


def marked(title: str, is_simulated: bool) -> str:
    return f"{title} (simulated answers)" if is_simulated else title


def simulated(table: pd.DataFrame, what: str = "Simulated") -> str:
    """Return the settings of a simulation."""
    return f"{what}: n = {table['n'].max():,}, {counted(table['trials'])}, 95% intervals"
