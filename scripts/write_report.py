"""Write results/report.html."""

from lesc.audit import report
from lesc.pipeline.running import run

run(lambda job: [report.write(**job.parameters)])
