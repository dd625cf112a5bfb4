"""`quatc.compat.install`, and the import machinery behind it."""
