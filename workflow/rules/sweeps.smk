# Each sweep gets two rules: one computes a cached part, and one joins the parts.

import re

for name, sweep in pipeline.sweeps.items():

    rule:
        name:
            f"simulate_{name}"
        input:
            inputs(),
        output:
            table=f"results/parts/{name}/{{part}}.csv",
            record=f"results/records/parts/{name}/{{part}}.json",
        log:
            f"logs/simulate_{name}/{{part}}.log",
        wildcard_constraints:
            part="|".join(map(re.escape, sweep.parts)),
        # Long jobs go first, so that no core idles at the end.
        priority: 1
        conda:
            ENVIRONMENT
        params:
            job=pipeline.compute_part(sweep),
        shell:
            command("compute_table")

    rule:
        name:
            f"merge_{name}"
        input:
            inputs(*[f"parts/{name}/{part}" for part in sweep.parts]),
        output:
            **pipeline.table(sweep.table),
        log:
            f"logs/merge_{name}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            job=pipeline.merge(sweep),
        shell:
            command("merge_parts")
