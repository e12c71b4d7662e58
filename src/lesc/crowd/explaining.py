"""The candidates that the same-cluster decoder weighed, as text."""

from lesc.crowd.decoding import Decoding


def lines(decoded: Decoding) -> list[str]:
    """Return a table with the chosen candidate first, or a sentence on why none was weighed."""
    candidates, model = decoded.labelling.candidates, decoded.responses.model
    if model.query != "same" or decoded.method != "bp":
        return ["No candidates were weighed: only the default method for same-cluster answers has them."]
    if not candidates:
        if model.prior:
            return ["No candidates were weighed: --prior gives the model."]
        return ["No candidates were weighed: the answers contradict nothing, and were followed."]
    if not candidates[0].parts:
        method = candidates[0].method
        return [f"The survey is large, and confirms the first candidate ({method}); no other was tried."]
    width = max(len(candidate.method) for candidate in candidates)
    headings = ["clusters", "score", *candidates[0].parts]
    table = [f"  {'candidate':{width}}" + "".join(f"{heading:>12}" for heading in headings)]
    for candidate in candidates:
        scores = "".join(f"{part:12,.1f}" for part in (candidate.score, *candidate.parts.values()))
        table.append(f"  {candidate.method:{width}}{candidate.clusters:12,}{scores}")
    caption = "The first candidate was chosen. A score is a log-probability: the sum of the parts after it."
    if not model.auto:
        caption += (
            f" Each was scored before and after it was brought to {decoded.responses.k:,} clusters; this is"
            " the mean."
        )
    return [caption, *table]
