"""Everything that both `quatc.jacobian` and `quatc.xyzw.jacobian` offer."""
# ruff: noqa: F403

from .algebra import *
from .conversions import *
from .polar import *
from .rotation import *
from .steps import *
