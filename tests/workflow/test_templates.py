"""A template is code: it must reach the archive, and an edit of it must make its pages stale."""

import pytest

from lesc.audit import archive
from lesc.support import sources

TEMPLATES = sorted(sources.PACKAGE.rglob("*.html*"))


def test_the_report_and_the_page_have_templates():
    assert {"report", "page"} <= {template.name.partition(".")[0] for template in TEMPLATES}


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda path: path.name)
def test_a_template_is_archived(template):
    assert any(template.match(pattern) for pattern in archive.LIBRARY)


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda path: path.name)
def test_a_template_counts_as_code_of_its_module(template):
    module = template.with_name(template.name.partition(".")[0] + ".py")
    assert template in sources.closure([module])[0]
