"""Poses of seven numbers, one topic a module."""
