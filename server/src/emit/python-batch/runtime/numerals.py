from __future__ import annotations

import re
from collections.abc import Iterable

from .model import Mistake, quoted

# The digits with their points and commas, and then any exponent and unit.
NUMERAL = re.compile(r"([+-]?[0-9.,]*[0-9])((?:[eE][+-]?[0-9]+)?(?: +[^0-9 ].*| +1/.*)?)")
# 1,234 is about one in Germany, and over a thousand in England. 1.234 is the other way round.
MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}(?: .*)?")
# A German spreadsheet takes 2.5 for a date, and saves "02. Mai". That would pass for 2 in the unit "Mai".
MONTH = r"(?:jan|feb|m[a\u00e4]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
DATE = re.compile(rf"[0-9]{{1,2}}[-./ ]+{MONTH}\.?|{MONTH}[-./ ]+[0-9]+|[0-9]{{1,2}}([./])[0-9]{{1,2}}\1[0-9]{{4}}", re.I)
# Word processors put in a true minus sign and no-break spaces, and East Asian keyboards type wide digits.
WIDE_SIGNS = {0xFF0B + offset: sign for offset, sign in enumerate("+,-./0123456789")}
PLAIN_SIGNS = {0x2212: "-", 0x00A0: " ", 0x202F: " ", **WIDE_SIGNS}


def decimal_mark_of(cells: Iterable[str], separator: str) -> str | None:
    """The decimal mark that a table's numbers show. None if they show both, or if nothing tells."""
    marks: set[str] = set()
    for cell in (cell.translate(PLAIN_SIGNS) for cell in cells):
        numeral = NUMERAL.fullmatch(cell)
        found = re.findall("[.,]", numeral[1]) if numeral else []
        if len(found) == 1 and not MAYBE_THOUSANDS.fullmatch(cell):
            marks.update(found)
    if not marks:
        # Spreadsheets separate with semicolons where the comma is the decimal mark, but people do so anywhere.
        return None if separator == ";" else "."
    return marks.pop() if len(marks) == 1 else None


def read_number(cell: str, decimal_mark: str | None) -> str:
    """With a decimal point. What is not a number is left for the macro's function to refuse."""
    cell = cell.translate(PLAIN_SIGNS)
    if DATE.fullmatch(cell):
        raise Mistake(f"{quoted(cell)} is a date. The spreadsheet may have made it from a number such as 2.5.")
    numeral = NUMERAL.fullmatch(cell)
    if not numeral:
        return cell
    digits, rest = numeral.groups()
    marks = re.findall("[.,]", digits)
    if len(marks) > 1:
        raise Mistake(f"{quoted(cell)} has more than one point or comma. Leave out thousands separators.")
    with_point = digits.replace(",", ".")
    if MAYBE_THOUSANDS.fullmatch(cell) and marks[0] != decimal_mark:
        whole = digits.replace(marks[0], "")
        # With more or fewer than three decimals, it can only be a fraction.
        fraction = digits.rstrip("0").rstrip(".,") if digits.endswith("0") else digits + "0"
        raise Mistake(
            f"{quoted(cell)} is ambiguous: {quoted(marks[0])} may be a decimal mark or a thousands separator."
            f" Write {fraction} or {whole}."
        )
    return with_point + rest


def has_decimal_comma(cell: str) -> bool:
    numeral = NUMERAL.fullmatch(cell)
    return numeral is not None and re.findall("[.,]", numeral[1]) == [","]
