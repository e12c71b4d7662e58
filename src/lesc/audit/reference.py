"""The published numbers of the default config, and whether a run agrees with them."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from lesc.audit import catalogue
from lesc.pipeline.plan import is_optional
from lesc.support import atomic, sampling, tables
from lesc.support.declarations import Declaration

TOLERANCE = 1e-5  # Relative; the reference keeps seven digits.
# For each table. A correct run on another seed or platform should practically never be refused.
FALSE_ALARM = 1e-6


@dataclass
class Comparison:
    compared: int = 0
    not_compared: int = 0
    problems: list[str] = field(default_factory=list)
    same_design: bool = False  # The same rows and trials as the reference, so verdicts must match too.


def _expected(results: Path) -> dict[str, Declaration]:
    """The published tables, but for those outside the default build that have not been asked for."""
    return {
        name: declaration
        for name, declaration in catalogue.published().items()
        if not is_optional(f"results/{name}") or (results / f"{name}.csv").exists()
    }


def publish(results: Path, reference: Path) -> None:
    for name, declaration in _expected(results).items():
        table = tables.read(results / f"{name}.csv")
        for column in table.drop(columns=declaration.of_role("key")).select_dtypes("float"):
            digits = 7 if declaration.columns[column].role == "exact" else 5
            table[column] = [float(f"{value:.{digits}g}") for value in table[column]]
        atomic.write_bytes(reference / f"{name}.csv", tables.to_bytes(table))
    claims = tables.read(results / "claims.csv")
    atomic.write_bytes(reference / "claims.csv", tables.to_bytes(claims.drop(columns="evidence")))


def _closed(rows: pd.DataFrame, value: str) -> pd.DataFrame:
    """A target that was never reached, or never surely reached, lies somewhere beyond what was tried."""
    beyond = rows.get("most_tried", 1000000000.0)
    return rows.fillna({value: beyond, "ci_low": beyond, "ci_high": 1e18})


def compare_table(ours: pd.DataFrame, published: pd.DataFrame, declaration: Declaration) -> Comparison:
    keys = declaration.of_role("key")
    if missing := [column for column in published if column not in ours]:
        return Comparison(problems=[f"has no column {missing[0]}"])
    # As text, since a column of whole numbers is read as integers in one table and floats in the other.
    mine, theirs = (
        table[keys].map(lambda key: key if isinstance(key, str) else f"{key:.9g}")
        for table in (ours, published)
    )
    both = mine.reset_index().merge(theirs.reset_index(), on=keys)
    a, b = ours.loc[both["index_x"]], published.loc[both["index_y"]]
    result = Comparison(len(a), len(ours) - len(a), same_design=len(ours) == len(a) == len(published))

    def report(column: str, wrong: np.ndarray, beyond: str) -> None:
        if wrong.any():
            at = int(wrong.argmax())
            place = ", ".join(f"{key}={both[key].iloc[at]}" for key in keys)
            result.problems.append(
                f"{column} differs beyond {beyond} in {wrong.sum()} of {len(a)} rows, first at {place}: "
                f"{a[column].iloc[at]:.6g}, published {b[column].iloc[at]:.6g}"
            )

    for column in published.columns.intersection(declaration.of_role("exact")):
        report(
            column,
            ~np.isclose(
                a[column],
                b[column],
                rtol=TOLERANCE,
                atol=declaration.columns[column].slack or 1e-12,
                equal_nan=True,
            ),
            "the tolerance",
        )
    for value in declaration.of_role("simulated") if len(a) else ():
        gaps = sampling.excess(
            _closed(a, value), _closed(b, value), value, declaration.columns[value].slack + 1e-3
        )
        report(value, ~(abs(gaps) <= sampling.critical(len(a), FALSE_ALARM)), "sampling error")
        alike = a["trials"].to_numpy() == b["trials"].to_numpy()
        result.same_design &= bool(alike.all())
        # A small bias hides in each row, but not in their sum. With equal trials the gaps are symmetric.
        drift = gaps[alike].sum() / np.sqrt(max(alike.sum(), 1))
        if not result.problems and abs(drift) > 6:
            result.problems.append(
                f"{value} is off in one direction, by {drift:+.1f} standard errors over all rows"
            )
    return result


def compare(results: Path, reference: Path) -> dict[str, Comparison]:
    """By table name, with "claims" last."""
    found = {}
    for name, declaration in _expected(results).items():
        try:
            ours = tables.read(results / f"{name}.csv")
            found[name] = compare_table(ours, tables.read(reference / f"{name}.csv"), declaration)
        except (OSError, ValueError, TypeError) as error:
            found[name] = Comparison(problems=[f"cannot be compared: {error}"])

    claims = Comparison()
    try:
        published = {row["id"]: row["verdict"] for row in tables.read_text(reference / "claims.csv")}
        for row in tables.read_text(results / "claims.csv"):
            # Without a study of the paper's survey, that claim has no table, as in the published run.
            tested = [
                name for name in row["tables"].split() if name in found or row["verdict"] != "not_testable"
            ]
            if row["id"] in published and all(name in found and found[name].same_design for name in tested):
                claims.compared += 1
                if row["verdict"] != published[row["id"]]:
                    claims.problems.append(
                        f"{row['id']} is '{row['verdict']}', published '{published[row['id']]}'"
                    )
            else:
                claims.not_compared += 1
    except (OSError, ValueError, KeyError, AttributeError) as error:
        claims.problems.append(f"cannot be compared: {error}")
    return found | {"claims": claims}
