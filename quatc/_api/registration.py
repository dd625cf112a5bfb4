"""Registration."""

__all__: list[str] = []
