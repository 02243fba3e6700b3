"""What a name can stand for, and the types of modules."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Final, TypeAlias

from camlens.types.terms import Home, Site, Term, Type, TypeCon, Var

# One table holds every namespace: a key is one of these prefixes followed by a name.
VALUE: Final = ""
CONSTRUCTOR: Final = "constructor "
FIELD: Final = "field "
TYPE: Final = "type "
MODULE: Final = "module "
SIGNATURE: Final = "signature "
SPACES: Final = (VALUE, CONSTRUCTOR, FIELD, TYPE, MODULE, SIGNATURE)

# Keys that no program can write.
ANYTHING: Final = "special anything"  # bound where an unreadable module is open or included
HERE: Final = "special here"  # the enclosing modules
HEADER: Final = "special header"  # the `module M ... = struct` that an `end` closes


def split_key(key: str) -> tuple[str, str]:
    space, gap, name = key.rpartition(" ")
    return space + gap, name


@dataclass(slots=True, eq=False, repr=False)
class Value:
    name: str
    type: Type
    site: Site | None
    primitive: str | None = None


@dataclass(slots=True, eq=False, repr=False)
class Constructor:
    name: str
    arguments: tuple[Type, ...]
    result: Term
    site: Site | None


@dataclass(slots=True, eq=False, repr=False)
class Field:
    name: str
    type: Type
    record: Term
    mutable: bool
    site: Site | None
    quantified: tuple[Var, ...] = ()


@dataclass(slots=True, eq=False, repr=False)
class Signature:
    items: Mapping[str, Entry]
    name: str | None = None  # as in `module S : STACK`


@dataclass(slots=True, eq=False, repr=False)
class FunctorType:
    parameter: Module | None  # None when it takes `()`
    result: ModuleType


ModuleType: TypeAlias = Signature | FunctorType


@dataclass(slots=True, eq=False, repr=False)
class Module:
    name: str
    type: ModuleType
    site: Site | None
    home: Home = ()
    alias_of: Module | None = None

    @property
    def origin(self) -> Module:
        return self if self.alias_of is None else self.alias_of.origin


@dataclass(slots=True, eq=False, repr=False)
class SignatureName:
    """`module type S = ...`"""

    name: str
    type: ModuleType
    site: Site | None
    home: Home = ()


@dataclass(slots=True, eq=False, repr=False)
class Unknown:
    """Declared by something unreadable. Every use of it is accepted."""

    name: str
    site: Site | None = None


@dataclass(slots=True, eq=False, repr=False)
class Header:
    """A module whose body is being read, one definition at a time."""

    name: str
    site: Site | None
    home: Home  # of its body
    parameters: list[Module | None]
    signature: ModuleType | None


Entry: TypeAlias = Value | Constructor | Field | TypeCon | Module | SignatureName | Unknown | Header

UNKNOWN_MODULE: Final = Signature({ANYTHING: Unknown("")})
