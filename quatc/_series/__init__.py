"""Series in time: their stamps, piecewise curves and the steps of integration."""
