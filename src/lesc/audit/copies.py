"""What the files in reference/ and docs/pictures/ are copies of. They have no records of their own."""

from pathlib import Path
from typing import NamedTuple


class Copy(NamedTuple):
    says: str
    originals: list[str]


def of(file: Path) -> Copy | None:
    """Return what the file is a copy of, if it lies in one of those two folders of a lesc project."""
    place = file.resolve()
    root = next((folder for folder in place.parents if (folder / "reference/config.json").is_file()), None)
    if root is None or not place.is_file():
        return None
    if place.is_relative_to(root / "reference"):
        name = place.relative_to(root / "reference").as_posix()
        if place.suffix != ".csv":
            return Copy("describes the published run. `make reference` writes it", [])
        original = f"results/{name}"
        return Copy(f"is the published run's {original}, rounded. `make reference` copies it", [original])
    if place.parent != root / "docs/pictures":
        return None
    captions = root / "workflow/report"
    if place.stem == "ten_figures":
        figures = sorted(f"figures/{caption.stem}.png" for caption in captions.glob("fig[01]*.rst"))
        return Copy("is the published run's ten figures, side by side. `make pictures` draws it", figures)
    if (captions / f"{place.stem}.rst").is_file():
        original = f"figures/{'' if place.stem[3:5].isdigit() else 'extensions/'}{place.name}"
        return Copy(f"is the published run's {original}, made smaller. `make pictures` copies it", [original])
    return Copy("is no result of the workflow. `make pictures` writes it, with tools/make_pictures.py", [])
