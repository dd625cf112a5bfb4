# Loops over typed memoryviews, generated from kernels.pyx.in and the catalogue.
