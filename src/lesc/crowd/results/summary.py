"""What was read and decoded, in a few lines."""

import itertools
from collections import Counter
from collections.abc import Iterator

from lesc.crowd.decoding import LabelledResponses
from lesc.crowd.reading.loading import Inputs
from lesc.crowd.results.truth import Truth
from lesc.files.wording import quoted

MOST_SHARES = 20
MOST_SIZES = 6


def of_reading(inputs: Inputs) -> Iterator[str]:
    """Yield the lines that say what was read."""
    yield from inputs.reading
    responses = inputs.responses
    workers = f" from {len(responses.workers):,} workers" if responses.workers else ""
    what = f"{len(responses.answers):,} answers"
    if responses.sorts:
        has_pairs = not all(account.layout.startswith("sorts") for account in responses.accounts)
        what = f"{responses.sorts:,} sorts{' and further pairs' if has_pairs else ''}, which make {what}"
    yield (
        f"Read {what} about {len(responses.items):,} items{workers}; skipped {responses.unanswered:,} "
        "unanswered rows."
    )


def _prior(decoded: LabelledResponses) -> str:
    shares = [
        f"{name if name.isdecimal() else quoted(name)}: {share:.3f}"
        for name, share in itertools.islice(decoded.shares.items(), MOST_SHARES)
    ]
    more = f" and {len(decoded.shares) - MOST_SHARES:,} more" if len(decoded.shares) > MOST_SHARES else ""
    origin = "given" if decoded.responses.model.prior and decoded.method == "bp" else "estimated"
    return f"Prior ({origin}): {', '.join(shares)}{more}."


def _sizes(decoded: LabelledResponses) -> str:
    counts = sorted(Counter(Counter(decoded.labelling.labels.tolist()).values()).items())
    parts = [f"{count:,} of size {size:,}" for size, count in counts[:MOST_SIZES]]
    if larger := counts[MOST_SIZES:]:
        parts.append(f"{sum(count for _, count in larger):,} larger, up to {larger[-1][0]:,}")
    return f"Clusters: {'; '.join(parts)}."


def of_decoding(decoded: LabelledResponses, truth: Truth | None) -> Iterator[str]:
    """Yield the lines that say what was found, and how it scores against the truth."""
    responses = decoded.responses
    model = decoded.responses.model
    if model.auto:
        yield f"Method: {decoded.method}, with {decoded.clusters:,} clusters (learnt)."
    else:
        assumed = " (assumed; set --clusters)" if model.query == "same" and not model.clusters else ""
        yield f"Method: {decoded.method}, with {model.clusters or responses.k} clusters{assumed}."
    yield _sizes(decoded) if decoded.has_small_clusters and not model.prior else _prior(decoded)
    yield f"Noise ({'estimated' if model.noise is None else 'given'}): {decoded.noise:.3f}."
    if len(responses.workers) > 1 and (model.noise is None or decoded.method != "bp"):
        reliability = decoded.worker_columns()["reliability"]
        yield f"Workers' reliability: {min(reliability):.2f} to {max(reliability):.2f}."
    yield f"Mean confidence: {decoded.confidence.mean():.3f}."
    if truth:
        right = truth.right(decoded.labels)
        how = "" if truth.named else ", under the best matching of clusters to labels"
        yield f"Accuracy: {right.mean():.3f} ({right.sum():,} of {len(right):,} items{how})."
        yield f"Pairwise F1: {truth.pair_f1(decoded.labels):.3f}."
