"""Decoding, lines and positions."""
