"""What was read and decoded, in a few lines."""

import itertools
from collections import Counter
from collections.abc import Iterator

import numpy as np

from lesc.crowd.decoding import NEARLY_ALL, LabelledResponses
from lesc.crowd.reading.loading import Inputs
from lesc.crowd.results.truth import Truth
from lesc.files.wording import quoted

MOST_SHARES = 20
MOST_SIZES = 6
# What each `--method` is, for a reader who did not type it.
DEFAULT_METHODS = {"and": "belief propagation", "same": "the best of several clusterings"}
METHODS = dict(
    algorithm1="the paper's Algorithm 1",
    algorithm2="the paper's Algorithm 2",
    spectral="spectral clustering",
    majority="a majority vote of the anchors",
)


def of_reading(inputs: Inputs) -> Iterator[str]:
    """Yield the lines that say what was read."""
    yield from inputs.reading
    responses = inputs.responses
    workers = f" from {len(responses.workers):,} workers" if responses.workers else ""
    what = f"{len(responses.answers):,} answers"
    if responses.sorts:
        has_pairs = not all(account.layout.startswith("sorts") for account in responses.accounts)
        what = f"{responses.sorts:,} sorts{' and further pairs' if has_pairs else ''}, which make {what}"
    is_wide = any(account.is_wide for account in responses.accounts)
    skipped = f"{responses.unanswered:,} {'blank cells' if is_wide else 'unanswered rows'}"
    yield f"Read {what} about {len(responses.items):,} items{workers}; skipped {skipped}."


def _prior(decoded: LabelledResponses) -> str:
    shares = [
        f"{name if name.isdecimal() else quoted(name)}: {share:.3f}"
        for name, share in itertools.islice(decoded.shares.items(), MOST_SHARES)
    ]
    more = f" and {len(decoded.shares) - MOST_SHARES:,} more" if len(decoded.shares) > MOST_SHARES else ""
    origin = "given" if decoded.responses.model.prior and decoded.method == "bp" else "estimated"
    return f"Prior ({origin}): {', '.join(shares)}{more}."


def _sizes(decoded: LabelledResponses) -> str:
    counts = sorted(Counter(Counter(decoded.found_labels.tolist()).values()).items())
    parts = [f"{count:,} of size {size:,}" for size, count in counts[:MOST_SIZES]]
    if larger := counts[MOST_SIZES:]:
        parts.append(f"{sum(count for _, count in larger):,} larger, up to {larger[-1][0]:,}")
    return f"Clusters: {'; '.join(parts)}."


def _count(decoded: LabelledResponses, noun: str) -> str:
    responses = decoded.responses
    model = responses.model
    if model.auto:
        return f"{decoded.clusters:,} {noun} (learnt)"
    if model.clusters or responses.k == 2:
        assumed = " (assumed; set --clusters)" if model.query == "same" and not model.clusters else ""
        return f"{model.clusters or responses.k} {noun}{assumed}"
    unlabelled = np.count_nonzero(decoded.labels == 0)
    others = f", and {decoded.names[0]} for the items that have none of them ({unlabelled:,})"
    return f"{responses.k - 1} named labels{others if unlabelled else ''}"


def _has_one_label(decoded: LabelledResponses) -> bool:
    is_learnt = decoded.responses.model.query == "and" and not decoded.responses.model.prior
    return is_learnt and np.bincount(decoded.labels).max() > NEARLY_ALL * len(decoded.labels)


def of_decoding(
    decoded: LabelledResponses, truth: Truth | None, noun: str = "clusters", in_words: bool = False
) -> Iterator[str]:
    """Yield the lines that say what was found, and how it scores against the truth."""
    responses = decoded.responses
    model = decoded.responses.model
    method = decoded.method
    if in_words:
        method = DEFAULT_METHODS[model.query] if method == "bp" else METHODS[method]
    yield f"Method: {method}, with {_count(decoded, noun)}."
    yield _sizes(decoded) if decoded.has_small_clusters and not model.prior else _prior(decoded)
    yield f"Noise ({'estimated' if model.noise is None else 'given'}): {decoded.noise:.3f}."
    if len(responses.workers) > 1 and (model.noise is None or decoded.method != "bp"):
        reliability = decoded.worker_columns()["reliability"]
        yield f"Workers' reliability: {min(reliability):.2f} to {max(reliability):.2f}."
    yield f"Mean confidence: {decoded.confidence.mean():.3f}."
    if _has_one_label(decoded):
        yield "Nearly all items got one label. The confidence presumes that the workers can see the others."
    if truth:
        right = truth.right(decoded.labels)
        how = "" if truth.named else ", under the best matching of clusters to labels"
        yield f"Accuracy: {right.mean():.3f} ({right.sum():,} of {len(right):,} items{how})."
        yield f"Pairwise F1: {truth.pair_f1(decoded.labels):.3f}."
