"""Editor features: one file each, plain data out."""
