# The `python-batch` target joins the modules of this folder into one script, without their imports of each
# other. So each name must be unique among them all, and each import must stay on one line.
from __future__ import annotations

from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Literal, NamedTuple


class Column(NamedTuple):
    """A parameter of the macro."""

    name: str
    type: str
    recorded: str = ""
    required: bool = False
    options: Sequence[str] = ()


class StepFile(NamedTuple):
    """A file that a command reads or writes."""

    tag: str
    access: Literal["read", "write"]
    # The command's position in the macro, from 0.
    command: int
    # Where its XML has the file's name, after that of the folder if the two are apart.
    places: Sequence[str]
    # The columns that the name depends on.
    follows: Sequence[str] = ()


class Batch(NamedTuple):
    table: str
    wrapper: ModuleType
    send: Callable[..., None]
    build: Callable[..., str | list[str]]
    columns: Sequence[Column]
    files: Sequence[StepFile]
    # The tag of each command, and the function of each call.
    steps: Sequence[str]


class Row(NamedTuple):
    # As a spreadsheet shows it.
    number: int
    cells: list[str]
    has_broken_quotes: bool = False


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


def column_letter(position: int) -> str:
    """A for the first column, and AA for the 27th."""
    before, letter = divmod(position, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)


def listed(items: Sequence[str], most: int = 10) -> str:
    """Like "a, b and c", or "a, b and 7 more"."""
    shown = [*items[:most], f"{len(items) - most} more"] if len(items) > most else items
    return shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} and {shown[-1]}"


def quoted(text: str) -> str:
    return '"' + (text[:60] + "..." if len(text) > 60 else text) + '"'


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
