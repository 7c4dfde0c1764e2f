# The `python-batch` target joins the modules of this folder into one script, without their imports of each
# other. So each name must be unique among them all, and each import must stay on one line.
from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple


class Column(NamedTuple):
    """A parameter of the macro."""

    name: str
    type: str
    recorded: str = ""
    required: bool = False
    options: Sequence[str] = ()


class Export(NamedTuple):
    """A file that a command writes."""

    tag: str
    # The command's position in the macro, from 0.
    command: int
    # Where its XML has the file's name, after that of the folder if the two are apart.
    places: Sequence[str]
    # The columns that the name depends on.
    follows: Sequence[str] = ()


class Batch(NamedTuple):
    table: str
    send: Callable[..., None]
    build: Callable[..., str | list[str]]
    columns: Sequence[Column]
    exports: Sequence[Export]


class Mistake(Exception):
    """Something that the table's author must put right."""


class Findings:
    """What the check of a table found. A mistake stops the batch, and a note does not."""

    def __init__(self) -> None:
        # Each has its row's number, by which they are sorted.
        self.mistakes: list[tuple[int, str]] = []
        self.notes: list[str] = []

    def add_mistake(self, row: int, column: str, message: str) -> None:
        place = f"row {row}, column {column}" if column else f"row {row}"
        self.mistakes.append((row, f"{place}: {message}"))


def quoted(text: str) -> str:
    return '"' + (text[:60] + "..." if len(text) > 60 else text) + '"'


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
