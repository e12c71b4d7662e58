"""A contest, run in this process by the functions that its rules call."""

import io
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
from project import ROOT

from lesc.config import loading
from lesc.contests import scores, trials
from lesc.pipeline.contests import Planned
from lesc.support import tables

SMALL = dict(n=40, noise=[0.1], degrees=[4, 8], trials=3)


def planned(contest, **sections):
    contest = contest if "sets" in contest else SMALL | contest
    settings = loading.load([ROOT / "config.yaml"], dict(contests=dict(c=contest), **sections))
    return Planned(settings.contests["c"], settings)


def run(contest, **sections):
    """The first method is the baseline."""
    plan = planned(contest, **sections)
    done = [
        trials.run(list(map(Path, plan.inputs[name])), **shard, trials=plan.setting("trials"), seed=1)
        for name, shard in plan.shards().items()
    ]
    Path("trials.csv").write_bytes(tables.to_bytes([row for each in done for row in each.rows]))
    baseline = plan.contest.methods[0]
    table, latex = scores.table([Path("trials.csv")], plan.about(), baseline, plan.settings.figures.has_math)
    return SimpleNamespace(
        table=pd.read_csv(io.BytesIO(table)),
        latex=latex.decode(),
        about=plan.about(),
        unrepeatable=[each.unrepeatable for each in done if each.unrepeatable],
    )
