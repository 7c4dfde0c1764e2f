from __future__ import annotations

import os
import sys
from typing import NoReturn

from .encoding import read_text
from .exports import Output, check_outputs, outputs_of
from .model import Batch, Findings, Mistake, counted, quoted
from .runs import Run, build_checked, read_runs
from .table import read_table


def run_batch(batch: Batch) -> None:
    findings = Findings()
    try:
        runs = check_batch(batch, findings)
    except Mistake as mistake:
        findings.mistakes.append((0, str(mistake)))
        runs = []
    for note in findings.notes:
        say(f"Note: {note}")
    if findings.mistakes:
        stop_at_mistakes(batch, findings)
    summary = send_runs(batch, [run for run, _ in runs]) if is_in_simlab() else describe_runs(runs)
    # By now the notes may have scrolled out of sight.
    notes = "note" if len(findings.notes) == 1 else "notes"
    say(f"{summary} See the {notes} at the top." if findings.notes else summary)


def check_batch(batch: Batch, findings: Findings) -> list[tuple[Run, list[Output]]]:
    table = read_table(read_text(batch.table, findings), batch.columns, findings)
    runs = read_runs(batch, table, findings)
    if not table.rows:
        findings.add_mistake(table.header.number + 1, "", "There is no run. Fill in a row below the column names.")
    checked = [(run, outputs_of(batch, run, build_checked(batch, run, findings))) for run in runs]
    check_outputs(batch, (output for _, outputs in checked for output in outputs), findings)
    return checked


def stop_at_mistakes(batch: Batch, findings: Findings) -> NoReturn:
    table = os.path.basename(batch.table)
    # The runs of one row with a * would each report that row's mistakes.
    mistakes = sorted(dict.fromkeys(findings.mistakes), key=lambda mistake: mistake[0])
    for _, message in mistakes:
        say(f"{table}: {message}")
    summary = f"{table} has {counted(len(mistakes), 'mistake')}, so nothing was sent."
    if is_in_simlab():
        # sys.exit() could close SimLab, and lose the user's unsaved work.
        raise Mistake(summary)
    say(summary)
    sys.exit(1)


def send_runs(batch: Batch, runs: list[Run]) -> str:
    for number, run in enumerate(runs, 1):
        say(f"Run {number} of {len(runs)}, {summary_of(run)}")
        batch.send(**run.arguments)
    caution = 'SimLab only logs a command that fails: look for "Failed" in its log.'
    return f"Sent {counted(len(runs), 'run')}. {caution}"


def describe_runs(runs: list[tuple[Run, list[Output]]]) -> str:
    for number, (run, outputs) in enumerate(runs, 1):
        say(f"Run {number} of {len(runs)}, {summary_of(run)}")
        for path in dict.fromkeys(output.path for output in outputs):
            say(f"  would export {path}")
    return f"This was a dry run outside SimLab: {counted(len(runs), 'run')} checked, and nothing was sent."


def summary_of(run: Run) -> str:
    changes = [f"{name} = {shown(argument)}" for name, argument in run.arguments.items()]
    return f"row {run.row}: {'; '.join(changes) or 'as recorded'}"


def shown(argument: str) -> str:
    """A list of ids can fill pages. A path is never that long."""
    return argument if 0 < len(argument) <= 260 else quoted(argument)


def is_in_simlab() -> bool:
    try:
        from hwx import simlab  # type: ignore
    except ImportError:
        try:
            import simlab  # type: ignore
        except ImportError:
            return False
    # Any folder called "simlab" can be imported too.
    return hasattr(simlab, "execute")  # type: ignore


def say(line: str) -> None:
    try:
        print(line, flush=True)
    except UnicodeEncodeError:
        print(line.encode("ascii", "backslashreplace").decode(), flush=True)
