"""Point clouds: the search for neighbours, and the control of ICP and recognition."""
