"""What the editors' files say must agree with the server."""

import json
import re
from pathlib import Path

import pytest

import camlens
from camlens_server.settings import DEFAULTS, read_settings

EDITORS = Path(__file__).parents[2] / "editors"
MANIFEST = json.loads((EDITORS / "vscode" / "package.json").read_text(encoding="utf-8"))
SETTINGS = {
    name: setting
    for group in MANIFEST["contributes"]["configuration"]
    for name, setting in group["properties"].items()
}


def test_the_extension_has_the_servers_version():
    assert MANIFEST["version"] == camlens.__version__


def test_the_extension_has_the_servers_settings_and_defaults():
    settings, faults = read_settings({name: each["default"] for name, each in SETTINGS.items()})
    assert (settings.values, faults) == (DEFAULTS, [])
    assert {f"camlens.{name}" for name in DEFAULTS} <= SETTINGS.keys()


def test_every_setting_is_described():
    assert [name for name, each in SETTINGS.items() if not each.get("markdownDescription")] == []


def test_helix_starts_the_server_with_settings_that_it_knows():
    tomllib = pytest.importorskip("tomllib")
    helix = tomllib.loads((EDITORS / "helix" / "languages.toml").read_text(encoding="utf-8"))
    server = helix["language-server"]["camlens"]
    assert [server["command"], *server["args"]] == ["camlens", "lsp"]
    assert read_settings(server["config"])[1] == []


def test_the_manual_lists_the_extensions_own_settings_with_their_defaults():
    manual = (EDITORS.parent / "docs" / "editors.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(camlens\.[\w.]+)` \| `(.*?)` \|", manual, re.MULTILINE)
    own = SETTINGS.keys() - {f"camlens.{name}" for name in DEFAULTS}
    assert dict(rows) == {name: json.dumps(SETTINGS[name]["default"]) for name in own}
