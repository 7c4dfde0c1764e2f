from __future__ import annotations

import re

from .arguments import build_or_refuse
from .model import Batch, Column, Mistake, quoted
from .numerals import has_decimal_comma, read_number
from .rewriting import is_rewriting

# A cell of the starter. The value in brackets is only a reminder.
AS_RECORDED = re.compile(r"as recorded(?: *\((.*)\))?", re.IGNORECASE | re.DOTALL)
# An apostrophe keeps a cell from being taken for a formula, a number, a date or a remark. Alone, it is an empty text.
TEXT_MARK = re.compile(r"'(?=[-+=@#'.\s0-9]|\Z)")
# A spreadsheet takes the first apostrophe that is typed for itself, and does not save it.
APOSTROPHE_ADVICE = "(in a spreadsheet, type the apostrophe twice)"
SPREADSHEET_ERROR = re.compile(r"#(?:NAME\?|N/A|(?:REF|VALUE|NUM|NULL|SPILL|DIV/0|WERT|BEZUG)!)|Err:[0-9]{3}")


def is_as_recorded(cell: str, column: Column) -> bool:
    text = cell[1:] if TEXT_MARK.match(cell) else cell
    return not cell or AS_RECORDED.fullmatch(cell) is not None or (text != "" and text == column.recorded)


def has_reminder(cell: str) -> bool:
    return re.match(r"as recorded *\(", cell, re.IGNORECASE) is not None


def outdated_reminder(cell: str, column: Column) -> str | None:
    """The value that a cell such as "as recorded (3 mm)" shows, if the macro has another."""
    match = AS_RECORDED.fullmatch(cell)
    if not match or match[1] is None:
        return None
    shown, recorded = (re.sub(r"\s|,$", "", value) for value in (match[1], column.recorded))
    return None if shown == recorded else match[1]


def read_cell(cell: str, column: Column, decimal_mark: str | None) -> str:
    """The argument that a cell stands for. The macro's function checks it further."""
    if is_rewriting(cell, column):
        insisting = f"{cell}, with its last comma" if column.type == "ids" else f"'{cell} {APOSTROPHE_ADVICE}"
        raise Mistake(
            f"{quoted(cell)} looks like a spreadsheet's rewriting of the recorded {column.recorded}."
            f' For the recorded value, write "as recorded". To insist, write {insisting}.'
        )
    if cell.startswith("'") and is_rewriting(cell[1:], column):
        return cell[1:].replace(",", ".") if column.type in ("number", "integer") else cell[1:]
    if TEXT_MARK.match(cell):
        return cell[1:]
    if SPREADSHEET_ERROR.fullmatch(cell):
        raise Mistake(f"The spreadsheet saved its error {cell} in place of a value.")
    if has_reminder(cell):
        raise Mistake('Write either "as recorded" or a value. To vary the value, replace the whole cell.')
    if cell.startswith("$"):
        return cell
    if column.type in ("number", "integer"):
        return read_number(cell, decimal_mark)
    if "path" in column.type:
        # "Copy as path" in Windows adds quotes.
        return cell.strip('"')
    if column.type == "choice":
        return option_for(cell, column)
    if column.type == "names" and re.search("[,;]", cell) and '"' not in cell:
        names = ",".join(f'"{name.strip()}"' for name in re.split("[,;]", cell) if name.strip())
        raise Mistake(f'{quoted(cell)} is ambiguous. For a list write {names}, and for one name write "{cell}".')
    if column.type == "value" and has_decimal_comma(cell):
        number = cell.replace(",", ".", 1)
        raise Mistake(
            f"{quoted(cell)} is ambiguous. For a number write {number}, and for this text write '{cell}"
            f" {APOSTROPHE_ADVICE}."
        )
    if column.type == "numbers" and decimal_mark != "." and may_hide_decimal_commas(cell, column):
        raise Mistake(
            f"{quoted(cell)} is ambiguous: its commas may be decimal commas. Write decimals with a point,"
            " and end the list with a comma."
        )
    return cell


def takes(batch: Batch, column: Column, cells: list[str]) -> bool:
    """Whether a column of these cells could be this parameter's: most of them must suit its type."""

    def suits(cell: str) -> bool:
        if is_as_recorded(cell, column):
            return outdated_reminder(cell, column) is None
        argument = cell.replace(",", ".", 1) if column.type in ("number", "integer") else option_for(cell, column)
        return not build_or_refuse(batch, {column.name: argument})[1]

    return 2 * sum(map(suits, cells)) >= len(cells)


def option_for(cell: str, column: Column) -> str:
    """Letter case is ignored where it can be, because a spreadsheet turns true into TRUE."""
    matches = [option for option in column.options if option.casefold() == cell.casefold()]
    return matches[0] if len(matches) == 1 else cell


def may_hide_decimal_commas(cell: str, column: Column) -> bool:
    """Whether a list such as 0,5,1,0 has more commas than the recorded one, and no point."""
    has_more = cell.count(",") > column.recorded.rstrip(", ").count(",")
    return has_more and "." not in cell and not cell.endswith(",")
