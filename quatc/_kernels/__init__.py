"""Compiled kernels: one module for each topic, instruction set and float type."""
