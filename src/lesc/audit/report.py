"""results/report.html: one page with everything embedded."""

import base64
import json
import shlex
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2
import yaml

from lesc.audit import dag, provenance
from lesc.support import sources, tables

TEMPLATE = Path(__file__).resolve().with_name("report.html.j2")
MAX_EMBEDDED = 5_000_000  # A study's labels can be larger than a browser should hold.
MEDIA = {".png": "image/png", ".csv": "text/csv", ".json": "application/json"}


def _data_url(name: str) -> str | None:
    path = Path(name)
    if path.stat().st_size > MAX_EMBEDDED:
        return None
    return f"data:{MEDIA[path.suffix]};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _chain(name: str, artifacts: Mapping[str, Any]) -> list[str]:
    """The artifact and all that it was made from, nearest first."""
    chain = [name]
    for made in chain:
        chain += [
            used["path"]
            for used in artifacts[made]["inputs"]
            if used["path"] in artifacts and used["path"] not in chain
        ]
    return chain


def _described(figure: Mapping[str, Any]) -> dict[str, Any]:
    """A caption is three paragraphs: the title, what is shown, and the reading taken."""
    title, shows, reading = (" ".join(part.split()) for part in figure["caption"].strip().split("\n\n"))
    return {
        **figure,
        "title": figure.get("title") or title,
        "shows": shows,
        "reading": reading.removeprefix("Reading: "),
    }


def write(figures: list[dict[str, Any]], sections: dict[str, str]) -> bytes:
    document = provenance.read()
    claims = tables.read_text(Path("results/claims.csv"))
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(
        data_url=_data_url,
        chain=lambda name: _chain(name, document["artifacts"]),
        rows=lambda name: tables.read_text(Path(name)),
        compact=lambda value: json.dumps(value, ensure_ascii=False),
        quoted=shlex.quote,
    )
    page = environment.from_string(sources.read(TEMPLATE).decode()).render(
        claims=claims,
        tally=Counter(claim["verdict"] for claim in claims),
        figures=[_described(figure) for figure in figures],
        sections=sections,
        artifacts=document["artifacts"],
        dag=dag.layout(document["artifacts"]),
        config=yaml.safe_dump(
            document["config"], sort_keys=False, default_flow_style=None, allow_unicode=True
        ),
        environment=document["environment"],
    )
    return page.encode()
