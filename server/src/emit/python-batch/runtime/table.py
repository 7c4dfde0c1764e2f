from __future__ import annotations

import csv
import difflib
import functools
import io
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .model import Column, Findings, Mistake, quoted

SEPARATORS = ",;\t"
# Excel takes a first line such as "sep=;" for a setting, and does not show it as a row.
SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n])"?[,;\t ]*(?:\r\n?|\n)', re.IGNORECASE)
# How far the header is looked for.
ROWS_SEARCHED = 50
CELLS_SEARCHED = 20


class Row(NamedTuple):
    # As a spreadsheet shows it.
    number: int
    cells: list[str]
    has_broken_quotes: bool = False


class Table(NamedTuple):
    separator: str
    header: Row
    # Those below the header that are not empty.
    rows: list[Row]


def read_table(text: str, columns: Sequence[Column], findings: Findings) -> Table:
    stated = SEPARATOR_LINE.match(text)
    if stated:
        text = text[stated.end() :]
    separator, header = find_header(text, stated[1] if stated else SEPARATORS, columns)
    if not stated and len(header.cells) == 1:
        separator = separator_for_one(nearest_column(header.cells[0], columns))
    rows = list(split_rows(text, separator))
    for row in rows:
        if row.number < header.number:
            findings.notes.append(f"Row {row.number} is above the column names, so it is not a run.")
    return Table(separator, header, [row for row in rows if row.number > header.number])


def split_rows(text: str, separator: str) -> Iterator[Row]:
    # A list of ids can be longer than the csv module allows by default.
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    for number in itertools.count(1):
        try:
            cells = [cell.strip() for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            yield Row(number, [], has_broken_quotes=True)
        else:
            if any(cells):
                yield Row(number, cells)


def find_header(text: str, separators: str, columns: Sequence[Column]) -> tuple[str, Row]:
    """The separator and the row that give the most column names. Of equals, the first row wins."""
    candidates = [
        (separator, row)
        for separator in separators
        for row in itertools.islice(split_rows(text, separator), ROWS_SEARCHED)
    ]
    names = ", ".join(column.name for column in columns)
    if not candidates:
        raise Mistake(f"The table is empty. Its first row must name some of these columns: {names}.")

    def rank(candidate: tuple[str, Row]) -> tuple[float, int]:
        row = candidate[1]
        cells = [cell for cell in row.cells if cell][:CELLS_SEARCHED]
        known = sum(likeness_to_name(cell, columns) for cell in cells)
        # Two names make a header, even if a later row has more.
        return min(known, 2), -row.number

    best = max(candidates, key=rank)
    if rank(best)[0] == 0:
        first = min((row for _, row in candidates), key=lambda row: (row.number, len(row.cells)))
        raise Mistake(
            f"No row names a column. The first is {quoted(','.join(first.cells))}. Put a header above the runs,"
            f" with commas, semicolons or tabs between some of these names: {names}."
        )
    return best


def separator_for_one(column: Column | None) -> str:
    """A table of one column shows no separator. A comma among digits, as in 2,5, then belongs to the cell."""
    return ";" if column and column.type in ("number", "integer", "numbers", "ids") else ","


def likeness_to_name(heading: str, columns: Sequence[Column]) -> float:
    if named_column(heading, columns):
        return 1
    # Two headings that were split at the wrong separator would pass for one that is misspelt.
    names = [word for word in re.split(r"[\s|:]+", heading) if named_column(word, columns)]
    is_one_heading = len(names) < 2 and not any(separator in heading for separator in SEPARATORS)
    return 0.5 if is_one_heading and nearest_column(heading, columns) else 0


def named_column(heading: str, columns: Sequence[Column]) -> Column | None:
    exact = [column for column in columns if column.name == heading]
    matches = exact or [column for column in columns if letters_of(column.name) == letters_of(heading)]
    return matches[0] if len(matches) == 1 else None


def nearest_column(heading: str, columns: Sequence[Column]) -> Column | None:
    by_letters = {letters_of(column.name): column for column in columns}
    nearest = difflib.get_close_matches(letters_of(heading), by_letters, n=1)
    return by_letters[nearest[0]] if nearest else None


@functools.lru_cache(maxsize=None)
def letters_of(name: str) -> str:
    """What "Mesh Size" and mesh_size have in common."""
    return re.sub(r"[\s_-]", "", name).casefold()


def match_columns(header: Row, columns: Sequence[Column], findings: Findings) -> dict[int, Column]:
    """The column at each position of a row."""
    named = [named_column(heading, columns) for heading in header.cells]
    matched: dict[int, Column] = {}
    for position, (heading, column) in enumerate(zip(header.cells, named)):
        if column in matched.values():
            findings.add_mistake(header.number, column_letter(position), f"{quoted(heading)} is there twice.")
        elif column:
            matched[position] = column
        elif heading.startswith("#"):
            findings.notes.append(f"The column {quoted(heading)} is left out, because it starts with #.")
        elif heading:
            meant = nearest_column(heading, columns)
            names = ", ".join(each.name for each in columns)
            overview = f"The parameters are {names}. For a column of remarks, start its name with #."
            advice = f"Did you mean {meant.name}?" if meant else overview
            message = f"{quoted(heading)} is not a parameter. {advice}"
            findings.add_mistake(header.number, column_letter(position), message)
            # Its cells are checked all the same, so that one correction is enough.
            if meant and meant not in named and meant not in matched.values():
                matched[position] = meant
    for column in columns:
        if column.required and column not in matched.values():
            findings.add_mistake(header.number, "", f"{column.name} has no default, so it needs a column.")
    return matched


def has_sound_shape(row: Row, table: Table, columns: dict[int, Column], findings: Findings) -> bool:
    """Whether each cell of a row is sure to stand below its own heading."""
    headings = table.header.cells
    strays = [at for at, cell in enumerate(row.cells) if cell and not (at < len(headings) and headings[at])]
    column = ""
    if row.has_broken_quotes:
        message = 'A quote (") is not closed, or text follows it. Inside a quoted cell, write each quote twice.'
    elif row.cells == headings:
        message = "This row repeats the column names."
    elif strays:
        column = column_letter(strays[0])
        message = (
            f"{quoted(row.cells[strays[0]])} has no column name above it."
            f" If a cell holds a {quoted(table.separator)}, put the cell in quotes."
        )
    elif is_unsplit(row, table, columns.get(0)):
        message = (
            "The whole row seems to be in its first cell. Separate the cells as in the header."
            f" If it is one cell, end the row with {quoted(table.separator)}."
        )
    else:
        return True
    findings.add_mistake(row.number, column, message)
    return False


def is_unsplit(row: Row, table: Table, first: Column | None) -> bool:
    """Whether a row is one cell that a separator would split into as many as the header has."""
    width = len(table.header.cells)
    # The other types refuse such a cell themselves, or have commas of their own.
    takes_any_text = first is not None and (first.type in ("text", "value") or "path" in first.type)
    if len(row.cells) > 1 or width == 1 or not takes_any_text:
        return False
    splits = (next(split_rows(row.cells[0], separator), row) for separator in SEPARATORS)
    return any(len(split.cells) == width for split in splits)


def column_letter(position: int) -> str:
    """A for the first column, and AA for the 27th."""
    before, letter = divmod(position, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)
