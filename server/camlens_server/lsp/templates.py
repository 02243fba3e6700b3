"""JSON written by hand, for the long answers that go out after every key.

It takes a third of the time of building dictionaries and encoding them.
"""

from json.encoder import encode_basestring_ascii

from camlens.text.positions import Position, Range
from camlens_server.lsp.open_files import Places

string = encode_basestring_ascii


class Json(str):
    """A result or parameters that are sent as they are."""


def array(items: list[str]) -> Json:
    return Json(f"[{','.join(items)}]")


def position(places: Places, at: Position) -> str:
    return f'{{"line":{at.line},"character":{places.units(at)}}}'


def span(places: Places, corners: Range) -> str:
    start = position(places, corners.start)
    end = start if corners.start == corners.end else position(places, corners.end)
    return f'{{"start":{start},"end":{end}}}'
