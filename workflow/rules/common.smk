# Arguments that several rules share. They are functions, so that each rule reads the config itself.


def rates():
    """The grid of Figure 2's curves."""
    return settings.approximate_recovery.model_dump(include={"p", "max_rate", "rate_step"})


def simulated_rates():
    """The grid of Figure 2's simulated points."""
    section = settings.approximate_recovery
    cell = section.model_dump(include={"p", "max_rate", "n", "trials"})
    return dict(cell, rate_step=section.simulated_rate_step, seed=settings.seed)


def swept():
    """The sweeps of Figures 6 and 7."""
    cell = settings.sweeps.model_dump(include={"sizes", "n", "prior", "trials"})
    return dict(cell, seed=settings.seed, split=settings.execution.jobs_per_noise_level)


def compared(trials=None):
    """A sweep on the instances of Figures 8 and 9."""
    section = settings.comparison
    cell = dict(sizes=section.degrees, n=section.n, prior=section.prior, trials=trials or section.trials)
    return dict(cell, seed=settings.seed, split=settings.execution.jobs_per_noise_level)


def public_tables(names, given="answers"):
    """Each public set's two tables: what the workers gave, and the truth."""
    return [f"public_crowds/data/{name}-{which}" for name in names for which in (given, "truth")]
