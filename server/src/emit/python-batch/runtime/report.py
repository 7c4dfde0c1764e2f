from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any


def find_simlab() -> Any:
    """None outside SimLab."""
    try:
        from hwx import simlab  # type: ignore
    except ImportError:
        try:
            import simlab  # type: ignore
        except ImportError:
            return None
    # Any folder called "simlab" can be imported too.
    return simlab if hasattr(simlab, "execute") else None  # type: ignore


def say(line: str) -> None:
    try:
        try:
            print(line, flush=True)
        except UnicodeEncodeError:
            print(in_ascii(line), flush=True)
    except (OSError, ValueError, AttributeError):
        # Nobody is reading, which is no reason to stop. Outside SimLab, Python would try again as it exits.
        if find_simlab() is None:
            sys.stdout = None


def log(line: str) -> None:
    """What is printed does not reach SimLab's log. "SimLab: Show Results" reads these lines."""
    write = getattr(find_simlab(), "printToLogFile", None)
    if write:
        write("[simlab-macros] " + in_ascii(" ".join(line.splitlines())))


def in_ascii(line: str) -> str:
    return line.encode("ascii", "backslashreplace").decode()


class StepLogger:
    """Stands between the macro's function and SimLab for one run, and logs each step before it is taken."""

    def __init__(self, simlab: Any, steps: Sequence[str]) -> None:
        self.simlab = simlab
        self.steps = steps
        self.taken = 0

    def __getattr__(self, function: str) -> Any:
        def call(*arguments: Any) -> Any:
            step = self.steps[self.taken] if self.taken < len(self.steps) else None
            # A wrapper that was edited by hand may do more than the macro's steps.
            if step and (f"<{step}" in arguments[0] if function == "execute" else function == step):
                self.taken += 1
                log(f"step {self.taken} of {len(self.steps)}: {step}")
            return getattr(self.simlab, function)(*arguments)

        return call if function == "execute" or function in self.steps else getattr(self.simlab, function)
