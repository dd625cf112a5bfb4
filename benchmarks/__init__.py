"""Speed beside other libraries. Run `python -m benchmarks --help` from the top folder."""
