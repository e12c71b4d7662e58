"""Make the docs' pictures from a finished build, small enough to keep in git. `make pictures` calls this.

docs/pictures/sources.json records the files that each picture shows, so that a test can tell if it is old.
"""

import hashlib
import io
import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
from PIL import Image, ImageDraw, ImageFont, ImageOps

import lesc
from lesc.plots import saving, style
from lesc.plots.crowds import replay
from lesc.support import atomic

FOLDER = Path("docs/pictures")
CARD_SORT = "examples/simulated-card-sort.csv"
EXTENSIONS = ("figure1_completed", "figure2_completed", "and_bp", "which_kind", "fair_error")
ROW_HEIGHT = 400
ROW_WIDTH = 1900
NUMBER_HEIGHT = 44

artifacts = json.loads(Path("results/provenance.json").read_text("utf-8"))["artifacts"]
sources: dict[str, dict[str, str]] = {}


def sha256(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def tables_of(figure: Path) -> dict[str, str]:
    """Return the hash of the published copy of each table that a figure was drawn from."""
    inputs = artifacts[str(figure)]["inputs"]
    return {
        name: sha256(name)
        for name in (
            table["path"].replace("results/", "reference/", 1)
            for table in inputs
            if table["path"].endswith(".csv")
        )
    }


def save(name: str, picture: Image.Image, size: tuple[int, int], shows: dict[str, str]) -> None:
    picture = picture.convert("RGB")
    picture.thumbnail(size, Image.Resampling.LANCZOS)
    with atomic.replacing(FOLDER / name) as draft:
        picture.quantize(128, Image.Quantize.FASTOCTREE).save(draft, format="png", optimize=True)
    sources[name] = shows


def side_by_side(figures: list[Path]) -> Image.Image:
    """Return the figures in rows, each under its number."""
    rows = list[list[tuple[int, Image.Image]]]([[]])
    step = ROW_HEIGHT + NUMBER_HEIGHT + 16
    for number, figure in enumerate(figures, 1):
        tile = ImageOps.contain(Image.open(figure), (ROW_WIDTH, ROW_HEIGHT), Image.Resampling.LANCZOS)
        if sum(other.width for _, other in rows[-1]) + tile.width > ROW_WIDTH:
            rows.append([])
        rows[-1].append((number, tile))
    whole = Image.new("RGB", (ROW_WIDTH, step * len(rows)), "white")
    for at, row in enumerate(rows):
        left = gap = (ROW_WIDTH - sum(tile.width for _, tile in row)) // (len(row) + 1)
        for number, tile in row:
            ImageDraw.Draw(whole).text(
                (left + 10, at * step + 6), f"Figure {number}", "black", ImageFont.load_default(30)
            )
            whole.paste(tile, (left, at * step + NUMBER_HEIGHT))
            left += tile.width + gap
    return whole


def rule_graph(*targets: str) -> Image.Image:
    command = [sys.executable, "-m", "snakemake", "--rulegraph", "--", *targets]
    graph = subprocess.run(command, check=True, capture_output=True).stdout
    drawn = subprocess.run(
        ["dot", "-Tpng", "-Grankdir=LR", "-Gdpi=110"], input=graph, check=True, stdout=subprocess.PIPE
    )
    return Image.open(io.BytesIO(drawn.stdout))


paper = sorted(Path("figures").glob("fig[01]*.png"))
for figure in paper:
    save(figure.name, Image.open(figure), (1100, 520), tables_of(figure))
all_tables = {name: digest for figure in paper for name, digest in tables_of(figure).items()}
save("ten_figures.png", side_by_side(paper), (ROW_WIDTH, 3000), all_tables)
for name in EXTENSIONS:
    figure = Path(f"figures/extensions/{name}.png")
    save(figure.name, Image.open(figure), (1300, 1300), tables_of(figure))

# The default build leaves out the public sets, so this one is drawn from their published scores.
replayed = [f"reference/public_crowds/{name}.csv" for name in ("replay", "replay_noise")]
with style.applied():
    (content,) = saving.render(replay.draw(*map(pd.read_csv, replayed)), ["png"])
save("replay.png", Image.open(io.BytesIO(content)), (1300, 1300), {name: sha256(name) for name in replayed})
save("rules.png", rule_graph("paper"), (1100, 1100), {})

cards = lesc.decode(pd.read_csv(CARD_SORT), "same", "auto", layout="item-per-row")
png = io.BytesIO()
cards.plot("A simulated card sort").savefig(png, dpi=110)
save("card_sort.png", Image.open(png), (800, 1100), {CARD_SORT: sha256(CARD_SORT)})

with atomic.replacing(FOLDER / "sources.json") as draft:
    draft.write_text(json.dumps(sources, indent=1, sort_keys=True) + "\n")
