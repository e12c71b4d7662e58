"""What a claim is, and what its check returns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Verdict = Literal["holds", "partly", "fails", "vacuous", "not_testable"]


class Finding(NamedTuple):
    verdict: Verdict
    evidence: str


Check = Callable[..., Finding]


@dataclass(frozen=True)
class Claim:
    id: str
    where: str
    claim: str
    tables: tuple[str, ...]
    check: Check


def claim(id: str, where: str, text: str, *tables: str) -> Callable[[Check], Claim]:
    """Make a function of these tables into a claim."""
    return lambda check: Claim(id, where, text, tables, check)


def untestable(reason: str) -> Finding:
    return Finding("not_testable", reason)


def graded(cases: Iterable[bool]) -> Verdict:
    """For a claim that can be true of a part of its range. A theorem is not such a claim."""
    outcomes = list(cases)
    return "holds" if all(outcomes) else "partly" if any(outcomes) else "fails"


def strict(cases: Iterable[bool]) -> Verdict:
    return "holds" if all(cases) else "fails"


def listed(values: Iterable[float]) -> str:
    return ", ".join(f"{value:g}" for value in sorted(set(values)))
