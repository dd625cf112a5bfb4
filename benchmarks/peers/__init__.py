"""Other libraries' ways to do what quatc does."""
