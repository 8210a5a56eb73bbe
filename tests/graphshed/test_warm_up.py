"""What a start leaves out to save time is still there for whoever needs it later."""

import subprocess
import sys

SCRIPT = """
import gc, sys
from graphshed.server import warm_up
from graphshed.ui.internals import load_server

turn = sys.getswitchinterval()
load_server()
warm_up.begin()
assert warm_up.is_over(wait=None) and gc.isenabled() and sys.getswitchinterval() == turn
slow = {"plotly", "pandas", "numpy.f2py", "numpy.testing"}
assert "scipy.sparse" in sys.modules and not slow & sys.modules.keys(), slow & sys.modules.keys()

import numpy as np
from plotly.offline import get_plotlyjs
np.testing.assert_equal(1, 1)
"""


def test_the_warm_up_loads_no_slow_library_that_it_can_do_without(pytestconfig):
    ran = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=pytestconfig.rootpath, capture_output=True, text=True
    )
    assert (ran.returncode, ran.stderr) == (0, "")
