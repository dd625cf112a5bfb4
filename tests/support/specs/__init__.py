"""One module a topic. Between them they must cover every public function.

`SPECS` maps a name below `quatc` to a `Spec`, or to a list of them. `TESTED_APART` maps each
function that does not fit a `Spec` to the test file that tries the rules on it.
"""

import importlib
import pkgutil

_TOPICS = [importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)]
SPECS = {name: spec for topic in _TOPICS for name, spec in getattr(topic, "SPECS", {}).items()}
TESTED_APART = {
    name: file for topic in _TOPICS for name, file in getattr(topic, "TESTED_APART", {}).items()
}
