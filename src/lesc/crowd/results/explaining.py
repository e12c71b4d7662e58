"""The candidates that the same-cluster decoder weighed, as text."""

from lesc.crowd.decoding import LabelledResponses


def lines(decoded: LabelledResponses) -> list[str]:
    """Return a table with the chosen candidate first, or a sentence on why none was weighed."""
    candidates = decoded.labelling.candidates
    model = decoded.responses.model
    if model.query != "same" or decoded.method != "bp":
        return ["No candidates were weighed: only the default method for same-cluster answers has them."]
    if not candidates:
        if model.prior:
            return ["No candidates were weighed: --prior gives the model."]
        return ["No candidates were weighed: the answers contradict nothing, and were followed."]
    if not candidates[0].parts:
        method = candidates[0].method
        return [f"No other candidate could have beaten the first ({method}), so none was tried."]
    width = max(len(candidate.method) for candidate in candidates)
    headings = ["clusters", "score", "weight", "log prob.", *candidates[0].parts]
    table = [f"  {'candidate':{width}}" + "".join(f"{heading:>11}" for heading in headings)]
    for candidate in candidates:
        choice = f"{candidate.clusters:11,}{candidate.expected_f1:11.3f}{candidate.plausibility:11.3f}"
        logs = "".join(f" {part:10,.1f}" for part in (candidate.log_probability, *candidate.parts.values()))
        table.append(f"  {candidate.method:{width}}{choice}{logs}")
    caption = (
        "The first candidate was chosen. Its score is its mean pairwise F1 against all candidates, by their"
        " weights. The weights come from the log-probability, which is the sum of the parts after it."
    )
    if not model.auto:
        k = decoded.responses.k
        caption += f" Each part is the mean of before and after a candidate was brought to {k:,} clusters."
    return [caption, *table]
