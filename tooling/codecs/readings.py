"""Prints, as JSON, what each of Python's codecs reads in each byte sequence that could be one character."""

import encodings
import json
import pkgutil
import sys
from encodings.aliases import aliases
from itertools import product
from typing import Dict, Iterator, List, Optional

DIGITS = range(0x30, 0x3A)
HIGH = range(0x80, 0x100)
# These work on escapes or whole words, and are no character sets.
NOT_CHARACTER_SETS = {"charmap", "idna", "punycode", "raw_unicode_escape", "unicode_escape", "utf_8_sig"}
MULTIBYTE = "big5 big5hkscs cp932 cp949 cp950 euc_jp euc_kr gb18030 gb2312 gbk shift_jis".split()
# Above the first plane GB 18030 is arithmetic, so the edges of its ranges stand for the rest.
GB18030_LEADS = [0x81, 0x82, 0x83, 0x84, 0x85, 0x8F, 0x90, 0xE3, 0xE4, 0xFE]


def read(sequence: bytes, codec: str) -> Optional[str]:
    try:
        return sequence.decode(codec) or None
    except (LookupError, ValueError):
        return None


def sequences_of(codec: str) -> Iterator[bytes]:
    yield from (bytes([byte]) for byte in range(0x100))
    if codec in MULTIBYTE:
        leads = [byte for byte in HIGH if read(bytes([byte]), codec) is None]
        yield from map(bytes, product(leads, range(0x40, 0x100)))
    if codec == "euc_jp":
        yield from map(bytes, product([0x8F], HIGH, HIGH))
    if codec == "gb18030":
        yield from map(bytes, product(GB18030_LEADS, DIGITS, HIGH, DIGITS))


def names_of(codec: str) -> List[str]:
    return sorted(alias for alias, name in aliases.items() if name == codec)


def readings_of(codec: str) -> Dict[str, Optional[str]]:
    return {sequence.hex(): read(sequence, codec) for sequence in sequences_of(codec)}


# A coding line is ASCII, so a codec that misreads it cannot be named. The code pages of Windows vary by machine.
codecs = [
    module.name
    for module in pkgutil.iter_modules(encodings.__path__)
    if module.name not in NOT_CHARACTER_SETS | {"mbcs", "oem"} and read(b"# coding", module.name) == "# coding"
]
json.dump({codec: {"aliases": names_of(codec), "readings": readings_of(codec)} for codec in codecs}, sys.stdout)
