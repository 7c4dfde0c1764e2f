"""The package that holds SimLab's modules. Only `simlab` is described, and its shapes are inferred from use."""

from typing import Any

from . import simlab as simlab

def __getattr__(name: str) -> Any: ...  # pyright: ignore[reportIncompleteStub]
