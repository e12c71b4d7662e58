"""Write results/report.html."""

from lesc.audit import report
from lesc.pipeline.running import run

run(lambda job: [report.write([path for path in job.input_paths if path.suffix == ".md"], **job.parameters)])
