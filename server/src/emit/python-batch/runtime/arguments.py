from __future__ import annotations

import re

from .model import Batch, Column


def build_or_refuse(batch: Batch, given: dict[str, str]) -> tuple[list[str], dict[str, str]]:
    """The XML of the commands, and why each refused argument was refused. The macro's own function is the judge."""
    stand_ins = {column.name: stand_in_for(column) for column in batch.columns if column.required}
    arguments = dict(given)
    refusals: dict[str, str] = {}
    # The function stops at the first argument that it refuses, so it is asked again without that one.
    while True:
        try:
            commands = batch.build(**{**stand_ins, **arguments})
            return [commands] if isinstance(commands, str) else commands, refusals
        except (TypeError, ValueError) as refusal:
            # It reads like "mesh_part: size must be a number", or "mesh_part: support[0] must be ...".
            named = re.match(r"\w+: (\w+)(.*)", str(refusal), re.DOTALL)
            if not named or named[1] not in arguments:
                raise
            name, complaint = named.groups()
            # A spreadsheet would take the example "4,7" for a number.
            complaint = complaint.replace('such as "4,7"', 'such as "4,7,"')
            refusals[name] = f"{'The cell' if complaint.startswith(' ') else name}{complaint}."
            del arguments[name]


def stand_in_for(column: Column) -> str:
    """Any argument that the column's type takes."""
    if column.type == "selection":
        return '{"Group": "1"}'
    return column.options[0] if column.options else "1"
