"""The functions of transforms3d that are written in Python."""
