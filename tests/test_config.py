import pytest
import yaml
from project import ROOT

from lesc.config import loading
from lesc.support.errors import InputError

DEFAULTS = ROOT / "config.yaml"


def load(text):
    return loading.load([DEFAULTS], yaml.safe_load(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sweeps: {trails: 5}", "sweeps.trails: unknown key; did you mean trials?"),
        ("sweep: {n: 5}", "sweep: unknown key; did you mean sweeps?"),
        ("sweeps: {sizes: [2, 5]}", "sweeps.sizes[1]: must be even"),
        ("sweeps: {prior: [0.5, 0.4]}", "sweeps.prior: must sum to 1, not 0.9"),
        ("sweeps: {noise: [1.5]}", "sweeps.noise[0]: must be less than or equal to 1, not 1.5"),
        ("sweeps: {noise: [.nan]}", "sweeps.noise[0]: must be a finite number"),
        ("sweeps: {noise: [0.1, 0.10]}", "sweeps.noise: lists 0.1 twice"),
        ("sweeps: {noise: []}", "sweeps.noise: "),
        ("sweeps: {n: 50}", "sweeps.sizes: 60 must be below n, which is 50"),
        ("sweeps: {n: 1e7}", "sweeps.sizes: with this n a trial takes"),
        ("sweeps: {trials: 1e9}", "sweeps.trials: must be less than or equal to 1000000"),
        ("sweeps: {trials: yes}", "sweeps.trials: must be a number, not true"),
        ("sweeps: {trials: 2.5}", "sweeps.trials: must be a valid integer"),
        ("studies: {a: {answers: absent.csv, query: and}}", "studies.a.answers: there is no file"),
        ("studies: {a: {answer: x, query: and}}", "studies.a.answer: unknown key; did you mean answers?"),
        ("studies: {../a: {}}", "studies.../a: the name goes into file names"),
        ("extensions: {and_bp: {n: 30}}", "extensions.and_bp.degrees: 40 must be below n"),
        ("audit: {group_scheme: {p: 0.4999}}", "audit.group_scheme.p: must be less than or equal to 0.495"),
        ("extensions: {which_kind: {n: 1e7}}", "extensions.which_kind.checked_noise: with this n a trial"),
        (
            f"extensions: {{and_designs: {{n: 1e6, prior: {[0.01] * 100}}}}}",
            "extensions.and_designs.n: with 100 labels it must be at most 500,000",
        ),
        ("sweeps: 3", "sweeps: must hold keys with values"),
        ("survey: {wrong_answers: 1001}", "survey.wrong_answers: there are only 1000 answers"),
    ],
)
def test_a_fault_is_one_line_with_key_and_cause(text, message):
    with pytest.raises(InputError) as caught:
        load(text)
    assert str(caught.value).startswith(message)
    assert "\n" not in str(caught.value)


def test_exponents_are_numbers_and_a_partial_file_merges():
    config = load("{approximate_recovery: {n: 1e6, p: 1e-3}, sweeps: }")
    assert (config.approximate_recovery.n, config.approximate_recovery.p) == (10**6, 0.001)
    assert config.approximate_recovery.trials == config.sweeps.trials == 100


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    path = tmp_path / "config.yaml"
    path.write_bytes(newline.join(["seed: 5  # café", "sweeps:", "  n: 99", ""]).encode(encoding))
    assert loading.read(path) == {"seed": 5, "sweeps": {"n": 99}}
    path.write_bytes(newline.join(["seed: 5", "# café"]).encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2: not UTF-8 text; save it as UTF-8$"):
        loading.read(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nseed: 2", "line 2: .*seed is given twice"),
        ("a:\n\tb: 1", "line 2"),
        ("- 1", "must hold keys"),
    ],
)
def test_broken_yaml_names_the_place(tmp_path, text, message):
    (tmp_path / "config.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        loading.read(tmp_path / "config.yaml")


def test_values_that_agree_to_ten_digits_are_one():
    config = load("comparison: {noise: [0.30000000000000004], shown_noise: [0.3]}")
    assert config.comparison.levels == [0.3]
    assert load(f"sweeps: {{prior: {[1 / 3] * 3}}}").sweeps.prior == [1 / 3] * 3
