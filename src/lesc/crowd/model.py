"""What a user says about their crowd, checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

from lesc.crowd import limits
from lesc.support.errors import InputError, check_whole

QUERIES = ("and", "same")


def check_query(query: str) -> None:
    if query not in QUERIES:
        raise InputError(f"query: must be 'and' or 'same', not {query!r}")


def check_share(name: str, value: Any, low: float = 0, high: float = 1) -> None:
    if not isinstance(value, Real) or not low <= float(value) <= high:
        raise InputError(f"{name}: must be a number from {low:g} to {high:g}, not {value!r}")


def checked_prior(prior: Sequence[float]) -> list[float]:
    """Return a valid prior. Rounded shares, such as 0.33, 0.33 and 0.33, are scaled to sum to 1."""
    if isinstance(prior, str | Real) or not 2 <= len(prior) <= limits.CLUSTERS:
        raise InputError(f"prior: must list the shares of 2 to {limits.CLUSTERS} labels, such as 0.5,0.5")
    for share in prior:
        check_share("prior", share, 1e-9)
    if abs(sum(prior) - 1) > 0.0101:
        raise InputError(f"prior: must sum to 1, not {sum(prior):.6g}")
    return [float(share / sum(prior)) for share in prior]


@dataclass(frozen=True)
class Model:
    """What is `None` is learnt from the answers. `labels` names the labels of AND queries, from label 0."""

    query: str
    clusters: int | None = None
    auto: bool = False  # Whether to learn the number of clusters from same-cluster answers.
    prior: Sequence[float] | None = None
    noise: float | None = None
    labels: Sequence[str] | None = None

    @classmethod
    def checked(
        cls,
        query: str,
        clusters: int | str | None,
        prior: Sequence[float] | None,
        noise: float | None,
        labels: Sequence[str] | None,
    ) -> "Model":
        check_query(query)
        auto = isinstance(clusters, str) and clusters.strip().lower() == "auto"
        if auto and query == "same" and prior is not None:
            raise InputError("prior: it fixes the number of clusters, and so cannot go with 'auto'")
        count: Any = None if auto else clusters
        if isinstance(count, str):
            if not count.strip().removeprefix("+").isdecimal():
                raise InputError(f"clusters: must be a whole number or 'auto', not {count!r}")
            count = int(count)
        if noise is not None:
            check_share("noise", noise)
            if query == "same" and noise >= 0.5:
                raise InputError(f"noise: must be below 0.5 for same-cluster answers, not {noise:g}")
        prior = None if prior is None else checked_prior(prior)
        if labels is not None:
            if query == "same":
                raise InputError("labels: same-cluster answers cannot name their clusters")
            labels = [] if isinstance(labels, str) else [str(label).strip() for label in labels]
            has_repeats = len({label.casefold() for label in labels}) < len(labels)
            if len(labels) < 2 or not all(labels) or has_repeats:
                raise InputError("labels: must list two or more different names")
        for name, listed in (("prior", prior), ("labels", labels)):
            if listed and count not in (None, len(listed)):
                raise InputError(f"{name}: lists {len(listed)} labels, but there are {count} clusters")
            count = len(listed) if listed else count
        if count is not None:
            check_whole("clusters", count, *((1, limits.ITEMS) if query == "same" else (2, limits.CLUSTERS)))
        # AND answers name their labels, so their number is learnt in any case.
        return cls(query, count and int(count), auto and query == "same", prior, noise, labels)
