"""A result table's columns: what each means, and how `verify` compares it with the published table."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from lesc.support.errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Column:
    role: Literal["key", "exact", "simulated", "noted"]
    meaning: str
    slack: float = 0
    estimates: str = ""  # For a simulated column, the column that holds its exact value.


def key(meaning: str) -> Column:
    """It says what a row is about. Rows are matched by their keys."""
    return Column("key", meaning)


def exact(meaning: str) -> Column:
    """It is compared within a numerical tolerance."""
    return Column("exact", meaning)


def measured(meaning: str) -> Column:
    """A score of a search on fixed data. Another processor's rounding can send a search elsewhere."""
    return Column("exact", meaning, slack=0.03)


def simulated(meaning: str, slack: float = 0, estimates: str = "") -> Column:
    """It is compared within sampling error, by `ci_low` and `ci_high`. `slack` is a grid's relative step."""
    return Column("simulated", meaning, slack, estimates)


def noted(meaning: str) -> Column:
    """It is not compared: it follows from other columns, or is random and has no interval."""
    return Column("noted", meaning)


@dataclass(frozen=True)
class Declaration:
    columns: Mapping[str, Column]

    def of_role(self, *roles: str) -> list[str]:
        return [name for name, column in self.columns.items() if column.role in roles]


def declares(*names: str, **columns: Column) -> Callable[[Function], Function]:
    """The function makes results/`name`.csv for each of the names, with these columns."""

    def attach(function: Function) -> Function:
        vars(function).setdefault("tables", {}).update(dict.fromkeys(names, Declaration(columns)))
        return function

    return attach


def declared_by(function: Any) -> dict[str, Declaration]:
    return getattr(function, "tables", {})


def check(function: Any, table: bytes) -> None:
    """Fail unless the table has just the columns that its function declares."""
    header = set(table.partition(b"\n")[0].decode().split(","))
    if not any(header == set(found.columns) for found in declared_by(function).values()):
        raise InputError(
            f"{function.__module__}:{function.__name__} returned the columns {', '.join(sorted(header))}, "
            "but its @declares(…) does not list just those"
        )
