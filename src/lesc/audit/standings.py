"""How the paper's three contributions and eleven theorems stand, from the verdicts on its own statements."""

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
# As the paper's introduction lists them. Each part has the ids of the claims that decide it.
CONTRIBUTIONS = {
    "1. Exact recovery": {
        "n − Θ(n/log n) same-cluster queries recover two labels of unequal shares, and that order is best": (
            "thm1-error-bound thm2-converse"
        ),
        "For a range of priors, αn XOR queries about three or more items do, with α < 1": (
            "xor-three-elements thm3-achievable"
        ),
        "A new lower bound beats the entropy for some priors": "thm5-printed thm5-beats-entropy",
    },
    "2. Approximate recovery": {
        "A new lower bound holds for a given share of wrong labels": "thm6-below-schemes",
        "Same-cluster queries fall short of that bound, for some shares": "conjecture1",
        "Without noise, its AND scheme beats same-cluster queries at some rates": (
            "and-beats-same-cluster and-beats-at-smaller-p"
        ),
    },
    "3. Noisy answers": {
        "For fixed noise and clusters of comparable size, O(nk² log(k/δ)) same-cluster queries suffice, "
        "and so do O(nk log(k/δ)) AND queries": ("thm9-scaling thm10-scaling"),
        "An experiment with a real crowd bears the theory out": "survey-gap",
    },
}
THEOREMS = {
    "Theorem 1": Result(
        "Somewhat fewer than n same-cluster queries recover two labels, if one is the rarer",
        papers_proof=NO_FAULT,
    ),
    "Theorem 2": Result("No fixed same-cluster queries save many more", "group-constant"),
    "Theorem 3": Result(
        "XOR queries about Δ items recover every label at a rate below 1, for a range of p", "beta-justified"
    ),
    "Theorem 4": Result("Gallager's lower bound on XOR queries", "thm4-converse"),
    "Theorem 5": Result("A lower bound on queries of any kind", "thm5-restricted"),
    "Theorem 6": Result("A floor under the share of wrong labels", "thm6-below-schemes"),
    "Theorem 7": Result(
        "The share of wrong labels that same-cluster queries reach",
        papers_proof=f"{NO_FAULT}, for the mean error and large n",
    ),
    "Theorem 8": Result("The share that random AND queries reach", papers_proof=f"{NO_FAULT} for large n"),
    "Theorem 9": Result(
        "For fixed noise and clusters of comparable size, O(nk² log(k/δ)) same-cluster queries suffice",
        papers_proof=f"{NO_FAULT} but a harmless slip",
        discussed_with="thm9-scaling",
    ),
    "Theorem 10": Result(
        "For fixed noise and clusters of comparable size, O(nk log(k/δ)) AND queries suffice",
        papers_proof=f"{NO_FAULT} but a harmless slip",
        discussed_with="thm10-scaling",
    ),
    "Theorem 11": Result("Miller and Burshtein's bound for XOR queries, as restated", "thm11-repaired"),
}
# Statements that a theorem adds to its main one, which can stand without them.
RIDERS = {"thm3-error-rate": "its error's exponent at even c"}
STANDS = "stands"
NEEDS_REPAIR = "needs a repair"
VACUOUS = "vacuous where plotted"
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


class Part(NamedTuple):
    """Of a contribution."""

    contribution: str
    says: str
    standing: str
    claim: str


def _is_false(claim: Row) -> bool:
    return claim["verdict"] in FALSE_AS_STATED


def _decide(statements: Sequence[Row]) -> tuple[str, Row]:
    """Return the standing, and the statement that decides it."""
    if false := list(filter(_is_false, statements)):
        false.sort(key=lambda claim: claim["verdict"] == "vacuous")  # To say nothing is the lesser fault.
        if false[0]["verdict"] == "vacuous":
            return VACUOUS, false[0]
        return NEEDS_REPAIR if all(claim["repair"] for claim in false) else FAILS, false[0]
    untested = [claim for claim in statements if claim["verdict"] != "holds"]
    return (UNTESTED, untested[0]) if untested else (STANDS, statements[0])


def _our_proof(check: Row, standing: str) -> str:
    if _is_false(check):
        return "ours, which fails its check"
    proof = "ours, of the repaired form" if standing in (NEEDS_REPAIR, VACUOUS) else "ours"
    return proof if check["verdict"] == "holds" else f"{proof}; this run cannot check it"


def _standing(name: str, result: Result, claims: Mapping[str, Row]) -> Standing:
    stated = [claim for claim in claims.values() if claim["origin"] == "paper"]
    statements = [claim for claim in stated if (claim["where"], claim["weight"]) == (name, "theorem")]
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
    """Return the standing of each theorem. A false step in its proof does not lower it."""
    by_id = {claim["id"]: claim for claim in claims}
    return [_standing(name, result, by_id) for name, result in THEOREMS.items()]


def of_contributions(claims: Sequence[Row]) -> list[Part]:
    by_id = {claim["id"]: claim for claim in claims}
    parts = []
    for name, deciding_ids in CONTRIBUTIONS.items():
        for says, ids in deciding_ids.items():
            standing, deciding = _decide([by_id[id] for id in ids.split()])
            parts.append(Part(name, says, standing, deciding["id"]))
    return parts
