"""Scripts that write the generated files which are kept in git."""
