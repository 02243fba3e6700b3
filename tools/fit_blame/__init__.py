"""Fits the model that ranks suspects, and measures it on programs that were left out."""
