from __future__ import annotations

import codecs
import contextlib
import locale
import os

from .model import Findings, Mistake

SAVE_AS_CSV = 'Save it as "CSV UTF-8".'

# UTF-32 comes first, because its mark starts with that of UTF-16.
BYTE_ORDER_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
}

WORKBOOK_EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods")
# How .xlsx and .ods files start, and how .xls files do.
WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(path: str, findings: Findings) -> str:
    try:
        with open(path, "rb") as file:
            data = file.read()
    except FileNotFoundError:
        raise Mistake('The table is missing. "Generate Batch Script" writes a new one.') from None
    except OSError as error:
        raise Mistake(f"The table cannot be read: {error.strerror}.") from None
    if data.startswith(WORKBOOK_SIGNATURES):
        raise Mistake(f"The table is a workbook, although its name ends in .csv. {SAVE_AS_CSV}")
    text = decode(data, findings)
    if "\0" in text:
        raise Mistake(f"The table is not text, or is UTF-16 without a byte-order mark. {SAVE_AS_CSV}")
    # Joining files, or converting one twice, leaves further byte-order marks.
    return text.replace("\ufeff", "")


def note_newer_workbook(path: str, findings: Findings) -> None:
    folder, table = os.path.split(path)
    workbooks = [os.path.splitext(table)[0].lower() + extension for extension in WORKBOOK_EXTENSIONS]
    with contextlib.suppress(OSError):
        for name in os.listdir(folder):
            if name.lower() in workbooks and os.path.getmtime(os.path.join(folder, name)) > os.path.getmtime(path):
                findings.notes.append(
                    f"{name} is newer than {table}, which is the table that is read."
                    ' If you changed the workbook, save it as "CSV UTF-8" too.'
                )


def decode(data: bytes, findings: Findings) -> str:
    for encoding, marks in BYTE_ORDER_MARKS.items():
        if data.startswith(marks):
            return decode_as(data, encoding, "is not in the encoding that the file starts in")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        code_page = system_code_page()
    if code_page in ("utf-8", "ascii") or is_mostly_utf_8(data):
        return decode_as(data, "utf-8", "is not in UTF-8")
    text = decode_as(data, code_page, f"is neither in UTF-8 nor in this system's code page ({code_page})")
    findings.notes.append(f"The table is not UTF-8, so it was read in this system's code page, {code_page}.")
    return text


def is_mostly_utf_8(data: bytes) -> bool:
    """As after pasting a row from another file. A code page would garble all the other rows."""
    text = data.decode("utf-8", "replace")
    return sum(not character.isascii() for character in text) > 2 * text.count("\ufffd")


def decode_as(data: bytes, encoding: str, complaint: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise Mistake(f"Line {line} {complaint}. {SAVE_AS_CSV}") from None


def system_code_page() -> str:
    preferred = codecs.lookup(locale.getpreferredencoding(False)).name
    # Python's UTF-8 mode hides the code page of Windows, which "mbcs" still stands for.
    return "mbcs" if os.name == "nt" and preferred == "utf-8" else preferred
