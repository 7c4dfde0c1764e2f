from __future__ import annotations

import re

from .model import Column, Mistake, quoted
from .numerals import has_decimal_comma, read_number

# An apostrophe keeps a spreadsheet from taking a cell for a formula, a number or a date.
# Alone, it is an empty text.
TEXT_MARK = re.compile(r"'(?=[-+=@'.\s0-9]|\Z)")
SPREADSHEET_ERROR = re.compile(r"#(?:NAME\?|N/A|(?:REF|VALUE|NUM|NULL|SPILL|DIV/0|WERT|BEZUG)!)|Err:[0-9]{3}")


def is_as_recorded(cell: str, column: Column) -> bool:
    text = cell[1:] if TEXT_MARK.match(cell) else cell
    return not cell or (text != "" and text == column.recorded.strip())


def read_cell(cell: str, column: Column, decimal_mark: str | None) -> str:
    """The argument that a cell stands for. The macro's function checks it further."""
    if TEXT_MARK.match(cell):
        return cell[1:]
    if SPREADSHEET_ERROR.fullmatch(cell):
        raise Mistake(f"The spreadsheet saved its error {cell} in place of a value.")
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
        raise Mistake(f"{quoted(cell)} is ambiguous. For a number write {number}, and for this text write '{cell}")
    if column.type == "numbers" and decimal_mark != "." and may_hide_decimal_commas(cell, column):
        raise Mistake(
            f"{quoted(cell)} is ambiguous: its commas may be decimal commas. Write decimals with a point,"
            " and end the list with a comma."
        )
    return cell


def option_for(cell: str, column: Column) -> str:
    """Letter case is ignored where it can be, because a spreadsheet turns true into TRUE."""
    matches = [option for option in column.options if option.casefold() == cell.casefold()]
    return matches[0] if len(matches) == 1 else cell


def may_hide_decimal_commas(cell: str, column: Column) -> bool:
    """Whether a list such as 0,5,1,0 has more commas than the recorded one, and no point."""
    has_more = cell.count(",") > column.recorded.rstrip(", ").count(",")
    return has_more and "." not in cell and not cell.endswith(",")
