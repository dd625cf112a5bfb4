"""What `DEFERRED` names, for type checkers."""
# ruff: noqa: F403

from .curves import *
from .differentiation import *
from .icp import *
from .integration import *
from .registration import *
from .resampling import *
from .statistics import *
from .voxels import *
