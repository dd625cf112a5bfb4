# The modules for series in time, and what they share.
