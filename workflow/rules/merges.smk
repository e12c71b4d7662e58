# Each `simulate_NAME` rule of a sweep gets a `merge_NAME` rule.

pipeline.complete_rules()

for name, (merged, call) in pipeline.sweeps.items():

    rule:
        """Join the shards of a sweep into its table."""
        name:
            f"merge_{name}"
        input:
            pipeline.reads(*expand(shards(merged), shard=call.shards)),
        output:
            table(merged),
        params:
            job=Call("merge_shards", parameters=call.parameters),
        shell:
            RUN
