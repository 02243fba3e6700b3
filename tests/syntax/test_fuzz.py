import random

import pytest

from tests.syntax import fuzz


@pytest.mark.parametrize("first", range(0, 800, 200))
def test_damaged_programs(first):
    programs = fuzz.sources()
    for seed in range(first, first + 200):
        rng = random.Random(seed)
        fuzz.check(fuzz.sample(programs, rng), rng)


def test_edited_programs():
    programs = fuzz.sources()
    for seed in range(60):
        rng = random.Random(seed)
        fuzz.check_edits(fuzz.sample(programs, rng), rng)
