"""Type inference, step by step."""
