"""Kinematics."""

__all__: list[str] = []
