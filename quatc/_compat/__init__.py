"""The work behind `quatc.compat`, whose modules only publish these names."""
