# Each `simulate_NAME` rule of a sweep gets a `merge_NAME` rule.


for name, merged, call in pipeline.sweeps():

    rule:
        """Join the shards of a sweep into its table."""
        name:
            f"merge_{name}"
        input:
            expand(shard_path(merged), shard=call.shards),
        output:
            table_with_record(merged),
        log:
            f"logs/merge_{name}.log",
        priority: PAPER  # Some lead to the paper's figures, and all take only a moment.
        localrule: True
        params:
            **script("merge_shards", None, dict(order=call.order)),
        shell:
            RUN
