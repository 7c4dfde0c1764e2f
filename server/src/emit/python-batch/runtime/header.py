from __future__ import annotations

from collections.abc import Sequence

from .cells import takes
from .headings import named_column, similar_columns
from .model import Batch, Column, Findings, Mistake, Row, column_letter, quoted

CELLS_SEARCHED = 20


def best_header(candidates: list[tuple[str, Row]], columns: Sequence[Column]) -> tuple[str, Row]:
    """The separator and the row that give the most column names. Of equals, the first row wins."""
    names = ", ".join(column.name for column in columns)
    if not candidates:
        raise Mistake(f"The table is empty. Its first row must name some of these columns: {names}.")

    def rank(candidate: tuple[str, Row]) -> tuple[float, int]:
        row = candidate[1]
        cells = [cell for cell in row.cells if cell][:CELLS_SEARCHED]
        known = sum(1 if named_column(cell, columns) else 0.5 * bool(similar_columns(cell, columns)) for cell in cells)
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


def match_columns(batch: Batch, header: Row, rows: list[Row], findings: Findings) -> dict[int, Column]:
    """The column at each position of a row."""
    named = [named_column(heading, batch.columns) for heading in header.cells]
    matched: dict[int, Column] = {}
    for position, (heading, column) in enumerate(zip(header.cells, named)):
        if column in matched.values():
            findings.add_mistake(header.number, column_letter(position), f"{quoted(heading)} is there twice.")
        elif column:
            matched[position] = column
        else:
            cells = [cell for row in rows for cell in row.cells[position : position + 1] if cell]
            fitting = [
                each
                for each in similar_columns(heading, batch.columns)
                if each not in named and each not in matched.values() and takes(batch, each, cells)
            ]
            meant = fitting[0] if len(fitting) == 1 else None
            message = complaint_about_unknown(header, position, batch.columns, meant, bool(cells))
            if message:
                findings.add_mistake(header.number, column_letter(position), message)
            elif heading:
                findings.notes.append(f"The column {quoted(heading)} is left out, because it starts with #.")
            # Its cells are checked all the same, so that one correction is enough.
            if message and meant:
                matched[position] = meant
    for column in batch.columns:
        if column.required and column not in matched.values():
            findings.add_mistake(header.number, "", f"{column.name} has no default, so it needs a column.")
    return matched


def complaint_about_unknown(
    header: Row, position: int, columns: Sequence[Column], meant: Column | None, has_cells: bool
) -> str | None:
    """`meant` is the one parameter without a column that the heading and the cells fit."""
    heading = header.cells[position]
    if not heading:
        if not has_cells or position >= width_of(header):
            return None
        return f"Column {column_letter(position)} has no name. If it only numbers the rows or holds remarks, name it #."
    if heading.startswith("#"):
        if not meant or not has_cells or named_column(heading.lstrip("#"), columns) != meant:
            return None
        return (
            f"{quoted(heading)} would be left out, because it starts with #. To use its cells, name it {meant.name}."
            f' To leave them out, name it "# unused {meant.name}".'
        )
    names = ", ".join(column.name for column in columns)
    overview = f"The parameters are {names}. For a column of remarks, start its name with #."
    return f"{quoted(heading)} is not a parameter. " + (f"Did you mean {meant.name}?" if meant else overview)


def width_of(header: Row) -> int:
    """Up to the last name."""
    return max(position + 1 for position, heading in enumerate(header.cells) if heading)
