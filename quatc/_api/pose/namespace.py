"""Everything that both `quatc.pose` and `quatc.xyzw.pose` offer."""
# ruff: noqa: F403

from .forms import *
from .group import *
from .interpolation import *
from .tangent import *
from .trajectories import *
