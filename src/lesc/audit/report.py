"""results/report.html: one page with everything embedded."""

import base64
import io
import json
import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import yaml
from PIL import Image

from lesc.audit import (
    curves,
    departures,
    derivations,
    excerpts,
    headings,
    highlighting,
    provenance,
    rebuilding,
    standings,
    theorems,
)
from lesc.audit.sharing import Withheld
from lesc.pipeline.build import CLAIMS, PROVENANCE, Build, is_optional
from lesc.support import keys, sources, tables
from lesc.support.tables import Rows

TEMPLATE = Path(__file__).resolve().with_name("report.html.j2")
MAX_EMBEDDED = 5_000_000  # A study's labels can be larger than a browser should hold.
MEDIA = {".png": "image/png", ".csv": "text/csv", ".json": "application/json"}
THUMBNAIL = (400, 300)
PARTS = {
    "exact_recovery": "Exact recovery",
    "approximate_recovery": "Approximate recovery",
    "noisy_queries": "Noisy queries",
    "crowds": "The paper's crowd",
}


def _data_url(name: str, content: bytes | None = None) -> str | None:
    """Return the file as an address that holds it, or `content` in its place."""
    path = Path(name)
    if content is None and path.stat().st_size > MAX_EMBEDDED:
        return None
    return f"data:{MEDIA[path.suffix]};base64,{base64.b64encode(content or path.read_bytes()).decode()}"


def _thumbnail(name: str) -> str:
    with Image.open(name) as picture:
        small = picture.convert("RGB")
    small.thumbnail(THUMBNAIL)
    packed = io.BytesIO()
    small.quantize(32, Image.Quantize.FASTOCTREE).save(packed, "PNG", optimize=True)
    return f"data:image/png;base64,{base64.b64encode(packed.getvalue()).decode()}"


def _for_reading(cell: Any) -> str:
    """Return a table's cell, with a number rounded. The download has every digit.

    >>> _for_reading(0.123456), _for_reading(19800.0), _for_reading(float("nan")), _for_reading("bp")
    ('0.1235', '19,800', '', 'belief propagation')
    """
    if not isinstance(cell, float):
        return headings.of_value(str(cell))
    if math.isnan(cell):
        return ""
    return f"{cell:,.0f}" if abs(cell) >= 1000 else f"{cell:.4g}"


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


def _tables_of(claim: Mapping[str, Any]) -> list[str]:
    return [f"results/{name}.csv" for name in claim["tables"].split() if not name.startswith("paper_survey")]


def _places(figures: list[dict[str, Any]], judged: list[str]) -> dict[str, str]:
    """Return the anchor of each figure and table on the page, by the name that the docs give it."""
    shown = [name for figure in figures for name in figure["data"]]
    of_tables = {alias: name for name in (*shown, *judged) for alias in (name, Path(name).name)}
    # In another workflow's module, the rules have a prefix.
    rules = ((re.search(r"fig[\d_]\w*", figure["rule"]), figure["rule"]) for figure in figures)
    return of_tables | {own_name[0]: rule for own_name, rule in rules if own_name}


def _linked(claims: Rows, figures: list[dict[str, Any]], derived: list[derivations.Derivation]) -> None:
    """Give each claim its figures and its derivation, and each figure its claims."""
    for claim in claims:
        # In another workflow's module, the rules have a prefix.
        claim["figures"] = [
            figure for figure in figures if figure["rule"].endswith(tuple(claim["figures"].split()))
        ]
        claim["tables"] = _tables_of(claim)
        claim["derivation"] = next((found for found in derived if claim["id"] in found.claims), None)
    for figure in figures:
        figure["claims"] = [claim for claim in claims if any(drawn is figure for drawn in claim["figures"])]


def _rebuilding(figure: Mapping[str, Any], build: Build, withheld: Withheld) -> str:
    if build.is_module:
        return rebuilding.command_in_module(figure["rule"])
    overrides = withheld.removed_from(build.overrides_for(figure["png"]))
    flags = rebuilding.config_flag({key: value for key, value in overrides.items() if value != {}})
    return rebuilding.command(figure["png"], flags)


def _with_curves(
    figure: Mapping[str, Any], entries: list[theorems.Entry], artifacts: provenance.Artifacts
) -> dict[str, Any]:
    """Return the figure with the tables that the page may show, and the curves that are drawn from them."""
    data = [name for name in figure["data"] if name in artifacts]
    drawn = [(entry, curve) for entry in entries for curve in entry.curves if data]
    return dict(
        figure, data=data, curves=[pair for pair in drawn if figure["name"].startswith(pair[1].figure)]
    )


class Run(NamedTuple):
    """What the page reports on."""

    config: dict[str, Any]
    artifacts: provenance.Artifacts
    claims: Rows


def whole_run() -> Run:
    document = provenance.read()
    artifacts = {name: entry for name, entry in document["artifacts"].items() if not is_optional(name)}
    return Run(document["config"], artifacts, tables.read_text(Path(CLAIMS)))


def _commits(artifacts: provenance.Artifacts) -> list[str]:
    states = (entry["git"] for entry in artifacts.values() if entry["git"].get("commit"))
    edited = " with uncommitted changes"
    return sorted({git["commit"][:12] + (edited if git["dirty"] else "") for git in states})


def render(
    build: Build,
    run: Run,
    inputs: Sequence[Path],
    figures: list[dict[str, Any]],
    sections: dict[str, str],
    quoted: dict[str, str],
    with_studies: bool,
) -> bytes:
    """The Markdown `inputs` hold the derivations, and `quoted` hashes the source that is shown."""
    config, artifacts, claims = run
    in_place_of_files = {}
    withheld = Withheld(build.config, studies=not with_studies)
    if withheld:
        config = withheld.removed_from(config)
        artifacts = withheld.removed_from_artifacts(artifacts)
        figures = [figure for figure in figures if not withheld.has(figure["png"])]
        in_place_of_files[PROVENANCE] = provenance.to_bytes(config, False, artifacts)
    entries = theorems.entries(build.root)
    unbuilt = [figure for figure in figures if figure["png"] not in artifacts]
    figures = [
        _with_curves(figure, entries, artifacts)
        | dict(rebuild=_rebuilding(figure, build, withheld), job=build.jobs[figure["png"]])
        for figure in figures
        if figure["png"] in artifacts
    ]
    judged = list(dict.fromkeys(name for claim in claims for name in _tables_of(claim) if name in artifacts))
    derived = list(
        derivations.read([path for path in inputs if path.suffix == ".md"], _places(figures, judged))
    )
    anchors = {derivation.anchor for derivation in derived}
    _linked(claims, figures, derived)
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(
        data_url=lambda name: _data_url(name, in_place_of_files.get(name)),
        text_of=lambda name: Path(name).read_text("utf-8"),
        chain=lambda name: _chain(name, artifacts),
        steps=lambda name: curves.steps([name], artifacts),
        rows=lambda name: tables.read(name).to_dict("records"),
        points=curves.points,
        for_reading=_for_reading,
        heading=headings.of,
        whole_numbers=lambda text: text.replace(" × ", "\N{NO-BREAK SPACE}×\N{NO-BREAK SPACE}"),
        thumbnail=_thumbnail,
        typeset=lambda text: derivations.as_html(text, anchors),
        listing=highlighting.listing,
        helpers=lambda place: excerpts.helpers(build.root, place),
        compact=lambda value: json.dumps(value, ensure_ascii=False),
    )
    page = environment.from_string(sources.read(TEMPLATE).decode()).render(
        claims=claims,
        standings=standings.of(claims),
        contributions=standings.of_contributions(claims),
        tally=Counter(claim["verdict"] for claim in claims if claim["origin"] == "paper"),
        figures=figures,
        derivations=derived,
        parts=PARTS,
        judged=judged,
        sections=sections,
        artifacts=artifacts,
        entries=entries,
        code=curves.source_that_ran(build, quoted, artifacts),
        paper=theorems.PAPER,
        notation=theorems.NOTATION,
        config=yaml.safe_dump(config, sort_keys=False, default_flow_style=None, allow_unicode=True),
        environment=provenance.environment(artifacts),
        commits=_commits(artifacts),
        departures=departures.of_run(build),
        as_text=keys.as_text,
        unbuilt=unbuilt,
        is_whole=CLAIMS in artifacts and not unbuilt,
    )
    return page.encode()
