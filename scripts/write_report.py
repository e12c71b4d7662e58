"""Write results/report.html."""

from lesc.audit import report
from lesc.pipeline.job import run

run(lambda job: [report.write(**job.parameters)])
