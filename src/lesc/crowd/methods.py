"""The decoders that a user can choose, behind one signature."""

from lesc.answers import Answers
from lesc.crowd.anchors import Anchored
from lesc.crowd.responses import Responses
from lesc.decoders import algorithm2, and_bp
from lesc.decoders.shared import hindsight
from lesc.decoders.shared.posterior import Posterior, Progress, quiet
from lesc.support.arrays import Ints, Prior
from lesc.support.errors import InputError

METHODS = {"and": ("bp", "algorithm2"), "same": ("bp", "algorithm1", "spectral")}


def check(method: str, query: str) -> None:
    if method not in METHODS[query]:
        raise InputError(
            f"method: for '{query}' queries it must be one of {', '.join(METHODS[query])}, not {method!r}"
        )


def _given_prior(responses: Responses) -> Prior | None:
    prior = responses.model.prior
    return [1e-9, *prior] if prior and responses.all_named else prior


def belief_propagation(responses: Responses, answers: Answers, progress: Progress = quiet) -> Posterior:
    if responses.model.query == "and":
        return and_bp.decode(
            answers, responses.k, _given_prior(responses), responses.model.noise, progress=progress
        )
    from lesc.decoders import block_model  # It loads SciPy, which AND answers need not wait for.

    return block_model.decode(
        answers, responses.k, responses.model.prior, responses.model.noise, progress=progress
    )


def parameters(responses: Responses, answers: Answers, progress: Progress = quiet) -> tuple[Prior, float]:
    """The paper's algorithms must be told the prior and the noise. What the user has not given is learnt."""
    prior, noise = _given_prior(responses), responses.model.noise
    if prior is not None and noise is not None:
        return prior, noise
    learnt = belief_propagation(responses, answers, progress)
    return learnt.prior, learnt.noise if noise is None else noise


def decode(
    responses: Responses, answers: Answers, method: str, progress: Progress = quiet
) -> tuple[Ints, Posterior]:
    """The labels from `answers`, which are all of the responses' or some of them."""
    if method == "bp":
        found = belief_propagation(responses, answers, progress)
        return found.labels, found
    if method == "algorithm2":
        labels = algorithm2.decode(answers, *parameters(responses, answers, progress))
    elif method == "spectral":
        from lesc.decoders import spectral

        labels = spectral.decode(answers, responses.k)
    else:
        design = Anchored.of(answers)
        if design.anchors < responses.k:
            raise InputError(
                f"{responses.words.sheet.source}: the answers lack Algorithm 1's design: {responses.k} or "
                f"more anchor items, each compared with every other item. Here {design.anchors} are, and no "
                f"item has more than {design.most_partners:,} of {answers.n - 1:,} partners. Use another "
                f"method, or design with anchors"
            )
        labels = design.decode(design.anchors, *parameters(responses, answers, progress))
    return labels, hindsight.posterior(
        answers, labels, max(responses.k, int(labels.max()) + 1), responses.model.query
    )
