from __future__ import annotations

import ntpath
import os
import re
from typing import NamedTuple
from xml.etree import ElementTree

from .arguments import build_or_refuse
from .model import Batch, Findings, StepFile, counted, listed, quoted
from .paths import file_identity, is_absolute, path_from, short_path
from .runs import Run

# A character or a device's name that Windows forbids, or a point or space that it drops from a name's end.
FORBIDDEN = re.compile(
    r'[<>:"|?*\x00-\x1f]|(?<![^/])(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?=[./]|\Z)|(?<=[^./])[. ](?=/|\Z)', re.I
)


class Use(NamedTuple):
    """One run's reading or writing of a file."""

    run: Run
    file: StepFile
    path: str
    identity: str


def uses_of(batch: Batch, run: Run, commands: list[str]) -> list[Use]:
    uses: list[Use] = []
    written: set[str] = set()
    for file in batch.files:
        path = path_in(commands, file)
        identity = file_identity(os.path.dirname(batch.table), path)
        # A run may save one file twice, or read what it has exported, as its recording did.
        if path and run.refused.isdisjoint(file.follows) and identity not in written:
            uses.append(Use(run, file, path, identity))
            if file.access == "write":
                written.add(identity)
    return uses


def path_in(commands: list[str], file: StepFile) -> str:
    """Empty for a blank name or a $expression, since only SimLab knows what it makes of those."""
    command = ElementTree.fromstring(commands[file.command])
    parts = [value_at(command, place) for place in file.places]
    is_known = parts[-1] != "" and not any(part.startswith("$") for part in parts)
    return ntpath.join(*parts).replace("\\", "/") if is_known else ""


def value_at(command: ElementTree.Element, place: str) -> str:
    """`place` is like FileName/@Value, or like FileName for an element's text."""
    path, _, attribute = place.partition("/@")
    element = command.findall(path)[0]
    return (element.attrib[attribute] if attribute else element.text or "").strip()


def check_exports(batch: Batch, uses: list[Use], findings: Findings) -> None:
    folder = os.path.dirname(batch.table)
    first_readers = {use.identity: use for use in reversed(uses) if use.file.access == "read"}
    writers_by_file: dict[str, list[Use]] = {}
    for use in uses:
        if use.file.access == "write" and has_sound_name(batch, use, findings):
            writers_by_file.setdefault(use.identity, []).append(use)
    macro = os.path.splitext(batch.table)[0] + ".simlab.xml"
    for path, name in ((batch.table, "this table"), (macro, "the macro")):
        for run, file, _, _ in writers_by_file.get(file_identity(folder, path), [])[:1]:
            findings.add_mistake(run.row, " and ".join(file.follows), f"{file.tag} would overwrite {name}.")
    for identity, writers in writers_by_file.items():
        if len(writers) > 1:
            report_clash(writers, findings)
        if identity in first_readers:
            report_overwriting(batch, writers[0], first_readers[identity], findings)
    paths = [writers[0].path for writers in writers_by_file.values()]
    for output_folder in sorted({ntpath.dirname(path) for path in paths if is_absolute(path)}):
        if not os.path.isdir(output_folder):
            findings.notes.append(f"The runs export to the folder {output_folder}, which does not exist.")
    existing = [path for path in paths if os.path.isfile(os.path.join(folder, path))]
    if existing:
        findings.notes.append(f"The runs will replace {counted(len(existing), 'existing file')}: {listed(existing)}.")


def has_sound_name(batch: Batch, use: Use, findings: Findings) -> bool:
    """Only what a cell puts into the path is a mistake. What was recorded has worked."""
    folder = os.path.dirname(batch.table)

    def without_start(path: str) -> str:
        return re.sub("^(?://[?.]/)?[A-Za-z]:(?=/)", "", short_path(folder, path))

    forbidden = FORBIDDEN.search(without_start(use.path))
    for column in batch.columns:
        if column.name not in use.file.follows:
            continue
        argument = use.run.arguments.get(column.name, "").replace("\\", "/")
        if forbidden and forbidden[0] in without_start(argument):
            offence = "a line break or tab" if forbidden[0] < " " else quoted(forbidden[0])
            complaint = f"Windows forbids {offence} there in a file's name."
        elif (
            "path" not in column.type
            and splits_name(argument, use.path)
            and not os.path.isdir(path_from(folder, ntpath.dirname(use.path)))
        ):
            complaint = "A file's name cannot hold a slash, and there is no such folder."
        else:
            continue
        path = re.sub(r"\s", " ", use.path)
        findings.add_mistake(use.run.row, column.name, f"{use.file.tag} would export to {path}. {complaint}")
        return False
    return True


def splits_name(argument: str, path: str) -> bool:
    """Whether a label such as "1/2 inch" puts a slash into the last part of a path."""
    if "/" not in argument[1:-1] or is_absolute(argument) or argument == path or argument not in path:
        return False
    return "/" not in path.rpartition(argument)[2]


def report_clash(writers: list[Use], findings: Findings) -> None:
    run, file, path, _ = writers[1]
    columns = " or ".join(file.follows)
    change = f"Give each run its own {columns}, or add" if columns else "Add"
    findings.add_mistake(
        run.row,
        " and ".join(file.follows),
        f"{listed([name_of_run(writer.run) for writer in writers])} would export to the same file, {path}, so only"
        f" the last result would be kept. {change} a parameter to the file's name in the macro's {file.tag}.",
    )


def report_overwriting(batch: Batch, writer: Use, reader: Use, findings: Findings) -> None:
    folder = os.path.dirname(batch.table)
    row, columns = writer.run.row, " and ".join(writer.file.follows)
    # A later row may read what this one makes.
    if reader.run.row > row and not os.path.exists(path_from(folder, reader.path)):
        return
    recorded, _ = build_or_refuse(batch, {})
    recorded_files = {file_identity(folder, path_in(recorded, use.file)) for use in (reader, writer)}
    message = f"{writer.file.tag} would overwrite {writer.path}, which {name_of_run(reader.run)} reads."
    if reader.run is writer.run and len(recorded_files) == 1:
        findings.notes.append(f"{message} The recording saved over its input too.")
    else:
        findings.add_mistake(row, columns, f"{message} Export to another folder or name.")


def name_of_run(run: Run) -> str:
    return f"row {run.row} ({run.matched_file})" if run.matched_file else f"row {run.row}"
