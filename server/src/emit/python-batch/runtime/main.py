from __future__ import annotations

import os
import sys
from typing import NoReturn

from .encoding import note_newer_workbook, read_text
from .exports import Use, check_exports, name_of_run, uses_of
from .model import Batch, Findings, Mistake, counted, listed, quoted
from .report import StepLogger, find_simlab, log, say
from .runs import Run, build_checked, read_runs
from .table import read_table

CALLS_THAT_START_AFRESH = {"newDocument", "closeActiveDocument", "resetModel"}


def run_batch(batch: Batch) -> None:
    findings = Findings()
    try:
        runs = check_batch(batch, findings)
    except Mistake as mistake:
        findings.mistakes.append((0, str(mistake)))
        runs = []
    for note in findings.notes:
        say(f"Note: {note}")
        log(f"note: {note}")
    if findings.mistakes:
        stop_at_mistakes(batch, findings)
    summary = send_runs(batch, [run for run, _ in runs]) if find_simlab() else describe_runs(runs)
    # By now the notes may have scrolled out of sight.
    notes = "note" if len(findings.notes) == 1 else "notes"
    say(f"{summary} See the {notes} at the top." if findings.notes else summary)


def check_batch(batch: Batch, findings: Findings) -> list[tuple[Run, list[Use]]]:
    note_newer_workbook(batch.table, findings)
    table = read_table(read_text(batch.table, findings), batch.columns, findings)
    runs = read_runs(batch, table, findings)
    if not table.rows:
        findings.add_mistake(table.header.number + 1, "", "There is no run. Fill in a row below the column names.")
    checked = [(run, uses_of(batch, run, build_checked(batch, run, findings))) for run in runs]
    check_exports(batch, [use for _, uses in checked for use in uses], findings)
    if len(runs) > 1 and CALLS_THAT_START_AFRESH.isdisjoint(batch.steps):
        findings.notes.append(
            "The runs share one document, so each finds the models of the runs before it."
            ' To start each afresh, begin the macro with <Call function="newDocument"/>.'
        )
    return checked


def stop_at_mistakes(batch: Batch, findings: Findings) -> NoReturn:
    table = os.path.basename(batch.table)
    # The runs of one row with a * would each report that row's mistakes.
    mistakes = sorted(dict.fromkeys(findings.mistakes), key=lambda mistake: mistake[0])
    for _, message in mistakes:
        say(f"{table}: {message}")
        log(f"mistake: {table}: {message}")
    summary = f"{table} has {counted(len(mistakes), 'mistake')}, so nothing was sent."
    if find_simlab():
        # sys.exit() could close SimLab, and lose the user's unsaved work.
        raise Mistake(summary)
    say(summary)
    sys.exit(1)


def send_runs(batch: Batch, runs: list[Run]) -> str:
    for number, run in enumerate(runs, 1):
        say(f"Run {number} of {len(runs)}, {summary_of(run)}")
        log(f"run {number} of {len(runs)}, {summary_of(run)}")
        try:
            send_logged(batch, run)
        except BaseException as error:
            later = list(dict.fromkeys(name_of_run(each) for each in runs[number:]))
            left = f"Left to run: {listed(later)}." if later else "It was the last run."
            message = f"{type(error).__name__}: {error}. The run of {name_of_run(run)} is unfinished. {left}"
            say(f"Stopped by {message}")
            log(f"stopped: {message}")
            raise
        log("end")
    caution = 'SimLab only logs a command that fails: look for "Failed" in its log.'
    return f"Sent {counted(len(runs), 'run')}. {caution}"


def send_logged(batch: Batch, run: Run) -> None:
    """The wrapper reaches SimLab through its function _simlab, which is replaced for the length of the run."""
    logger = StepLogger(find_simlab(), batch.steps)
    names = vars(batch.wrapper)
    original, names["_simlab"] = names["_simlab"], lambda: logger
    try:
        batch.send(**run.arguments)
    finally:
        names["_simlab"] = original


def describe_runs(runs: list[tuple[Run, list[Use]]]) -> str:
    for number, (run, uses) in enumerate(runs, 1):
        say(f"Run {number} of {len(runs)}, {summary_of(run)}")
        for path in (use.path for use in uses if use.file.access == "write"):
            say(f"  would export {path}")
    return f"This was a dry run outside SimLab: {counted(len(runs), 'run')} checked, and nothing was sent."


def summary_of(run: Run) -> str:
    changes = [f"{name} = {shown(argument)}" for name, argument in run.arguments.items()]
    return f"row {run.row}: {'; '.join(changes) or 'as recorded'}"


def shown(argument: str) -> str:
    """A list of ids can fill pages. A path is never that long."""
    return argument if 0 < len(argument) <= 260 else quoted(argument)
