# Each entry under `contests` in the config gets these rules.

from lesc.config.methods import files_behind, place, public
from lesc.pipeline.calls import split_sweep


def contest_cell(contest):
    """What every point of a contest shares."""
    return dict(
        {key: contest.setting(comparison, key) for key in ("n", "prior", "trials")}, seed=settings.seed
    )


def contest_shards(contest, entrants, files):
    """Each method has shards of its own, so that adding one reruns no other."""
    noise, degrees = (contest.setting(comparison, key) for key in ("noise", "degrees"))
    points = split_sweep("q", noise, degrees, settings.execution.jobs_per_noise_level)
    return {
        f"{name}.{shard}": dict(
            point, name=name, method=method.for_job(files[name]), oracle=place(contest.oracle, files[name])
        )
        for name, method in entrants.items()
        for shard, point in points.items()
    }


for name, entry in settings.contests.items():
    entrants = entry.entrants(settings.methods)
    files = {each: files_behind(it.decoder, it.design, entry.oracle) for each, it in entrants.items()}
    legends = {each: it.for_legend(each) for each, it in entrants.items()}
    # Our floors hold under the paper's noise alone.
    floors = [] if entry.oracle else [f"contests/{name}/floors"]

    rule:
        """One method of a contest, at one noise level."""
        name:
            f"simulate_contest_{name}"
        input:
            lambda wildcards, files=files: files[wildcards.shard.partition(".")[0]],
        output:
            shards(f"contests/{name}/trials"),
        log:
            f"logs/simulate_contest_{name}/{{shard}}.log",
        params:
            **sharded(
                "noisy_queries.own_contest:simulate",
                contest_shards(entry, entrants, files),
                order=["q", "size"],
                script="run_study",
                **contest_cell(entry),
            ),
        shell:
            RUN

    rule:
        """A contest's table, with each method's difference from the baseline, and its LaTeX."""
        name:
            f"score_contest_{name}"
        input:
            table_paths(f"contests/{name}/trials"),
        output:
            recorded(f"results/contests/{name}.csv", f"results/contests/{name}.tex"),
        log:
            f"logs/score_contest_{name}.log",
        localrule: True
        params:
            **study(
                "noisy_queries.own_contest:score",
                methods=list(legends.items()),
                baseline=entry.baseline or entry.methods[0],
                **contest_cell(entry),
            ),
        shell:
            RUN

    if floors:

        rule:
            """The floors under a contest's errors."""
            name:
                f"floors_contest_{name}"
            output:
                table_with_record(*floors),
            log:
                f"logs/floors_contest_{name}.log",
            localrule: True
            params:
                **compute(
                    "noisy_queries.floors:table",
                    cases=[{key: entry.setting(comparison, key) for key in ("prior", "noise")}],
                    more_degrees=entry.setting(comparison, "degrees"),
                ),
            shell:
                RUN

    rule:
        """A contest, drawn."""
        name:
            f"fig_contest_{name}"
        input:
            table_paths(f"contests/{name}", *floors),
        output:
            figure(f"contests/{name}", "contests", caption="contest"),
        log:
            f"logs/fig_contest_{name}.log",
        localrule: True
        params:
            **draw(
                "noisy_queries.own_method:contest",
                methods=list(legends.items()),
                noise=entry.noise or comparison.shown_noise,
                oracle=entry.oracle and public(entry.oracle),
            ),
        shell:
            RUN
