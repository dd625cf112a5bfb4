"""What every layer builds on: the driver, the kernels' loader, settings and results."""
