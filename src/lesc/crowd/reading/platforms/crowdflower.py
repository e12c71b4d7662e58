"""The full report of CrowdFlower, later Figure Eight and Appen."""

from lesc.crowd.reading.platforms.export import TRUE, Export, Mark

TEST_QUESTION = Mark("_golden", "test-question rows", TRUE, ("false", "0"), is_outside_study=True)
TAINTED = Mark("_tainted", "tainted rows", TRUE, ("false", "0"))

EXPORT = Export(worker="_worker_id", marks=lambda header: [TEST_QUESTION, TAINTED])
