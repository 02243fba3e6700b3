"""The syntax tree.

Spans are offsets into the text of the node's own definition, so a definition can move without
being touched. As in the compiler, the span of an expression, pattern or type includes the
parentheses (or `begin ... end`) around it; a `Name` covers only the name.

Nodes compare by identity, and later passes key their tables on them: no node appears twice.
"""

# ruff: noqa: F403
from camlens.syntax.tree.declarations import *
from camlens.syntax.tree.expressions import *
from camlens.syntax.tree.items import *
from camlens.syntax.tree.modules import *
from camlens.syntax.tree.nodes import *
from camlens.syntax.tree.patterns import *
from camlens.syntax.tree.types import *
