"""From slices to the model's file."""

import json
from collections import Counter

import lightgbm
import numpy as np

from tools.fit_blame.examples import Example
from tools.fit_blame.mistakes import Mistake

_TREES = 150
_SETTINGS = {
    "objective": "lambdarank",
    "num_leaves": 31,
    "learning_rate": 0.12,
    "min_data_in_leaf": 20,
    "feature_fraction": 0.2,
    "extra_trees": True,
    "lambda_l2": 30,
    "max_bin": 31,
    "deterministic": True,
    "num_threads": 1,
    "verbose": -1,
}
_INJECTED_WEIGHT = 0.5
_RAREST_FEATURE = 30  # examples


def fit(lessons: list[tuple[Mistake, list[list[Example]]]]) -> str:
    """The text of the model's file, with one tree a line."""
    weighted = [
        (each, 1.0 if mistake.source == "students" else _INJECTED_WEIGHT)
        for mistake, slices in lessons
        for each in slices
        if len({example.is_wrong for example in each}) == 2
    ]
    slices = [each for each, _ in weighted]
    examples = [example for each in slices for example in each]
    counts = Counter(name for example in examples for name in example.features)
    names = sorted(name for name, count in counts.items() if count >= _RAREST_FEATURE)
    data = lightgbm.Dataset(
        _table(examples, names),
        np.array([example.is_wrong for example in examples], dtype=int),
        group=[len(each) for each in slices],
        weight=[weight for each, weight in weighted for _ in each],
    )
    dump = lightgbm.train(_SETTINGS, data, _TREES).dump_model()
    used: dict[str, int] = {}
    trees = [_tree(each["tree_structure"], names, used) for each in dump["tree_info"]]
    lines = ",\n".join(json.dumps(each, separators=(",", ":")) for each in trees)
    return f'{{"features": {json.dumps(list(used))},\n"trees": [\n{lines}\n]}}\n'


def _table(examples: list[Example], names: list[str]) -> np.ndarray:
    columns = {name: column for column, name in enumerate(names)}
    table = np.zeros((len(examples), len(names)), dtype=np.float32)
    for row, example in enumerate(examples):
        for name, value in example.features.items():
            if name in columns:
                table[row, columns[name]] = value
    return table


def _tree(node: dict, names: list[str], used: dict[str, int]) -> list | int:
    """Features are whole numbers, and scores are made so, which keeps the ranking exact."""
    if "leaf_value" in node:
        return round(1000 * node["leaf_value"])
    column = used.setdefault(names[node["split_feature"]], len(used))
    branches = [_tree(node[side], names, used) for side in ("left_child", "right_child")]
    return [column, int(np.floor(node["threshold"])), *branches]
