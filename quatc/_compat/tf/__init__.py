"""The functions of `tf_transformations` that are written in Python."""
