"""Build-time code: it turns the catalogue into kernels and compiles them. Not installed."""
