"""The published numbers of the default config, and whether a run agrees with them."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lesc.audit import catalogue
from lesc.pipeline.build import is_optional
from lesc.support import atomic, sampling, tables
from lesc.support.declarations import Declaration

TOLERANCE = 1e-5  # Relative; the reference keeps seven digits.
# For each table. A correct run on another seed or platform should practically never be refused.
FALSE_ALARM = 1e-6
FAR = 0.02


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


def _deciding(config: Mapping[str, Any]) -> dict[str, Any]:
    """Return the part of a config that decides the published tables and verdicts."""
    surveys = [study for study in config["studies"].values() if study["paper_survey"]]
    return {**config, **dict.fromkeys(["execution", "methods", "contests", "figures"]), "studies": surveys}


def _still_agrees(table: pd.DataFrame, published: Path, declaration: Declaration) -> bool:
    try:
        found = compare_table(table, tables.read(published), declaration)
    except (OSError, ValueError, TypeError):
        return False
    return found.same_design and not found.problems


def publish(results: Path, reference: Path, config: Mapping[str, Any]) -> None:
    """Publish the tables that are new or no longer agree, or all of them if the seed has changed.

    Another processor moves the last digits of some tables, which is no reason to rewrite them.
    """

    def replace(name: str, content: bytes) -> None:
        if not (reference / name).exists() or (reference / name).read_bytes() != content:
            atomic.write_bytes(reference / name, content)
            print(f"wrote reference/{name}")

    published_config = reference / "config.json"
    same_seed = (
        published_config.exists() and json.loads(published_config.read_bytes())["seed"] == config["seed"]
    )
    for name, declaration in _expected(results).items():
        table = tables.read(results / f"{name}.csv")
        if same_seed and _still_agrees(table, reference / f"{name}.csv", declaration):
            continue
        for column in table.drop(columns=declaration.of_role("key")).select_dtypes("float"):
            digits = 7 if declaration.columns[column].role == "exact" else 5
            table[column] = [float(f"{value:.{digits}g}") for value in table[column]]
        replace(f"{name}.csv", tables.to_bytes(table))
    replace("claims.csv", (results / "claims.csv").read_bytes())
    key_columns = {name: declaration.of_role("key") for name, declaration in catalogue.published().items()}
    lines = ",\n".join(f" {json.dumps(name)}: {json.dumps(keys)}" for name, keys in key_columns.items())
    replace("keys.json", f"{{\n{lines}\n}}\n".encode())
    replace("config.json", json.dumps(config).encode() + b"\n")


def _closed(rows: pd.DataFrame, value: str) -> pd.DataFrame:
    """A target that was never reached, or never surely reached, lies somewhere beyond what was tried."""
    beyond = rows.get("most_tried", 1000000000.0)
    return rows.fillna({value: beyond, "ci_low": beyond, "ci_high": 1e18})


def compare_table(ours: pd.DataFrame, published: pd.DataFrame, declaration: Declaration) -> Comparison:
    """Compare a run's table with the published one, as its declaration says."""
    keys = declaration.of_role("key")
    if published.empty:
        return Comparison(problems=["the published table has no rows"])
    if missing := [column for column in ours if column not in published]:
        return Comparison(problems=[f"the published table has no column {missing[0]}"])
    if missing := [column for column in published if column not in ours]:
        return Comparison(problems=[f"has no column {missing[0]}"])
    mine = tables.keys_as_text(ours, keys)
    theirs = tables.keys_as_text(published, keys)
    both = mine.reset_index().merge(theirs.reset_index(), on=keys)
    a = ours.loc[both["index_x"]]
    b = published.loc[both["index_y"]]
    result = Comparison(len(a), len(ours) - len(a), same_design=len(ours) == len(a) == len(published))
    if not declaration.of_role("exact", "simulated"):  # It only sums up other tables.
        return Comparison(same_design=result.same_design)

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


def far_from_exact(table: pd.DataFrame, declaration: Declaration) -> list[str]:
    """Describe where a simulation is far from the exact value that its own table gives for it."""
    problems = []
    for value in declaration.of_role("simulated"):
        if not (exact := declaration.columns[value].estimates):
            continue
        rows = table.dropna(subset=exact)
        gaps = abs(sampling.excess(rows, sampling.exactly(rows[exact]), value))
        # A few trials can miss a rare error altogether, and Theorem 8 is exact only up to two elements.
        is_wide = (rows[value] - rows[exact]).abs() > FAR + 2 / rows["n"]
        far = (gaps > sampling.critical(len(rows), FALSE_ALARM)) & is_wide
        for _, first in rows[far].head(1).iterrows():
            place = ", ".join(f"{key}={first[key]}" for key in declaration.of_role("key"))
            problems.append(
                f"{value} is far from its exact value in {far.sum()} of {len(rows)} rows, first at {place}: "
                f"{first[value]:.3g}, where {exact} is {first[exact]:.3g}"
            )
    return problems


def _compare_claims(results: Path, reference: Path, by_table: Mapping[str, Comparison]) -> Comparison:
    """Verdicts must be equal where they rest on the same rows and trials."""
    published = {row["id"]: row["verdict"] for row in tables.read_text(reference / "claims.csv")}
    ours = {row["id"]: row for row in tables.read_text(results / "claims.csv")}
    claims = Comparison()
    # Every config gives the same claims, so one that is missing on either side is a fault.
    if unpublished := ours.keys() - published.keys():
        claims.problems.append(f"{len(unpublished)} claims have no published verdict, as {min(unpublished)}")
    if unjudged := published.keys() - ours.keys():
        claims.problems.append(f"{len(unjudged)} published claims are missing, as {min(unjudged)}")
    for claim, row in ours.items():
        # Without a study of the paper's survey, that claim has no table, as in the published run.
        tested = [
            name for name in row["tables"].split() if name in by_table or row["verdict"] != "not_testable"
        ]
        if claim in published and all(name in by_table and by_table[name].same_design for name in tested):
            claims.compared += 1
            if row["verdict"] != published[claim]:
                claims.problems.append(f"{claim} is '{row['verdict']}', published '{published[claim]}'")
        else:
            claims.not_compared += 1
    claims.same_design = not claims.not_compared
    return claims


def _published_only(path: Path) -> Comparison:
    """A table that is not built has nothing to compare, but the reference must still hold it."""
    is_empty = not tables.read_text(path)
    return Comparison(problems=["the published table has no rows"] if is_empty else [])


def compare(
    results: Path,
    reference: Path,
    config: Mapping[str, Any],
    not_built: Collection[str] = (),
    is_overridden: bool = False,
) -> dict[str, Comparison]:
    """Return a comparison for each table, by name, with "claims" last.

    `config` is the run's, and `is_overridden` says that an importing workflow has departed from it.
    """
    found: dict[str, Comparison] = {}
    expected = _expected(results)
    for name in [*expected, "claims"]:
        published = reference / f"{name}.csv"
        try:
            if name in not_built:
                found[name] = _published_only(published)
            elif name == "claims":
                found[name] = _compare_claims(results, reference, found)
            else:
                ours = tables.read(results / f"{name}.csv")
                found[name] = compare_table(ours, tables.read(published), expected[name])
                found[name].problems += far_from_exact(ours, expected[name])
        except (OSError, ValueError, KeyError, AttributeError, TypeError) as error:
            is_new = not published.exists()
            cause = "reference/ lacks it; `make reference` publishes a new table" if is_new else error
            found[name] = Comparison(problems=[f"cannot be compared: {cause}"])
    try:
        published_config = _deciding(json.loads((reference / "config.json").read_bytes()))
    except (OSError, ValueError, KeyError, AttributeError, TypeError) as error:
        return found | {"claims": Comparison(problems=[f"cannot be compared: {error}"])}
    if _deciding(config) == published_config and not is_overridden:
        for name, comparison in found.items():
            if not (comparison.same_design or comparison.problems or name in not_built):
                comparison.problems.append(
                    "this is the published config, but not every row could be compared"
                )
    return found
