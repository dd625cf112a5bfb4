"""Print the requirements of one extra of the installed quatc, to add them without a rebuild."""

import sys
from importlib.metadata import requires

for requirement in requires("quatc") or []:
    name, _, marker = requirement.partition(";")
    if f'extra == "{sys.argv[1]}"' in marker:
        print(name)
