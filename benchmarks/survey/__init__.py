"""Every public call of quatc, beside every peer that has it: `python -m benchmarks.survey`."""
