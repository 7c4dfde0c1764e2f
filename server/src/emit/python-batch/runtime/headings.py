from __future__ import annotations

import functools
import re
from collections.abc import Sequence

from .model import Column


def named_column(heading: str, columns: Sequence[Column]) -> Column | None:
    exact = [column for column in columns if column.name == heading]
    matches = exact or [column for column in columns if letters_of(column.name) == letters_of(heading)]
    return matches[0] if len(matches) == 1 else None


def similar_columns(heading: str, columns: Sequence[Column]) -> list[Column]:
    """mesh_size for "mesh_sise", "# mesh_size", "size" and "Mesh size (mm)". Never force_fy for "force_fx"."""
    bare = re.sub(r"^#+|[(\[].*", "", heading, flags=re.DOTALL)
    named = named_column(bare, columns)
    if named:
        return [named]
    ending = "_" + "_".join(words_of(bare))
    return [
        column
        for column in columns
        if is_misspelt(bare, column.name) or column.name.rstrip("_").lower().endswith(ending)
    ]


def is_misspelt(heading: str, name: str) -> bool:
    """By one letter, or by two that are swapped. In a short word, as in min_size or size_2, each letter counts."""
    typed, meant = letters_of(heading), letters_of(name)
    if any(len(word) < 4 and word not in typed for word in words_of(name)):
        return False
    if re.sub("[^0-9]", "", typed) != re.sub("[^0-9]", "", meant):
        return False
    while typed and typed[:1] == meant[:1]:
        typed, meant = typed[1:], meant[1:]
    while typed and typed[-1:] == meant[-1:]:
        typed, meant = typed[:-1], meant[:-1]
    return (len(typed) == 2 and typed[::-1] == meant) or (len(typed) <= 1 and len(meant) <= 1)


@functools.lru_cache(maxsize=None)
def letters_of(name: str) -> str:
    """What "Mesh Size" and mesh_size have in common."""
    return "".join(words_of(name))


def words_of(name: str) -> list[str]:
    return re.findall(r"[^\s_-]+", name.casefold())
