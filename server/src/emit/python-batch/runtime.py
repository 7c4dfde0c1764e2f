import contextlib
import glob
import hashlib
import os
import re
import sys
from typing import Any, Callable, Dict, List, NamedTuple, Optional, Set, Tuple


class _Batch(NamedTuple):
    starts_new_documents: bool
    mistakes: List[str]
    tables: Dict[str, Optional[str]]
    wrapper: Tuple[str, str]
    wildcards: Dict[str, List[str]]
    rows: List[Tuple[int, List[str]]]


def _here(path: str) -> str:
    folder = os.path.dirname(os.path.abspath(__file__))
    return os.path.normpath(os.path.join(folder, path)).replace("\\", "/")


def play_batch(batch: _Batch, runs: Callable[[Any], None], send: Callable[..., None]) -> None:
    simlab = _find_simlab()
    renew = 'To renew this script, save the macro in VS Code, or run "simlab-macros generate".'
    obstacles = _changes(batch) or batch.mistakes
    if obstacles:
        for line in obstacles:
            _say(line)
        # In SimLab, sys.exit() could close the window and lose unsaved work.
        raise (RuntimeError if simlab else SystemExit)(f"Nothing was sent. {obstacles[0]} {renew}")
    if simlab:
        # The script may be renewed while it plays. This note tells which version the log is of.
        with contextlib.suppress(OSError), open(_here(f".{os.path.basename(__file__)}.played"), "w") as note:
            note.write(_digest(__file__) or "")
    calls: List[Dict[str, str]] = []
    runs(lambda **arguments: calls.append(arguments))  # type: ignore
    for number, (arguments, (row, exports)) in enumerate(zip(calls, batch.rows), 1):
        values = "; ".join(f"{name} = {value[:260]}" for name, value in arguments.items())
        _say(f"Run {number} of {len(calls)}, row {row}: {values or 'as recorded'}")
        if not simlab:
            for path in exports:
                _say(f"  would export {path}{', in place of the file there' if os.path.isfile(_here(path)) else ''}")
            continue
        try:
            if batch.starts_new_documents:
                simlab.newDocument()
            send(**arguments)
        except BaseException:
            _say(f"Stopped in the run of row {row}. It is unfinished, and no later run was sent.")
            raise
    if simlab:
        _say('All runs were sent. SimLab only logs a command that fails: look for "Failed" in its log.')
    else:
        _say("This was a dry run outside SimLab, and nothing was sent.")


def _changes(batch: _Batch) -> List[str]:
    """What is no longer as it was when the table was checked."""
    changed = [name for name, digest in batch.tables.items() if _digest(_here(name)) not in (None, digest)]
    with open(_here(batch.wrapper[0]), "rb") as wrapper:
        changed += [] if batch.wrapper[1].encode() in wrapper.read() else [batch.wrapper[0]]
    return [f"{name} has changed since this script was made." for name in changed] + [
        f"{pattern} now matches other files."
        for pattern, files in batch.wildcards.items()
        if _matches(pattern) != {_here(file) for file in files}
    ]


def _digest(path: str) -> Optional[str]:
    if not os.path.isfile(path):
        return None
    with open(path, "rb") as file:
        # Git may change the line ends.
        return hashlib.sha256(file.read().replace(b"\r\n", b"\n")).hexdigest()[:16]


def _matches(pattern: str) -> Set[str]:
    """Only * is a wildcard, and the names that it is in match in any letter case."""

    def any_case(name: str) -> str:
        plain = re.sub(r"([?[])", r"[\1]", name)
        return re.sub(r"[^\W\d_]", lambda letter: f"[{letter[0].lower()}{letter[0].upper()}]", plain)

    names = [any_case(name) if "*" in name else glob.escape(name) for name in _here(pattern).split("/")]
    files = [path.replace("\\", "/") for path in glob.glob("/".join(names), recursive=True)]
    return {path for path in files if os.path.isfile(path) and not os.path.basename(path).startswith("~$")}


def _find_simlab() -> Any:
    for name in ("hwx", "simlab"):
        try:
            module = __import__(name, fromlist=["simlab"])
        except ImportError:
            continue
        # Any folder of that name can be imported too.
        if hasattr(getattr(module, "simlab", module), "execute"):
            return getattr(module, "simlab", module)
    return None


def _say(line: str) -> None:
    try:
        encoding = sys.stdout.encoding or "ascii"
        print(line.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except (OSError, ValueError, AttributeError):
        pass  # Nobody is reading, which is no reason to stop.
