# Users' own decoders. Each entry under `methods` in the config gets these rules.

from lesc.config.methods import OURS

BEST = {"and": ["and_bp"], "same": ["block_model", "anchors"]}

for name, entry in settings.methods.items():
    files = entry.files

    rule:
        """A user's decoder, at one noise level of Figures 8 and 9."""
        name:
            f"simulate_method_{name}"
        input:
            files,
        output:
            shards(f"methods/{name}"),
        log:
            f"logs/simulate_method_{name}/{{shard}}.log",
        params:
            **sweep(
                "noisy_queries.own_method:simulate",
                dict(q=comparison.levels),
                script="run_study",
                **entry.for_job(files),
                **compared(),
            ),
        shell:
            RUN

    rule:
        """It, beside the paper's methods, our best decoders and the floor."""
        name:
            f"fig_method_{name}"
        input:
            table_paths("extensions/noisy_floor", *COMPARISON),
            table_paths(*(f"extensions/comparison_{best}" for best in BEST[entry.query]), f"methods/{name}"),
        output:
            figure(f"methods/{name}", "methods", caption="own_method"),
        log:
            f"logs/fig_method_{name}.log",
        localrule: True
        params:
            **draw(
                "noisy_queries.own_method:beside_others",
                others={
                    other: OURS[other]._asdict() for other in ["algorithm2", "spectral", *BEST[entry.query]]
                },
                noise=comparison.shown_noise,
                **entry.for_legend(name),
            ),
        shell:
            RUN

    rule:
        """Its difference from the paper's method, on the same answers."""
        name:
            f"fig_paired_{name}"
        input:
            table_paths(f"methods/{name}"),
        output:
            figure(f"methods/paired/{name}", "methods", caption="own_method_paired"),
        log:
            f"logs/fig_paired_{name}.log",
        localrule: True
        params:
            **draw(
                "noisy_queries.own_method:paired_difference",
                noise=comparison.shown_noise,
                **entry.for_legend(name),
            ),
        shell:
            RUN
