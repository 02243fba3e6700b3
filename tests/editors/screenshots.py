"""Takes the pictures in docs/images from real VS Code: python -m tests.editors.screenshots"""

import re
import sys
import tempfile
from pathlib import Path

from tests.editors.code_server import ROOT, missing, vscode

IMAGES = ROOT / "docs" / "images"
SETTINGS = {
    "breadcrumbs.enabled": False,
    "editor.cursorBlinking": "solid",
    "editor.fontFamily": "DejaVu Sans Mono",
    "editor.fontSize": 15,
    "editor.hover.above": False,
    "editor.lightbulb.enabled": "off",
    "editor.lineHeight": 24,
    "editor.occurrencesHighlight": "off",
    "editor.padding.top": 10,
    "editor.renderLineHighlight": "none",
    "editor.scrollBeyondLastLine": False,
    "workbench.activityBar.location": "hidden",
    "workbench.editor.editorActionsLocation": "hidden",
}

MISTAKE = """let twice f x = f (f x)

let mean numbers =
  let total = List.fold_left ( +. ) 0. numbers in
  total /. float (List.length numbers)

let report marks = "The mean is " ^ $mean marks"""

QUESTION = """let $twice f x =
  f (f x)"""


def main():
    if reason := missing():
        sys.exit(reason)
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        (home / "empty.ml").touch()
        screen = {"device_scale_factor": 2}
        with vscode(home, home / "empty.ml", settings=SETTINGS, screen=screen) as window:
            for name, stage in ("editor", an_error), ("explain", an_explanation):
                window.reset()
                stage(window)
                window.page.locator(".part.editor").screenshot(path=IMAGES / f"{name}.png")


def an_error(window):
    window.page.set_viewport_size({"width": 960, "height": 460})
    window.open(MISTAKE, "marks.ml")
    window.sees(lambda: len(window.errors()), 1)
    window.sees(window.shown, re.compile("«"))
    window.hover()


def an_explanation(window):
    window.page.set_viewport_size({"width": 1200, "height": 760})
    window.open(QUESTION, "twice.ml")
    window.act("Explain this type")
    window.stepper().locator("#next").click()
    window.sees(lambda: bool(window.step_marks()), True)


if __name__ == "__main__":
    main()
