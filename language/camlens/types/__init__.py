"""Type terms, unification, schemes, signatures and their printing."""
