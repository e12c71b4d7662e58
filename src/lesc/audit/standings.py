"""How the paper's two main claims and eleven theorems stand, from the verdicts on its own statements."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lesc.audit.claims.verdicts import FALSE_AS_STATED

Row = Mapping[str, Any]  # Of claims.csv.
MAIN_CLAIMS = {
    "Figure 2": "Without noise, and with equal clusters, AND queries beat all same-cluster queries",
    "Figures 6 and 7": "Under noise, its AND algorithm beats its same-cluster algorithm",
}
THEOREMS = {
    "Theorem 1": "Somewhat fewer than n same-cluster queries recover two labels",
    "Theorem 2": "Not many more can be saved",
    "Theorem 3": "XOR queries about Δ items recover every label at a rate below 1",
    "Theorem 4": "Gallager's lower bound on XOR queries",
    "Theorem 5": "A lower bound on queries of any kind",
    "Theorem 6": "A floor under the share of wrong labels",
    "Theorem 7": "The share of wrong labels that same-cluster queries reach",
    "Theorem 8": "The share that random AND queries reach",
    "Theorem 9": "Under noise, O(nk² log(k/δ)) same-cluster queries suffice",
    "Theorem 10": "Under noise, O(nk log(k/δ)) AND queries suffice",
    "Theorem 11": "An earlier bound for XOR queries, which the paper restates",
}
STANDS, NEEDS_REPAIR, FAILS, UNTESTED = "stands", "needs a repair", "fails", "not tested"


class Standing(NamedTuple):
    result: str
    says: str
    standing: str
    claim: str  # The id of the claim that decides it.
    repair: str
    false_steps: list[str]  # The ids of the claims in its proof that fail.


def _is_false(claim: Row) -> bool:
    return claim["verdict"] in FALSE_AS_STATED


def _standing(result: str, says: str, statements: Sequence[Row], steps: Sequence[Row]) -> Standing:
    false = [claim for claim in statements if _is_false(claim)]
    untested = [claim for claim in statements if claim["verdict"] == "not_testable"]
    if false:
        standing = NEEDS_REPAIR if all(claim["repair"] for claim in false) else FAILS
    else:
        standing = UNTESTED if untested else STANDS
    deciding = (false or untested or statements)[0]
    return Standing(
        result, says, standing, deciding["id"], deciding["repair"], [step["id"] for step in steps]
    )


def of(claims: Sequence[Row]) -> list[Standing]:
    """Return the standing of each main claim, and then of each theorem. A false step does not lower it."""
    stated, standings = [claim for claim in claims if claim["origin"] == "paper"], []
    for weight, results in (("main", MAIN_CLAIMS), ("theorem", THEOREMS)):
        for result, says in results.items():
            statements = [claim for claim in stated if (claim["where"], claim["weight"]) == (result, weight)]
            steps = [claim for claim in stated if claim["where"].endswith(f"{result}'s proof")]
            standings.append(_standing(result, says, statements, list(filter(_is_false, steps))))
    return standings
