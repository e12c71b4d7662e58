"""Write results/lesc-run.crate.zip."""

from lesc.audit import archive
from lesc.pipeline.plan import Plan
from lesc.pipeline.running import reporting_faults

with reporting_faults():
    plan = Plan.given()
    archive.write(plan, plan.archive_studies)
