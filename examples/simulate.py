"""Make the tutorial's simulated files in the folder given: a survey of 200 films, and a card sort."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

import lesc

WORKER_NOISE = {"worker 1": 0.02, "worker 2": 0.03, "worker 3": 0.05, "worker 4": 0.1, "worker 5": 0.3}

folder, rng = Path(sys.argv[1]), np.random.default_rng(2020)
is_action = pd.Series(rng.random(200) < 0.5, index=[f"Film {number:03}" for number in range(1, 201)])
sheet = lesc.design(is_action.index, "and", degree=8)
worker = rng.choice(list(WORKER_NOISE), len(sheet))
both = is_action[sheet["left"]].to_numpy() & is_action[sheet["right"]].to_numpy()
wrong = rng.random(len(sheet)) < [WORKER_NOISE[name] for name in worker]

tables = {
    "items": pd.DataFrame({"item": is_action.index}),
    "answers": sheet.assign(answer=np.where(both ^ wrong, "yes", "no"), worker=worker),
    "truth": pd.DataFrame({"item": is_action.index, "label": np.where(is_action, "action", "other")}),
}

# Each sorter misplaces some cards, may join two aisles, and leaves a card unsorted now and then.
AISLES = {
    "Fruit": ["apples", "bananas", "grapes", "lemons"],
    "Vegetables": ["carrots", "onions", "potatoes", "spinach"],
    "Dairy": ["milk", "butter", "cheese", "yoghurt"],
    "Bakery": ["bread", "bagels", "muffins"],
}
cards = pd.Series({card: aisle for aisle, held in AISLES.items() for card in held})
tables["card-sort"] = pd.DataFrame({"card": cards.index})
for sorter in range(1, 13):
    piles = cards.where(rng.random(len(cards)) > 0.12, rng.choice(list(AISLES), len(cards)))
    if rng.random() < 0.3:
        piles = piles.replace(["Fruit", "Vegetables"], "Fresh")
    tables["card-sort"][f"sorter {sorter}"] = piles.where(rng.random(len(cards)) > 0.03, "").to_numpy()

for name, table in tables.items():
    table.to_csv(folder / f"simulated-{name}.csv", index=False, lineterminator="\n")
