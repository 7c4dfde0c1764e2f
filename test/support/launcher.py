"""Stands in for SimLab's launcher: plays the script after -auto, and writes down how it was started."""

import json
import os
import runpy
import sys
import tempfile

import hwx

script = sys.argv[sys.argv.index("-auto") + 1]
os.chdir(tempfile.gettempdir())
try:
    runpy.run_path(script, run_name="__main__")
finally:
    with open(script + ".tmp", "w", encoding="ascii") as log:
        json.dump({"args": sys.argv[1:], "calls": hwx.calls}, log)
    os.replace(script + ".tmp", script + ".json")
