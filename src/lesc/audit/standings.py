"""How the paper's two main claims and eleven theorems stand, from the verdicts on its own statements."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lesc.audit.claims.verdicts import FALSE_AS_STATED

Row = Mapping[str, Any]  # Of claims.csv.


class Result(NamedTuple):
    says: str
    proved_by: str = ""  # The claim that checks our proof of it, if we have one.
    papers_proof: str = ""  # Otherwise, what we found on reading the paper's.
    discussed_with: str = ""  # The claim whose derivation has more on that.


NO_FAULT = "the paper's, in which we found no fault"
MAIN_CLAIMS = {
    "Figure 2": Result(
        "Without noise, and with equal clusters, AND queries beat all same-cluster queries at some rates"
    ),
    "Figures 6 and 7": Result("Under noise, its AND algorithm beats its same-cluster algorithm"),
}
THEOREMS = {
    "Theorem 1": Result(
        "Somewhat fewer than n same-cluster queries recover two labels",
        papers_proof=NO_FAULT,
    ),
    "Theorem 2": Result("Not many more can be saved", "group-constant"),
    "Theorem 3": Result("XOR queries about Δ items recover every label at a rate below 1", "beta-justified"),
    "Theorem 4": Result("Gallager's lower bound on XOR queries", "thm4-converse"),
    "Theorem 5": Result("A lower bound on queries of any kind", "thm5-restricted"),
    "Theorem 6": Result("A floor under the share of wrong labels", "thm6-below-schemes"),
    "Theorem 7": Result(
        "The share of wrong labels that same-cluster queries reach",
        papers_proof=f"{NO_FAULT}, for the mean error and large n",
    ),
    "Theorem 8": Result("The share that random AND queries reach", papers_proof=f"{NO_FAULT} for large n"),
    "Theorem 9": Result(
        "Under noise, O(nk² log(k/δ)) same-cluster queries suffice",
        papers_proof=f"{NO_FAULT} but a harmless slip",
        discussed_with="thm9-scaling",
    ),
    "Theorem 10": Result(
        "Under noise, O(nk log(k/δ)) AND queries suffice",
        papers_proof=f"{NO_FAULT} but a harmless slip",
        discussed_with="thm10-scaling",
    ),
    "Theorem 11": Result("Miller and Burshtein's bound for XOR queries, as restated", "thm11-repaired"),
}
# Statements that a theorem adds to its main one, which can stand without them.
RIDERS = {"thm3-error-rate": "its error's exponent at even c"}
STANDS = "stands"
NEEDS_REPAIR = "needs a repair"
VACUOUS = "vacuous"
FAILS = "fails"
UNTESTED = "not tested"


class Standing(NamedTuple):
    result: str
    says: str
    standing: str
    claim: str  # The id of the claim that decides it.
    repair: str
    false_steps: list[str]  # The ids of the claims in its proof that fail.
    false_riders: dict[str, str]  # What else in it fails, by the claim's id.
    proof: str
    proved_by: str
    discussed_with: str


def _is_false(claim: Row) -> bool:
    return claim["verdict"] in FALSE_AS_STATED


def _decide(statements: Sequence[Row]) -> tuple[str, Row]:
    """Return the standing, and the statement that decides it."""
    if false := list(filter(_is_false, statements)):
        if all(claim["verdict"] == "vacuous" for claim in false):
            return VACUOUS, false[0]
        return NEEDS_REPAIR if all(claim["repair"] for claim in false) else FAILS, false[0]
    untested = [claim for claim in statements if claim["verdict"] != "holds"]
    return (UNTESTED, untested[0]) if untested else (STANDS, statements[0])


def _our_proof(check: Row, standing: str) -> str:
    if _is_false(check):
        return "ours, which fails its check"
    proof = "ours, of the repaired form" if standing in (NEEDS_REPAIR, VACUOUS) else "ours"
    return proof if check["verdict"] == "holds" else f"{proof}; this run cannot check it"


def _standing(name: str, result: Result, weight: str, claims: Mapping[str, Row]) -> Standing:
    stated = [claim for claim in claims.values() if claim["origin"] == "paper"]
    statements = [claim for claim in stated if (claim["where"], claim["weight"]) == (name, weight)]
    steps = [claim for claim in stated if claim["where"].endswith(f"{name}'s proof")]
    riders = [claim for claim in statements if claim["id"] in RIDERS]
    standing, deciding = _decide([claim for claim in statements if claim not in riders])
    return Standing(
        name,
        result.says,
        standing,
        deciding["id"],
        deciding["repair"],
        false_steps=[step["id"] for step in steps if _is_false(step)],
        false_riders={rider["id"]: RIDERS[rider["id"]] for rider in riders if _is_false(rider)},
        proof=_our_proof(claims[result.proved_by], standing) if result.proved_by else result.papers_proof,
        proved_by=result.proved_by,
        discussed_with=result.discussed_with,
    )


def of(claims: Sequence[Row]) -> list[Standing]:
    """Return the standing of each main claim, and then of each theorem. A false step does not lower it."""
    by_id = {claim["id"]: claim for claim in claims}
    return [
        _standing(name, result, weight, by_id)
        for weight, results in (("main", MAIN_CLAIMS), ("theorem", THEOREMS))
        for name, result in results.items()
    ]
