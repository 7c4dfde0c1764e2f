from __future__ import annotations

import os
from collections import Counter
from typing import NamedTuple

from .arguments import build_or_refuse
from .cells import has_reminder, is_as_recorded, outdated_reminder, read_cell
from .header import match_columns
from .model import Batch, Column, Findings, Mistake, Row, quoted
from .numerals import decimal_mark_of
from .paths import matching_files, path_from, short_path
from .table import Table, has_sound_shape

MOST_MISSING_FILES_NAMED = 10


class Run(NamedTuple):
    row: int
    # The file that a * in the row stands for, as messages name it, or "".
    matched_file: str
    # Only those that are not as recorded.
    arguments: dict[str, str]
    # The columns whose cells have a mistake.
    refused: set[str]


def read_runs(batch: Batch, table: Table, findings: Findings) -> list[Run]:
    columns = match_columns(batch, table.header, table.rows, findings)
    rows = [row for row in table.rows if has_sound_shape(row, table, columns, findings)]
    numbers = (
        cell
        for row in rows
        for column, cell in cells_of(row, columns)
        if column.type == "number" and not is_as_recorded(cell, column)
    )
    decimal_mark = decimal_mark_of(numbers, table.separator)
    check_reminders(rows, columns, findings)
    folder = os.path.dirname(batch.table)
    runs = [run for row in rows for run in runs_of_row(row, columns, folder, decimal_mark, findings)]
    note_missing_files(batch, runs, findings)
    note_shared_ids(batch, runs, findings)
    return runs


def cells_of(row: Row, columns: dict[int, Column]) -> list[tuple[Column, str]]:
    return [(column, row.cells[at] if at < len(row.cells) else "") for at, column in columns.items()]


def runs_of_row(
    row: Row, columns: dict[int, Column], folder: str, decimal_mark: str | None, findings: Findings
) -> list[Run]:
    run = Run(row.number, "", {}, set())
    wildcard_column = ""
    files: list[str] = []
    for column, cell in cells_of(row, columns):
        try:
            if is_as_recorded(cell, column):
                if column.required:
                    raise Mistake("This parameter has no default, so the cell needs a value.")
                continue
            argument = read_cell(cell, column, decimal_mark)
            if "path" in column.type and "*" in argument and not argument.startswith("$"):
                check_wildcard(column, wildcard_column)
                wildcard_column = column.name
                files = matching_files(folder, argument)
            elif column.type in ("path", "output path") and argument:
                argument = path_from(folder, argument)
            run.arguments[column.name] = argument
        except Mistake as mistake:
            findings.add_mistake(row.number, column.name, str(mistake))
            run.refused.add(column.name)
    if not files:
        return [run]
    return [
        Run(row.number, short_path(folder, file), {**run.arguments, wildcard_column: file}, set(run.refused))
        for file in files
    ]


def check_wildcard(column: Column, earlier_column: str) -> None:
    if column.type == "output path":
        raise Mistake("A * stands for files that exist, and the runs would overwrite them. Name one file.")
    if column.type == "end of a path":
        raise Mistake("A * cannot be used here, because the macro puts a folder or other text before this path.")
    if earlier_column:
        raise Mistake(f"{earlier_column} has a * too, and it is not clear which files belong together.")


def check_reminders(rows: list[Row], columns: dict[int, Column], findings: Findings) -> None:
    """In "as recorded (3 mm)", either the macro has changed since, or the user has typed between the brackets."""
    for position, column in columns.items():
        reminders = {
            row.number: outdated_reminder(cell, column)
            for row in rows
            for cell in row.cells[position : position + 1]
            if has_reminder(cell)
        }
        # The starter has only one row, so it shows only one value.
        was_typed_in = len(set(reminders.values())) > 1
        recorded = column.recorded and f", {quoted(column.recorded)}"
        for row, reminder in reminders.items():
            if reminder is None:
                continue
            message = f'"as recorded" sends what the macro has{recorded}. To send {quoted(reminder)}, write only that in the cell.'
            if was_typed_in:
                findings.add_mistake(row, column.name, message)
            else:
                findings.notes.append(f"Row {row}, column {column.name}: {message}")


def note_missing_files(batch: Batch, runs: list[Run], findings: Findings) -> None:
    """These are no mistakes, because an earlier run may write the file, or another computer may have it."""
    inputs = [column.name for column in batch.columns if column.type == "path"]
    paths = {(run.row, name, run.arguments.get(name, "")): None for run in runs for name in inputs}
    missing = [
        f"Row {row}, column {name}: {path} does not exist."
        for row, name, path in paths
        if path and not path.startswith("$") and not os.path.exists(path)
    ]
    findings.notes.extend(missing[:MOST_MISSING_FILES_NAMED])
    if len(missing) > MOST_MISSING_FILES_NAMED:
        findings.notes.append(f"In all, {len(missing)} of the table's files do not exist.")


def note_shared_ids(batch: Batch, runs: list[Run], findings: Findings) -> None:
    """Face 31 of one part is another face of the next. One note is enough, for the first row that it concerns."""
    inputs = [column for column in batch.columns if column.type == "path"]
    ids = [column for column in batch.columns if column.type == "ids"]
    files_in_row = Counter(run.row for run in runs)
    for run in runs:
        if all(is_recorded_part(run.arguments.get(column.name), column) for column in inputs):
            continue
        names = [
            column.name
            for column in ids
            if run.arguments.get(column.name, column.recorded)[:1].isdigit()
            and (files_in_row[run.row] > 1 or column.name not in run.arguments)
        ]
        if names:
            findings.notes.append(
                f"Row {run.row} reads other files with the same {' and '.join(names)}. Ids belong to one part: if"
                " your parts are numbered differently, give each a row with its own ids."
            )
            return


def build_checked(batch: Batch, run: Run, findings: Findings) -> list[str]:
    """The XML of a run's commands."""
    commands, refusals = build_or_refuse(batch, run.arguments)
    for name, message in refusals.items():
        findings.add_mistake(run.row, name, message)
        run.refused.add(name)
    return commands


def is_recorded_part(path: str | None, column: Column) -> bool:
    """A file of the recorded name is taken to be the recorded part, in whatever folder it now is."""
    return path is None or os.path.basename(path) == os.path.basename(column.recorded.replace("\\", "/"))
