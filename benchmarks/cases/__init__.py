"""One module a group of tables. Each has a list `CASES`, and builds no data on import."""
