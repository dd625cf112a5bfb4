"""Everything that both `quatc` and `quatc.xyzw` offer."""
# ruff: noqa: F403

from .algebra import *
from .conversions import *
from .forms import *
from .interpolation import *
from .rotation import *
from .sampling import *
