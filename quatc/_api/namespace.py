"""What `quatc` and `quatc.xyzw` load at import: all that a control loop calls on each tick."""
# ruff: noqa: F403

from .algebra import *
from .conversions import *
from .forms import *
from .interpolation import *
from .kinematics import *
from .resampling import *
from .rotation import *
from .sampling import *
from .tangent import *
