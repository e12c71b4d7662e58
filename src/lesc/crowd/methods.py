"""The decoders that a user can choose, behind one signature."""

import numpy as np

from lesc.answers import Answers
from lesc.crowd import hindsight, limits
from lesc.crowd.anchors import Anchored
from lesc.crowd.model import Model
from lesc.crowd.ordering import Ordered
from lesc.crowd.reading.responses import Responses
from lesc.decoders import algorithm2, anchor_vote, and_bp, and_crowd
from lesc.decoders.shared.labelling import Labelling
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Ints, Prior
from lesc.support.errors import InputError

METHODS = {"and": ("bp", "algorithm2"), "same": ("bp", "algorithm1", "spectral", "majority")}
TOO_FEW_CLUSTERS = (
    "The answers do not fit 2 clusters, which is the default. Give their number, or --clusters auto."
)
FRAGMENTS = (
    "The pairs seem chosen blindly, and are too few to show which groups of items belong together, so the "
    "confidences are low. `lesc design --after` asks further questions."
)


def check(method: str, model: Model) -> None:
    """Refuse a method that does not suit the kind of query or the number of clusters."""
    if method not in METHODS[model.query]:
        choices = ", ".join(METHODS[model.query])
        raise InputError(f"method: for '{model.query}' queries it must be one of {choices}, not {method!r}")
    if method != "bp" and (model.auto or model.clusters == 1):
        raise InputError(
            f"clusters: {method} must be told their number, 2 or more; the default method can learn it"
        )
    if method == "majority" and model.clusters not in (None, 2):
        raise InputError(f"clusters: majority is for 2, not {model.clusters}; use the default method")


def _given_prior(responses: Responses) -> Prior | None:
    prior = responses.model.prior
    return [1e-9, *prior] if prior and responses.all_named else prior


def _doubts(checked: and_crowd.Checked) -> list[str]:
    if checked.is_rejected:
        return [
            "The answers reject the model: some items seem to fool many workers. So each label got as many "
            "items as Algorithm 2 gives it, and the confidences are too high. Check some with --truth."
        ]
    if checked.is_one_label:
        return [
            "Nearly all items got one label. The answers cannot tell a rare label from careless workers, so "
            "the labels are guesses. Give --prior if you know it, or ask more about each item."
        ]
    if checked.disagreement > and_crowd.MANY_ITEMS:
        return [
            "The answers do not show whether the workers miss a label more often than they add one, and "
            f"{checked.disagreement:.0%} of the labels depend on that. Give --prior if you know it, or "
            "--noise if errors go either way equally."
        ]
    return []


def _default(
    responses: Responses, answers: Answers, known: Ints | None, progress: Progress
) -> tuple[Labelling, list[str]]:
    model = responses.model
    if model.query == "and":
        prior = _given_prior(responses)
        if model.noise is None:
            checked = and_crowd.decode(answers, responses.k, prior, known, progress)
            return checked.labelling, _doubts(checked)
        posterior = and_bp.decode(answers, responses.k, prior, model.noise, progress=progress, known=known)
        return Labelling.of(posterior), []
    from lesc.decoders import clustering  # It loads SciPy, which AND answers need not wait for.

    problem = clustering.Problem(answers, model.prior, model.noise, known, progress)
    labelling = problem.solve(None if model.auto else responses.k)
    warnings = [FRAGMENTS] if labelling.are_fragments else []
    is_assumed = not (model.auto or model.clusters)
    if is_assumed and problem.rejects(labelling, responses.k):
        warnings.append(TOO_FEW_CLUSTERS)
    return labelling, warnings


def parameters(responses: Responses, answers: Answers, progress: Progress = quiet) -> tuple[Prior, float]:
    """Return the prior and the noise for the paper's algorithms, learning any that was not given."""
    prior = _given_prior(responses)
    noise = responses.model.noise
    if prior is not None and noise is not None:
        return prior, noise
    if responses.model.query == "and":
        learnt = and_bp.decode(answers, responses.k, prior, noise, progress=progress)
    else:
        from lesc.decoders import block_model

        learnt = block_model.decode(answers, responses.k, prior, noise, progress=progress)
    return learnt.prior, learnt.noise if noise is None else noise


def _check_size(responses: Responses, method: str) -> None:
    n = responses.answers.n
    k = responses.k
    too_many_clusters = k > limits.CLUSTERS and (method != "spectral" or n > limits.SPECTRAL_ITEMS)
    too_many_answers = method != "spectral" and len(responses.answers) * k > limits.ANSWERS_TIMES_CLUSTERS
    if too_many_clusters or too_many_answers or n * k > limits.ITEMS_TIMES_CLUSTERS:
        raise InputError(
            f"{responses.source}: {n:,} items in {k:,} clusters are"
            f" beyond the limits of {method}; use the default method"
        )


def _labels(responses: Responses, answers: Answers, method: str, progress: Progress) -> Ints:
    """Run one of the methods that give labels, but no confidences."""
    if method == "algorithm2":
        return algorithm2.decode(answers, *parameters(responses, answers, progress))
    if method == "spectral":
        from lesc.decoders import spectral

        return spectral.decode(answers, responses.k)
    design = Anchored.of(answers)
    needed = 1 if method == "majority" else responses.k
    if design.anchors < needed:
        raise InputError(
            f"{responses.source}: the answers lack Algorithm 1's design: {needed} or"
            " more anchor items, each compared with every other item. Here"
            f" {design.anchors} are, and no item has more than {design.most_partners:,}"
            f" of {answers.n - 1:,} partners. Use another method, or design with anchors"
        )
    if method == "majority":
        return anchor_vote.decode(design.with_anchors(design.anchors), design.anchors)[design.place]
    return design.decode(design.anchors, *parameters(responses, answers, progress))


def _decode(
    responses: Responses, answers: Answers, method: str, known: Ints | None, progress: Progress
) -> tuple[Labelling, list[str]]:
    if method == "bp":
        return _default(responses, answers, known, progress)
    _check_size(responses, method)
    labels = _labels(responses, answers, method, progress)
    k = max(responses.k, int(labels.max()) + 1)
    if known is not None and responses.model.query == "and":
        labels = np.where(known >= 0, known, labels)
    elif known is not None:
        from lesc.decoders.block_model import agreeing

        labels = agreeing(labels, known, k)
    return Labelling.of(hindsight.posterior(answers, labels, k, responses.model.query), labels), []


def decode(
    responses: Responses, answers: Answers, method: str, known: Ints | None = None, progress: Progress = quiet
) -> tuple[Labelling, list[str]]:
    """Return the labels from `answers`, which are all of the responses' or some of them, and any warnings."""
    known = None if known is None or known[: answers.n].max() < 0 else known[: answers.n]
    if responses.model.query == "and":  # Their decoders draw no random numbers, and break no ties.
        return _decode(responses, answers, method, known, progress)
    ordered = Ordered.of(answers, responses.items, known)
    labelling, warnings = _decode(responses, ordered.answers, method, ordered.known(known), progress)
    return ordered.restored(labelling), warnings
