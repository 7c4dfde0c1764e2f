import hashlib
import json
import os
import platform
import re
import time
from typing import IO, Any, Dict, Iterator, List, Tuple


def note(notes: IO[str], **facts: Any) -> None:
    notes.write(json.dumps(facts) + "\n")
    notes.flush()


def begin(
    path: str, inputs: Dict[str, str], folders: List[Tuple[str, str]], exports: List[str]
) -> Tuple[IO[str], Dict[str, Any]]:
    """Stops the run if it has a result already, or if its inputs are not those that it was prepared for."""
    record = os.path.join(os.path.dirname(path), "run.json")
    if os.path.isfile(record):
        with open(record, encoding="utf-8") as file:
            if "outcome" in json.load(file):
                raise RuntimeError("This run has ended, and its files are kept. Use the study to play it again.")
    # The file stays open, which shows other programs that this SimLab is alive.
    notes = open(path, "w")
    note(notes, startedAt=time.time(), computer=platform.node(), pid=os.getpid(), descriptor=notes.fileno())
    stamps = {name: stamp(name) for name in inputs}
    changed = [name for name in inputs if digest(name) != inputs[name]]
    for folder, pattern in folders:
        changed += [name for name in members(folder, pattern) if name not in inputs]
    if changed:
        note(notes, changed=changed)
        raise RuntimeError("An input has changed since this run was prepared: " + changed[0])
    # If this script was played before, its old exports must not pass for new ones.
    for name in exports:
        if os.path.isfile(name):
            os.replace(name, name + ".earlier")
    return notes, stamps


def end(notes: IO[str], stamps: Dict[str, Any], exports: List[str]) -> None:
    changed = [name for name in stamps if stamp(name) != stamps[name]]
    exported = [os.path.isfile(name) and os.path.getsize(name) > 0 for name in exports]
    note(notes, endedAt=time.time(), changed=changed, exported=exported)


def stamp(path: str) -> Any:
    if not os.path.isfile(path):
        return None
    stats = os.stat(path)
    return stats.st_size, stats.st_mtime_ns, stats.st_ctime_ns


def digest(path: str) -> str:
    if not os.path.isfile(path):
        return "missing"
    sha = hashlib.sha256()
    with open(path, "rb") as file:
        for block in iter(lambda: file.read(1 << 20), b""):
            sha.update(block)
    return sha.hexdigest()


def members(folder: str, pattern: str) -> Iterator[str]:
    for name in os.listdir(folder) if os.access(folder, os.R_OK) else []:
        path = folder + "/" + name
        if os.path.isfile(path) and re.search(pattern, name, re.I):
            yield path
        elif os.path.isdir(path) and not os.path.islink(path) and not re.search(r"^\.|_runs$|^__pycache__$", name):
            yield from members(path, pattern)
