"""One module a format, each with `render(explanation) -> str`."""

from collections.abc import Callable

from camlens.explain.document import Explanation
from camlens.explain.formats import html, json, latex, markdown, text

FORMATS: dict[str, Callable[[Explanation], str]] = {
    "text": text.render,
    "markdown": markdown.render,
    "json": json.render,
    "html": html.render,
    "latex": latex.render,
}
