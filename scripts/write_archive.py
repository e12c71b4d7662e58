"""Write results/lesc-run.crate.zip."""

from lesc.audit import archive
from lesc.pipeline.plan import Plan


def main(plan: Plan) -> None:
    archive.write(plan, plan.archive_studies)
