"""The Jacobians, one topic a module."""
