# Each contest in the config gets these rules, and so does each method that is in none.

from lesc.pipeline.contests import Planned

for name, entry in settings.all_contests.items():
    contest = Planned(entry, settings)
    floors = [f"contests/{name}/floors"] if contest.has_floors else []
    target = "contests" if name in settings.contests else "methods"

    rule:
        """One method of a contest, on one set or at one noise level."""
        name:
            f"simulate_contest_{name}"
        input:
            lambda wildcards, contest=contest: contest.inputs[wildcards.shard],
        output:
            shards(f"contests/{name}/trials"),
        log:
            f"logs/simulate_contest_{name}/{{shard}}.log",
        params:
            **sharded(
                "lesc.contests.trials:run",
                contest.shards(),
                order=[] if entry.sets else ["n", "q", "size"],
                script="run_contest",
                trials=contest.setting("trials"),
                seed=settings.seed,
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
                "lesc.contests.scores:table",
                about=contest.about(),
                baseline=entry.baseline or entry.methods[0],
                has_math=settings.figures.has_math,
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
                    cases=[
                        dict(prior=it, noise=contest.setting("noise")) for it in contest.setting("prior")
                    ],
                    more_degrees=contest.setting("degrees"),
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
            figure(f"contests/{name}", target, caption="contest", with_caption=True),
        log:
            f"logs/fig_contest_{name}.log",
        localrule: True
        params:
            **draw(
                "lesc.contests.figure:draw",
                about=contest.about(),
                noise=contest.shown_noise(),
                log=entry.log,
            ),
        shell:
            RUN
