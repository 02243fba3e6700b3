"""Reads a definition that does not parse.

`layout` decides by indentation where the definition ends. Then, wherever the parser stops, `search`
tries small changes to the tokens, likeliest first, and keeps the one that lets it read furthest.
The usual driver builds the tree from the mended tokens, so there is only one grammar.
"""
