"""What `quatc` and `quatc.xyzw` load at import: the functions that need no time stamps."""
# ruff: noqa: F403

from .algebra import *
from .conversions import *
from .forms import *
from .interpolation import *
from .kinematics import *
from .rotation import *
from .sampling import *
from .tangent import *
