from __future__ import annotations

import ntpath
import os
from collections.abc import Iterable
from typing import NamedTuple
from xml.etree import ElementTree

from .model import Batch, Export, Findings
from .paths import file_identity, is_absolute
from .runs import Run

MOST_RUNS_NAMED = 10


class Output(NamedTuple):
    run: Run
    export: Export
    path: str


def outputs_of(batch: Batch, run: Run, commands: list[str]) -> list[Output]:
    outputs: list[Output] = []
    for export in batch.exports:
        command = ElementTree.fromstring(commands[export.command])
        parts = [value_at(command, place) for place in export.places]
        # Only SimLab knows what it makes of a blank name or a $expression.
        is_known = parts[-1] != "" and not any(part.startswith("$") for part in parts)
        if is_known and run.refused.isdisjoint(export.follows):
            outputs.append(Output(run, export, ntpath.join(*parts).replace("\\", "/")))
    return outputs


def value_at(command: ElementTree.Element, place: str) -> str:
    """`place` is like FileName/@Value, or like FileName for an element's text."""
    path, _, attribute = place.partition("/@")
    element = command.findall(path)[0]
    return (element.attrib[attribute] if attribute else element.text or "").strip()


def check_outputs(batch: Batch, outputs: Iterable[Output], findings: Findings) -> None:
    folder = os.path.dirname(batch.table)
    by_file: dict[str, list[Output]] = {}
    for output in outputs:
        writers = by_file.setdefault(file_identity(folder, output.path), [])
        # A run may save one file twice, as its recording did.
        if not writers or writers[-1].run is not output.run:
            writers.append(output)
    for run, export, _ in by_file.pop(file_identity(folder, batch.table), []):
        findings.add_mistake(run.row, " and ".join(export.follows), f"{export.tag} would overwrite this table.")
    for writers in by_file.values():
        if len(writers) > 1:
            report_clash(writers, findings)
    paths = (writers[0].path for writers in by_file.values())
    for output_folder in sorted({ntpath.dirname(path) for path in paths if is_absolute(path)}):
        if not os.path.isdir(output_folder):
            findings.notes.append(f"The runs export to the folder {output_folder}, which does not exist.")


def report_clash(writers: list[Output], findings: Findings) -> None:
    run, export, path = writers[1]
    names = [name_of_run(writer.run) for writer in writers[:MOST_RUNS_NAMED]]
    if len(writers) > len(names):
        names.append(f"{len(writers) - len(names)} more")
    columns = " or ".join(export.follows)
    change = f"Give each run its own {columns}, or add" if columns else "Add"
    findings.add_mistake(
        run.row,
        " and ".join(export.follows),
        f"{', '.join(names[:-1])} and {names[-1]} would export to the same file, {path}, so only the last result"
        f" would be kept. {change} a parameter to the file's name in the macro's {export.tag}.",
    )


def name_of_run(run: Run) -> str:
    return f"row {run.row} ({run.matched_file})" if run.matched_file else f"row {run.row}"
