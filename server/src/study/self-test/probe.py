import json
import os
import runpy
import sys
from typing import IO, Any, Dict


def probe(notes: IO[str], wrapper: str, names: Dict[str, Any]) -> None:
    """Notes what this Python is like. `names` are the script's own."""
    try:
        runpy.run_path(wrapper)
        error = ""
    except Exception as raised:
        error = type(raised).__name__
    facts = {
        "python": ".".join(str(part) for part in sys.version_info[:3]),
        "ownPath": str(names.get("__file__", "")),
        "workingFolder": os.getcwd(),
        "wrapperError": error,
    }
    notes.write(json.dumps(facts) + "\n")
    notes.flush()
