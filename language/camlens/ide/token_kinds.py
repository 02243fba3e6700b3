"""The vocabulary of semantic tokens, which a server announces before it loads the checker."""

KINDS = (
    *("namespace", "interface", "type", "typeParameter", "enumMember", "property"),
    *("function", "variable", "parameter"),
)
MODIFIERS = "declaration", "defaultLibrary"
DECLARATION, LIBRARY = 1, 2  # their bits
