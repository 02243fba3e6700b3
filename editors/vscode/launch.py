"""Starts the server that lies beside this file.

The extension runs it with `-I -S`, so Python imports from its own library and from here alone.
"""

import os
import runpy
import sys

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
runpy.run_module("camlens_server", run_name="__main__")
