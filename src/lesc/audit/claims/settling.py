"""Whether a run can settle a claim. That follows from the claim's form, and from the cases that were run.

The published run's cases are the paper's own where it names any. Elsewhere they were chosen to show the
limit, or to hold the counter-example.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from lesc.audit.claims.verdicts import Claim, Finding, Form, NoCasesError, untestable
from lesc.support.tables import keys_as_text

Tables = Mapping[str, pd.DataFrame]
# The verdict that a single case can give, whatever else was run.
BY_ONE_CASE = {"all": "fails", "some": "holds"}
NEEDS: dict[Form, str] = {
    "all": "It is about all cases, and this run lacks some of those on which it is judged",
    "some": "It is about some cases, and this run lacks some of those in which to look",
    "limit": "It is about a limit or a rate, and this run lacks the range that is known to show it",
    "experiment": "It is about particular settings, and this run lacks some of them",
}


class Published(NamedTuple):
    """A published table, and the columns that say which case each row is."""

    table: pd.DataFrame
    keys: Sequence[str]

    def cases_in(self, table: pd.DataFrame) -> pd.DataFrame | None:
        """Return the table's rows for the published cases, or None if it lacks any of them."""
        if not set(self.keys) <= set(table) & set(self.table):
            return None
        ours = pd.MultiIndex.from_frame(keys_as_text(table, self.keys))
        wanted = pd.MultiIndex.from_frame(keys_as_text(self.table, self.keys))
        return table[ours.isin(wanted)].reset_index(drop=True) if wanted.isin(ours).all() else None

    def gap_in(self, table: pd.DataFrame) -> str | None:
        """Return a column that lacks a value here, though it lacks none in the published table."""
        whole = self.table.columns[self.table.notna().all()].intersection(table.columns)
        return next((column for column in whole if table[column].isna().any()), None)


def _checked(claim: Claim, tables: Tables, published: Mapping[str, Published]) -> Finding:
    """Run the claim's check, unless a table is empty or has a gap. Those settle nothing."""
    for name in claim.tables:
        if name in published and tables[name].empty:
            return untestable(f"The table {name} is empty.")
        if name in published and (column := published[name].gap_in(tables[name])):
            return untestable(f"The table {name} lacks a value of {column}.")
    try:
        finding = claim.check(*(tables[name] for name in claim.tables))
    except NoCasesError:
        return untestable("The tables have no case of it.")
    return untestable("A number that it rests on is undefined.") if finding.has_undefined_number else finding


def settle(claim: Claim, tables: Tables, published: Mapping[str, Published]) -> Finding:
    """Return the verdict that these tables warrant."""
    usual = {name: published[name].cases_in(tables[name]) for name in claim.tables if name in published}
    if all(rows is not None for rows in usual.values()):
        seen = _checked(claim, tables, published)
        has_more = any(len(rows) < len(tables[name]) for name, rows in usual.items() if rows is not None)
        if claim.form in BY_ONE_CASE or not has_more:
            return seen
        # What happens beyond the claim's own cases is evidence, and does not change its verdict.
        verdict, evidence = _checked(claim, {**tables, **usual}, published)
        further = f" With this run's further cases: {seen.evidence}" if seen.evidence != evidence else ""
        return Finding(verdict, evidence + further)
    try:
        seen = _checked(claim, tables, published)
    except (LookupError, ValueError, ArithmeticError):  # The check needs one of the cases that are missing.
        seen = untestable("")
    if seen.verdict == BY_ONE_CASE.get(claim.form):
        return seen
    lead = "" if seen.verdict == "not_testable" else "What was seen: "
    return untestable(f"{NEEDS[claim.form]}. {lead}{seen.evidence}".strip())
