"""All claims, judged."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from lesc.audit.claims import crowds
from lesc.audit.claims.approximate_recovery import open_problems
from lesc.audit.claims.approximate_recovery import theorems as distortion
from lesc.audit.claims.exact_recovery import converses, groups, ldpc, optimum, side_claims
from lesc.audit.claims.noisy_queries import algorithm2, comparisons, floors, scaling
from lesc.audit.claims.settling import Published, Tables, settle
from lesc.audit.claims.typography import typeset
from lesc.audit.claims.verdicts import FALSE_AS_STATED, Claim
from lesc.support import keys
from lesc.support.declarations import declares, key, noted
from lesc.support.errors import InputError
from lesc.support.tables import Rows

# For each table, the config's values in which it differs from the published one.
Departures = Mapping[str, Mapping[str, Any]]
NOT_BUILT = "not_built"
# Those that come from studies of the paper's own survey, each with a column that marks it.
SURVEY_TABLES = {"paper_survey": "wrong_answers", "paper_survey_errors": "threshold"}
MODULES = (
    groups,
    ldpc,
    converses,
    optimum,
    side_claims,
    distortion,
    open_problems,
    algorithm2,
    scaling,
    comparisons,
    floors,
    crowds,
)
CLAIMS = {
    value.id: value for module in MODULES for value in vars(module).values() if isinstance(value, Claim)
}


def _text(claim: Claim, tables: Tables) -> str:
    if "{accuracy}" not in claim.claim:
        return claim.claim
    table = tables.get(claim.tables[0], ())
    target = f"{100 * table['accuracy'].iloc[0]:g}%" if len(table) else "the target"
    return claim.claim.replace("{accuracy}", target)


def _settings(claim: Claim, departures: Departures) -> str:
    changed = {key: value for name in claim.tables for key, value in departures.get(name, {}).items()}
    return keys.as_text(changed)


def judge(tables: Tables, published: Mapping[str, Published], departures: Departures) -> Rows:
    """Return a row for each claim. One whose tables are not all here is "not_built"."""
    rows = []
    for claim in CLAIMS.values():
        settings = _settings(claim, departures)
        if missing := [name for name in claim.tables if name not in tables]:
            verdict, evidence = (
                NOT_BUILT,
                f"It needs results/{missing[0]}.csv, which is not built or is stale.",
            )
        else:
            verdict, evidence = settle(claim, tables, published)
        part = claim.check.__module__.removeprefix("lesc.audit.claims.").partition(".")[0]
        repair = claim.repair if verdict in FALSE_AS_STATED else ""
        row = dict(id=claim.id, where=claim.where, claim=_text(claim, tables))
        row |= dict(verdict=verdict, evidence=typeset(evidence))
        row |= dict(tables=" ".join(claim.tables), basis=claim.basis, weight=claim.weight)
        row |= dict(part=part, figures=claim.figures, origin=claim.origin, repair=repair)
        rows.append(row | dict(form=claim.form, settings=settings))
    return rows


@declares(
    "claims",
    id=key("a lasting name"),
    where=noted("its place in the paper"),
    claim=noted("what is said"),
    verdict=noted("holds, partly, fails, vacuous or not_testable"),
    evidence=noted("the deciding numbers"),
    tables=noted("all that the verdict was computed from"),
    basis=noted("proof, exact or simulation"),
    weight=noted("settles, main, theorem or detail"),
    part=noted("of the paper"),
    figures=noted("the rules that draw it"),
    origin=noted("paper if the paper states it; ours if we worded it, or it rests on our repair"),
    repair=noted("what would make it true, if it does not hold and we know of something"),
    form=noted("what it is about, which decides what can settle it: all, some, limit or experiment"),
    settings=noted("the config's keys in which its tables differ from the published run's, but for the seed"),
)
def table(
    *inputs: pd.DataFrame | None, names: list[str], published: dict[str, list[str]], departures: Departures
) -> Rows:
    """Judge the tables `names`, which are the first inputs. One that is not built is None.

    Next come the published tables, whose key columns `published` lists. Any other inputs are from studies of
    the paper's own survey.
    """
    for claim in CLAIMS.values():
        if absent := [name for name in claim.tables if name not in (*names, *SURVEY_TABLES)]:
            raise InputError(
                f"the claim {claim.id} needs {absent[0]}; add that to JUDGED in workflow/rules/audit.smk"
            )
    rest = iter(inputs)
    named = {name: table for name, table in zip(names, rest, strict=False) if table is not None}
    cases = {name: Published(next(rest), columns) for name, columns in published.items()}
    surveys = list(rest)
    for name, column in SURVEY_TABLES.items():
        if all(study is not None for study in surveys):
            studies = [study for study in surveys if study is not None and column in study]
            named[name] = pd.concat(studies) if studies else pd.DataFrame()
    return judge(named, cases, departures)
