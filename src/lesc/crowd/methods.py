"""The decoders that a user can choose, behind one signature."""

from lesc.answers import Answers
from lesc.arrays import Ints, Prior
from lesc.crowd.anchors import Anchored
from lesc.crowd.survey import Survey
from lesc.decoders import algorithm2, and_bp, hindsight
from lesc.decoders.posterior import Posterior, Progress, quiet
from lesc.errors import InputError

METHODS = {"and": ("bp", "algorithm2"), "same": ("bp", "algorithm1", "spectral")}


def check(method: str, query: str) -> None:
    if method not in METHODS[query]:
        raise InputError(
            f"method: for '{query}' queries it must be one of {', '.join(METHODS[query])}, not {method!r}"
        )


def _given_prior(survey: Survey) -> Prior | None:
    prior = survey.model.prior
    return [1e-9, *prior] if prior and survey.all_named else prior


def belief_propagation(survey: Survey, answers: Answers, progress: Progress = quiet) -> Posterior:
    if survey.model.query == "and":
        return and_bp.decode(answers, survey.k, _given_prior(survey), survey.model.noise, progress=progress)
    from lesc.decoders import block_model  # It loads SciPy, which AND answers need not wait for.

    return block_model.decode(answers, survey.k, survey.model.prior, survey.model.noise, progress=progress)


def parameters(survey: Survey, answers: Answers, progress: Progress = quiet) -> tuple[Prior, float]:
    """The paper's algorithms must be told the prior and the noise. What the user has not given is learnt."""
    prior, noise = _given_prior(survey), survey.model.noise
    if prior is not None and noise is not None:
        return prior, noise
    learnt = belief_propagation(survey, answers, progress)
    return learnt.prior, learnt.noise if noise is None else noise


def decode(
    survey: Survey, answers: Answers, method: str, progress: Progress = quiet
) -> tuple[Ints, Posterior]:
    """The labels from `answers`, which are the survey's or some of them."""
    if method == "bp":
        found = belief_propagation(survey, answers, progress)
        return found.labels, found
    if method == "algorithm2":
        labels = algorithm2.decode(answers, *parameters(survey, answers, progress))
    elif method == "spectral":
        from lesc.decoders import spectral

        labels = spectral.decode(answers, survey.k)
    else:
        design = Anchored.of(answers)
        if design.anchors < survey.k:
            raise InputError(
                f"{survey.words.table.source}: the answers lack Algorithm 1's design: {survey.k} or more "
                f"anchor items, each compared with every other item. Here {design.anchors} are, and no item "
                f"has more than {design.most_partners:,} of {answers.n - 1:,} partners. Use another method, "
                f"or design with anchors"
            )
        labels = design.decode(design.anchors, *parameters(survey, answers, progress))
    return labels, hindsight.posterior(
        answers, labels, max(survey.k, int(labels.max()) + 1), survey.model.query
    )
