# Users' own answers: the rules of each entry under `studies` in the config.

from dataclasses import replace

PAPER_SURVEYS = []
STUDY_JOBS = {}

for name, study in settings.studies.items():
    folder = f"studies/{name}"
    labels, workers, confidence, summary = decoded = [
        f"{folder}/{table}" for table in ("labels", "workers", "confidence", "summary")
    ]
    shown = dict(heading=study.title or name, simulated=study.simulated)
    STUDY_JOBS[f"decode_{name}"] = study, decoded, "study_labels:decode", {}
    if study.truth:
        subsets = dict(seed=settings.seed, shares=study.shares, trials=study.trials)
        STUDY_JOBS[f"score_{name}"] = study, [f"{folder}/error"], "study_error:table", subsets
        plot = "plots.study:error", [f"{folder}/error"], shown | dict(query=study.query)
    else:
        plot = "plots.study:confidence", [confidence, workers], shown
    pipeline.figures[f"fig_study_{name}"] = Figure(folder, "studies", *plot, summary, decoded)

    if study.paper_survey:
        PAPER_SURVEYS.append(summary)
    if study.paper_survey and study.query == "and":
        survey = [f"{folder}/survey"]
        STUDY_JOBS[f"survey_{name}"] = (
            study,
            survey,
            "survey_answers:table",
            dict(thresholds=settings.survey.thresholds),
        )
        pipeline.figures["fig05"] = replace(
            pipeline.figures["fig05"], function="plots.survey:from_answers", tables=survey, parameters=shown
        )

for name, (study, tables, function, parameters) in STUDY_JOBS.items():

    rule:
        name:
            f"study_{name}"
        input:
            study.files,
            inputs(),
        output:
            pipeline.tables_of_one_job(tables),
        log:
            f"logs/study_{name}.log",
        conda:
            ENVIRONMENT
        params:
            job=pipeline.study(f"experiments.{function}", study.files, study.reading | parameters),
        shell:
            command("run_study")
