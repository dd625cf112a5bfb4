# Inline formulas on small structs: no Python objects and no loops over rows.
