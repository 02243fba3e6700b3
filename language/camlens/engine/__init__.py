"""A document as definitions: splitting, dependencies and reuse."""
