"""Everything that both `quatc` and `quatc.xyzw` offer."""
# ruff: noqa: F403

from .algebra import *
from .conversions import *
from .curves import *
from .forms import *
from .icp import *
from .interpolation import *
from .kinematics import *
from .registration import *
from .rotation import *
from .sampling import *
from .statistics import *
from .tangent import *
