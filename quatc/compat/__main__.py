"""Runs a program with the stand-ins in the place of the originals."""

from quatc._compat.switch.command import main as _main

if __name__ == "__main__":
    _main()
