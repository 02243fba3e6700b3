"""The benchmark runs, and the server gives it the right answers. Nothing here is timed."""

import pytest

from tests.benchmarks import latency


@pytest.mark.compiler
def test_a_small_run_fills_the_table(capsys):
    latency.main(["--lines", "150", "--rounds", "1", "--edits", "10", "--starts", "1"])
    header, _, *rows = [line.split(" | ") for line in capsys.readouterr().out.splitlines()]
    assert {len(row) for row in rows} == {len(header)}
    assert all(row[1] for row in rows)
    assert {"| `ocamlc -i`", "| Hover", "| Edit a body in one big functor"} < {r[0] for r in rows}
