"""Skips the tests whose tool is missing; with `--no-skips`, any skip is a failure."""

import shutil

import pytest


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail each test that would skip")


def pytest_runtest_setup(item):
    if item.get_closest_marker("compiler") and not shutil.which("ocamlc"):
        pytest.skip("ocamlc is not installed")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return fail_if_skipped((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return fail_if_skipped((yield), collector.config)


def fail_if_skipped(report, config):
    if report.skipped and not hasattr(report, "wasxfail") and config.getoption("--no-skips"):
        report.outcome = "failed"
        report.longrepr = f"{report.longrepr[2]} (a failure under --no-skips)"
    return report
