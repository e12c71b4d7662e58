"""The public sets, as a config names them."""

SETS_OF_ANSWERS = ("dogs3", "birds5", "birds20", "allsports", "product")
SETS_OF_LABELS = {"bluebirds": 108, "faces": 584}  # Labels of single items, with the number of items.

CHEN_2025 = "Chen and Korlakai Vinayak, The Web Conference 2025"
CHEN_2023 = "Chen, Korlakai Vinayak and Hassibi, HCOMP 2023"
ZHENG = "distributed with Zheng and others, VLDB 2017"
CREDITS = {
    "dogs3": CHEN_2025,
    "birds5": CHEN_2025,
    "birds20": CHEN_2023,
    "allsports": f"distributed with {CHEN_2023}",
    "product": f"Wang, Kraska, Franklin and Feng, VLDB 2012; {ZHENG}",
    "bluebirds": f"Welinder; {ZHENG}",
    "faces": ZHENG,
}
