import pytest
from project import Project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The small config, built once. Tests leave it as they found it."""
    project = Project(tmp_path_factory.mktemp("workflow") / "a project's copy")
    project.run()
    return project
