"""SimLab's module for dialogs. It is not described, so any name in it is allowed."""

from typing import Any

def __getattr__(name: str) -> Any: ...  # pyright: ignore[reportIncompleteStub]
