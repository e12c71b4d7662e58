# Real people's answers. Each entry under `studies` in the config gets these rules.

from lesc import __version__
from lesc.experiments.crowds.public_names import SETS_OF_ANSWERS, SETS_OF_LABELS

for name, entry in settings.studies.items():
    folder, files = f"studies/{name}", entry.files
    decoded = [f"{folder}/{which}" for which in ("labels", "workers", "confidence", "summary")]
    shown = dict(heading=entry.title or name, simulated=entry.simulated)
    title = (entry.title or name) + (" (simulated answers)" if entry.simulated else "")
    offered = dict(target="studies", summary=f"{folder}/summary", downloads=decoded)

    rule:
        """A study's labels, workers, confidences, summary, pairs and page."""
        name:
            f"study_decode_{name}"
        input:
            files,
        output:
            recorded(*table_paths(*decoded, f"{folder}/pairs"), f"results/{folder}/report.html"),
        log:
            f"logs/study_decode_{name}.log",
        resources:
            mem_mb=entry.memory_mb,
        params:
            **study(
                "crowds.study_labels:decode",
                title=title,
                explain=entry.explain,
                version=__version__,
                **entry.reading,
            ),
        shell:
            RUN

    if entry.truth:

        rule:
            """A study's error, against the share of its answers that is used."""
            name:
                f"study_score_{name}"
            input:
                files,
            output:
                table_with_record(f"{folder}/error"),
            log:
                f"logs/study_score_{name}.log",
            resources:
                mem_mb=entry.memory_mb,
            params:
                **study(
                    "crowds.study_error:table",
                    seed=settings.seed,
                    shares=entry.shares,
                    trials=entry.trials,
                    **entry.reading,
                ),
            shell:
                RUN

        rule:
            """A study's error, drawn."""
            name:
                f"fig_study_{name}"
            input:
                table_paths(f"{folder}/error"),
            output:
                figure(folder, caption="study_error", **offered),
            log:
                f"logs/fig_study_{name}.log",
            localrule: True
            params:
                **draw("crowds.study:error", query=entry.query, **shown),
            shell:
                RUN

    else:

        rule:
            """A study's confidences and workers, drawn."""
            name:
                f"fig_study_{name}"
            input:
                table_paths(f"{folder}/confidence", f"{folder}/workers"),
            output:
                figure(folder, caption="study_confidence", **offered),
            log:
                f"logs/fig_study_{name}.log",
            localrule: True
            params:
                **draw("crowds.study:confidence", **shown),
            shell:
                RUN

    if name == settings.paper_surveys.get("and"):

        rule:
            """Figure 5's table, from the study that is marked as the paper's survey."""
            name:
                f"study_survey_{name}"
            input:
                files,
            output:
                table_with_record(f"{folder}/survey"),
            log:
                f"logs/study_survey_{name}.log",
            priority: PAPER
            resources:
                mem_mb=entry.memory_mb,
            params:
                **study("crowds.survey_answers:table", thresholds=settings.survey.thresholds, **entry.reading),
            shell:
                RUN

        rule fig05:
            """Figure 5: the movie survey, from that study's answers."""
            input:
                table_paths(f"{folder}/survey"),
            output:
                figure("fig05_survey", "paper", caption="survey_from_answers"),
            log:
                "logs/fig05.log",
            priority: PAPER
            localrule: True
            params:
                **draw(
                    "noisy_queries.survey:from_answers",
                    heading="The movie survey",
                    simulated=entry.simulated,
                ),
            shell:
                RUN


# The public sets are not in the default build, since they must be downloaded.
PUBLIC_SETS = list(SETS_OF_ANSWERS)
REPLAYED_SETS = list(SETS_OF_LABELS)

for name in PUBLIC_SETS + REPLAYED_SETS:

    rule:
        """Download a public set, convert it and check its SHA-256."""
        name:
            f"fetch_{name}"
        output:
            table_with_record(*public_tables([name], "labels" if name in REPLAYED_SETS else "answers")),
        log:
            f"logs/fetch_{name}.log",
        localrule: True
        params:
            **script(
                "run_study",
                "lesc.experiments.crowds.public_sets:fetch",
                dict(name=name, source=settings.public_crowds.source),
                incidental=["source"],
            ),
        shell:
            RUN


rule score_public_crowds:
    """Every method, and the plain peers, on the public sets."""
    input:
        table_paths(*public_tables(PUBLIC_SETS)),
    output:
        table_with_record("public_crowds/scores"),
    log:
        "logs/score_public_crowds.log",
    params:
        **study("crowds.public_scores:table", names=PUBLIC_SETS),
    shell:
        RUN


rule fig_public_crowds:
    """Those scores, drawn."""
    input:
        table_paths("public_crowds/scores"),
    output:
        figure("public_crowds/scores", "public_crowds", caption="public_crowds"),
    log:
        "logs/fig_public_crowds.log",
    localrule: True
    params:
        **draw("crowds.public_sets:draw"),
    shell:
        RUN


rule replay_noise:
    """The shares of wrong answers, where pairs are replayed from real labels of single items."""
    input:
        table_paths(*public_tables(REPLAYED_SETS, "labels")),
    output:
        table_with_record("public_crowds/replay_noise"),
    log:
        "logs/replay_noise.log",
    localrule: True
    params:
        **compute("crowds.replay:noise", names=REPLAYED_SETS),
    shell:
        RUN


rule replay:
    """Algorithm 2 and our decoder, on those AND answers."""
    input:
        table_paths(*public_tables(REPLAYED_SETS, "labels")),
    output:
        table_with_record("public_crowds/replay"),
    log:
        "logs/replay.log",
    params:
        **compute(
            "crowds.replay:errors",
            names=REPLAYED_SETS,
            seed=settings.seed,
            **settings.extensions.replay.model_dump(),
        ),
    shell:
        RUN


rule fig_replay:
    """The replay, in the form of Figure 5."""
    input:
        table_paths("public_crowds/replay", "public_crowds/replay_noise"),
    output:
        figure("public_crowds/replay", "public_crowds"),
    log:
        "logs/fig_replay.log",
    localrule: True
    params:
        **draw("crowds.replay:draw"),
    shell:
        RUN


rule simulate_rounds:
    """What a second and a third round of questions buy, in one case or at one of its points."""
    output:
        shards("extensions/rounds"),
    log:
        "logs/simulate_rounds/{shard}.log",
    priority: LONG
    params:
        **sharded(
            "crowds.rounds:simulate",
            settings.extensions.rounds.shards(),
            seed=settings.seed,
            **settings.extensions.rounds.model_dump(include={"n", "trials"}),
        ),
    shell:
        RUN


rule fig_rounds:
    """What rounds buy, drawn."""
    input:
        table_paths("extensions/rounds"),
    output:
        figure("extensions/rounds"),
    log:
        "logs/fig_rounds.log",
    localrule: True
    params:
        **draw("crowds.rounds:draw"),
    shell:
        RUN
