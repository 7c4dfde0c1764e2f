"""Stands in for SimLab. It records each call, and writes them as JSON to the file that SIMLAB_LOG names."""

import atexit
import json
import os

calls = []


class _Recorder:
    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *args: calls.append([name, *args])


simlab = _Recorder()
gui = _Recorder()


@atexit.register
def _write_log():
    if "SIMLAB_LOG" in os.environ:
        with open(os.environ["SIMLAB_LOG"], "w", encoding="ascii") as log:
            json.dump(calls, log)
