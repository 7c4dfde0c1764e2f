from __future__ import annotations

import re

from .model import Column
from .numerals import MONTH

# How an English and a German spreadsheet read a number. Each takes the other's decimal mark for thousands.
NOTATIONS = {
    ",": re.compile(r"[+-]?(?:\d+(?:,\d{3,})*(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?%?", re.I | re.A),
    ".": re.compile(r"[+-]?(?:\d+(?:\.\d{3,})*(?:,\d*)?|,\d+)(?:e[+-]?\d{1,3})?%?", re.I | re.A),
}
DATE_OR_TIME = re.compile(r"\d{1,4}(?:[-/.:]\d{1,4}){1,2}")
SAVED_DATE = re.compile(rf"\d+[-./ ]+{MONTH}\.?|{MONTH}[-./ ]+\d+|\d+([-/.:])\d\d?\1\d\d+(?: [AP]M)?", re.I)
TRUTH_VALUES = {"true": ("TRUE", "WAHR"), "false": ("FALSE", "FALSCH")}


def is_rewriting(cell: str, column: Column) -> bool:
    """Whether a cell is what a spreadsheet saves for the recorded value, and would send something else."""
    recorded = column.recorded
    if cell == recorded:
        return False
    if column.type in ("number", "integer"):
        # 0.5 for 0.50 sends what was recorded.
        return is_same_number(cell, recorded) and not is_equal(cell.replace(",", "."), recorded)
    if column.type in ("ids", "numbers"):
        items = recorded.rstrip(",")
        return "," in items and cell != items and is_same_number(cell, items)
    if column.type not in ("text", "value"):
        return False
    is_truth_value = cell in TRUTH_VALUES.get(recorded.lower(), ())
    return is_truth_value or is_same_number(cell, recorded) or is_same_date(cell, recorded)


def is_equal(first: str, second: str) -> bool:
    try:
        return float(first) == float(second)
    except ValueError:
        return False


def is_same_number(cell: str, recorded: str) -> bool:
    """In either notation, and perhaps rounded as a spreadsheet rounds what it shows."""
    for thousands, pattern in NOTATIONS.items():
        if not (pattern.fullmatch(cell) and pattern.fullmatch(recorded)) or ("%" in cell) != ("%" in recorded):
            continue
        shown, exact = (text.replace(thousands, "").replace(",", ".").rstrip("%") for text in (cell, recorded))
        decimals, exponent = re.findall(r"(?:\.(\d*))?(?:E([+-]\d+))?$", shown)[0]
        # A spreadsheet shows two or more decimals before an exponent, and otherwise about eleven characters.
        may_be_rounded = len(decimals) >= 2 if exponent else decimals != "" and len(cell) >= 10
        last_digit = float(f"1e{int(exponent or 0) - len(decimals)}")
        if abs(float(shown) - float(exact)) <= (0.501 * last_digit if may_be_rounded else 0):
            return True
    return False


def is_same_date(cell: str, recorded: str) -> bool:
    """Like 02-Jan or 01/02/2025 for 1-2. Another date in the recorded form is the user's own."""
    if not (DATE_OR_TIME.fullmatch(recorded) and SAVED_DATE.fullmatch(cell)):
        return False
    if re.sub(r"\d+", "", cell) == re.sub(r"\d+", "", recorded):
        return False
    saved = [int(part[-2:]) for part in re.findall(r"\d+", cell)]
    lost = [part for part in re.findall(r"\d+", recorded) if int(part[-2:]) not in saved]
    return len(lost) <= (1 if re.search(MONTH, cell, re.I) else 0)
