from __future__ import annotations

import csv
import io
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .cells import SPREADSHEET_ERROR
from .header import best_header, width_of
from .headings import named_column, similar_columns
from .model import Column, Findings, Row, column_letter, quoted

SEPARATORS = ",;\t"
# Excel takes a first line such as "sep=;" for a setting, and does not show it as a row.
SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n])"?[,;\t ]*(?:\r\n?|\n)', re.IGNORECASE)
SEVERAL_AS_RECORDED = re.compile(r"as recorded *\(.*\)[,;\t]", re.IGNORECASE | re.DOTALL)
# How far the header is looked for.
ROWS_SEARCHED = 50


class Table(NamedTuple):
    separator: str
    header: Row
    # Those below the header that are neither empty nor remarks.
    rows: list[Row]


def read_table(text: str, columns: Sequence[Column], findings: Findings) -> Table:
    stated = SEPARATOR_LINE.match(text)
    if stated:
        text = text[stated.end() :]
    candidates = [
        (separator, row)
        for separator in (stated[1] if stated else SEPARATORS)
        for row in itertools.islice(split_rows(text, separator), ROWS_SEARCHED)
    ]
    separator, header = best_header(candidates, columns)
    if not stated and len(header.cells) == 1:
        separator = separator_for_one(similar_columns(header.cells[0], columns))
    rows = list(split_rows(text, separator))
    for row in rows:
        if row.number < header.number:
            findings.notes.append(f"Row {row.number} is above the column names, so it is not a run.")
    below = [row for row in rows if row.number > header.number]
    remarks = remarks_among(below, header, columns)
    if remarks:
        count = "1 row starts with #, and is" if len(remarks) == 1 else f"{len(remarks)} rows start with #, and are"
        findings.notes.append(f"{count} left out.")
    return Table(separator, header, [row for row in below if row.number not in remarks])


def split_rows(text: str, separator: str) -> Iterator[Row]:
    # A list of ids can be longer than the csv module allows by default.
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    lines = io.StringIO(text, newline="").readlines()
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    for number in itertools.count(1):
        start = reader.line_num
        try:
            cells = [cell.strip() for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            # A remark can hold any quotes, so long as they swallow no other line.
            is_remark = lines[start].startswith("#") and reader.line_num == start + 1
            yield Row(number, [lines[start].strip()] if is_remark else [], has_broken_quotes=True)
        else:
            if any(cells):
                yield Row(number, cells)


def separator_for_one(similar: Sequence[Column]) -> str:
    """A table of one column shows no separator. A comma among digits, as in 2,5, then belongs to the cell."""
    return ";" if similar and similar[0].type in ("number", "integer", "numbers", "ids") else ","


def remarks_among(rows: list[Row], header: Row, columns: Sequence[Column]) -> set[int]:
    """The numbers of the rows that start with #."""
    first, heading = next((position, cell) for position, cell in enumerate(header.cells) if cell)
    column = named_column(heading, columns)
    # Where a colour such as #FF0000 was recorded, only "# " starts a remark.
    start = r"#(?:[\s#]|$)" if column and column.recorded.startswith("#") else "#"
    first_cells = {row.number: next(filter(None, row.cells[: first + 1]), "") for row in rows}
    remarks = {
        number for number, cell in first_cells.items() if re.match(start, cell) and not SPREADSHEET_ERROR.fullmatch(cell)
    }
    # A column of remarks may number the runs as #1, #2 and so on.
    return set() if heading.startswith("#") and len(remarks) == len(rows) else remarks


def has_sound_shape(row: Row, table: Table, columns: dict[int, Column], findings: Findings) -> bool:
    """Whether each cell of a row is sure to stand below its own heading."""
    headings = table.header.cells
    width = width_of(table.header)
    strays = [at for at, cell in enumerate(row.cells) if cell and at >= width]
    column = ""
    if row.has_broken_quotes:
        message = 'A quote (") is not closed, or text follows it. Inside a quoted cell, write each quote twice.'
    elif row.cells == headings:
        message = "This row repeats the column names."
    elif strays:
        column = column_letter(strays[0])
        message = (
            f"{quoted(row.cells[strays[0]])} has no column name above it."
            f" If a cell holds a {quoted(table.separator)}, put the cell in quotes. Name a column of remarks #."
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
    if len(row.cells) > 1 or width == 1 or not first:
        return False
    # The other types refuse such a cell themselves, or have commas of their own.
    takes_any_text = first.type in ("text", "value") or "path" in first.type
    if not (takes_any_text or SEVERAL_AS_RECORDED.match(row.cells[0])):
        return False
    splits = (next(split_rows(row.cells[0], separator), row) for separator in SEPARATORS)
    return any(len(split.cells) == width for split in splits)
