"""The standard library: its signatures and their loader."""
