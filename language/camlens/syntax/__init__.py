"""From text to trees, one definition at a time."""
