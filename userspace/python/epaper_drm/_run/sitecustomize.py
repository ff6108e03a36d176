# SPDX-License-Identifier: LGPL-2.1-or-later
"""`epaperctl run` puts this folder first on PYTHONPATH. Any Python may read this file, even Python 2."""

import os
import sys

if sys.version_info[0] >= 3:
    import _epaper_run
    _epaper_run.install()

# Makes way for the program's own sitecustomize. If there is none, the site module expects the ImportError.
sys.path[:] = [entry for entry in sys.path if os.path.abspath(entry) != os.path.dirname(os.path.abspath(__file__))]
this = sys.modules.pop(__name__)
__import__(__name__)
