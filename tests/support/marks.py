"""Programs with marks in them: `$0` is the cursor, and `«...»` a range."""

from camlens.engine.document import Document
from camlens.text.positions import Position, Range, advance


def marked(text, **options):
    """The document without its marks, the cursor, and the ranges in the order that they close."""
    plain, cursor, opened, ranges = "", None, [], []
    for character in text.replace("$0", "\0"):
        here = advance(Position(0, 0), plain, len(plain))
        if character == "\0":
            cursor = here
        elif character == "«":
            opened.append(here)
        elif character == "»":
            ranges.append(Range(opened.pop(), here))
        else:
            plain += character
    return Document(plain, **options), cursor, ranges


def everything(document):
    return Range(Position(0, 0), Position(document.line_count, 0))


def edited(document, edits):
    """The text after edits that all refer to the document as it is."""
    copy = Document(document.text)
    for edit in sorted(edits, key=lambda each: each.range)[::-1]:
        copy.edit(*edit)
    return copy.text
