"""What a claim is, and what its check returns."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import pandas as pd

Verdict = Literal["holds", "partly", "fails", "vacuous", "not_testable"]
FALSE_AS_STATED = ("partly", "fails", "vacuous")
# `proof`: docs/proofs.md has one, and the table checks it. `exact`: computed without sampling error.
Basis = Literal["proof", "exact", "simulation"]
# What rests on it: it settles an open problem, or is a chief comparison, a theorem's statement, or a detail.
Weight = Literal["settles", "main", "theorem", "detail"]
# `paper` if the paper states it; `ours` if we worded it, or it rests on our repair.
Origin = Literal["paper", "ours"]
# What it speaks of: all cases, some case, a limit or a rate, or one experiment. See settling.py.
Form = Literal["all", "some", "limit", "experiment"]
NUMERICAL = 1e-7


class Finding(NamedTuple):
    verdict: Verdict
    evidence: str

    @property
    def has_undefined_number(self) -> bool:
        return bool(re.search(r"\b(nan|inf)\b", self.evidence))


class NoCasesError(Exception):
    """A check was about to draw a verdict from no cases at all."""


Check = Callable[..., Finding]


@dataclass(frozen=True)
class Claim:
    id: str
    where: str
    claim: str  # In it, {accuracy} stands for the config's.
    tables: tuple[str, ...]
    check: Check
    basis: Basis
    form: Form
    weight: Weight
    figures: str  # The rules that draw it.
    origin: Origin
    repair: str  # What would make it true, should it fail. Empty if we know of nothing.


def claim(
    id: str,
    where: str,
    text: str,
    *tables: str,
    basis: Basis,
    form: Form = "all",
    weight: Weight = "detail",
    figures: str = "",
    origin: Origin = "paper",
    repair: str = "",
) -> Callable[[Check], Claim]:
    """Make a function of these tables into a claim."""
    return lambda check: Claim(id, where, text, tables, check, basis, form, weight, figures, origin, repair)


def untestable(reason: str) -> Finding:
    return Finding("not_testable", reason)


def graded(cases: Iterable[bool]) -> Verdict:
    """For a claim that can be true of a part of its range. A theorem is not such a claim."""
    if not (outcomes := list(cases)):
        raise NoCasesError
    return "holds" if all(outcomes) else "partly" if any(outcomes) else "fails"


def strict(cases: Iterable[bool]) -> Verdict:
    return "holds" if graded(cases) == "holds" else "fails"


def listed(values: Iterable[float]) -> str:
    """Return the distinct values in order.

    >>> listed([0.3, 0.1, 0.2, 0.1]), listed([7])
    ('0.1, 0.2 and 0.3', '7')
    """
    texts = [f"{value:g}" for value in sorted(set(values))]
    if not texts:
        raise NoCasesError
    return " and ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def sampled(agrees: Iterable[bool], rows: pd.DataFrame, resolution: float, evidence: str) -> Finding:
    """Agreement within sampling error counts only if the rows' intervals are narrow enough to have told."""
    reach = ((rows["ci_high"] - rows["ci_low"]) / 2).median()
    if (verdict := strict(agrees)) == "holds" and reach > resolution:
        return untestable(
            f"It agrees, but the intervals reach {reach:.2g}, and"
            f" must resolve {resolution:g}; raise the trials."
        )
    return Finding(verdict, evidence)
