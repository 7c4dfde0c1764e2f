from __future__ import annotations

import glob
import ntpath
import os

from .model import Mistake, quoted


def is_absolute(path: str) -> bool:
    """On any system, because a table may be checked on another than the one that runs it."""
    return path.startswith(("/", "\\")) or ntpath.isabs(path)


def path_from(folder: str, cell: str) -> str:
    """A path in full, so that it does not depend on SimLab's working folder."""
    path = cell.replace("\\", "/")
    if is_absolute(path) or path.startswith("$"):
        return path
    full = os.path.normpath(os.path.join(folder, path)).replace("\\", "/")
    return full + "/" if path.endswith("/") else full


def short_path(folder: str, path: str) -> str:
    start = folder.replace("\\", "/").rstrip("/") + "/"
    return path[len(start) :] if path.startswith(start) else path


def matching_files(folder: str, cell: str) -> list[str]:
    pattern = path_from(folder, cell)
    # Only * is a wildcard. Brackets are common in the names of parts.
    parts = glob.escape(pattern).replace("[*]", "*").split("/")
    escaped = "/".join("".join(map(in_either_case, part)) if "*" in part else part for part in parts)
    files = {path.replace("\\", "/") for path in glob.iglob(escaped, recursive=True) if is_users_file(path)}
    if not files:
        raise Mistake(f"No file matches {quoted(cell)}, which stands for {pattern}.")
    return sorted(files)


def in_either_case(character: str) -> str:
    """Windows finds B.STP for *.stp, and so must any other system."""
    other = character.swapcase()
    return f"[{character}{other}]" if other != character and len(other) == 1 else character


def is_users_file(path: str) -> bool:
    """While SolidWorks has a.sldprt open, it keeps a hidden ~$a.sldprt beside it."""
    return os.path.isfile(path) and not os.path.basename(path).startswith("~$")


def file_identity(folder: str, path: str) -> str:
    """The same for each spelling of one file. Letter case is ignored, as Windows ignores it."""
    return ntpath.normpath(ntpath.join(folder, path)).lower()
