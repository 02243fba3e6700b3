"""Type inference for the core of OCaml."""

__version__ = "0.1.0"
