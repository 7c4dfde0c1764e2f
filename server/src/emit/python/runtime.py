# Checks arguments and writes them as text. The `python` target copies the helpers it needs into each
# generated file, so two blank lines separate the top-level declarations. Names start with "_" because a
# macro's names cannot. This mirrors macro/runtime.ts, helper for helper.
# pyright: reportUnusedFunction=false

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Iterable, Mapping as _Mapping, Sequence as _Sequence
from decimal import Decimal
from numbers import Real
from typing import Any, TypedDict as _TypedDict, TypeVar, Union as _Union, cast


_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


_QUANTITY = re.compile(  # A numeral and perhaps a unit, which can hold a Greek mu or omega.
    r"[ \t\r\n]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)"
    r"(?: +((?:1/)?[A-Za-z%°µ\u03bc\u03a9(][\w%°µ\u03bc\u03a9²³*/^().-]*))?[ \t\r\n]*",
    re.ASCII,
)


_NOT_ID = re.compile(  # Finds an item that is not an integer. A comma at the end starts no item.
    r"(?:^|,(?![ \t\r\n]*\Z))(?![ \t\r\n]*-?[0-9]+[ \t\r\n]*(?:,|\Z))"
)


_Option = TypeVar("_Option")


_AS_RECORDED: Any = object()  # The default of a selection: the elements that the macro file has in its place.


_KINDS = ("Body", "Face", "Edge", "Node", "Vertex", "Element")


class _InModel(_TypedDict):
    Model: str


class _Entities(_InModel, total=False):
    """Entities of one model. It needs at least one list."""

    Body: str | Iterable[str]
    Face: int | Iterable[int] | str
    Edge: int | Iterable[int] | str
    Node: int | Iterable[int] | str
    Vertex: int | Iterable[int] | str
    Element: int | Iterable[int] | str


class _Group(_TypedDict):
    Group: str | Iterable[str]


_Part = _Union[  # A type checker forgets the keys of a dict that is kept in a variable, hence the mapping.
    _Entities, _Group, "_Mapping[str, Iterable[str] | Iterable[int]]"
]


_Selection = _Union[_Part, "_Sequence[_Part]"]


def _send(*commands: str) -> None:
    simlab = _simlab()
    for command in commands:
        simlab.execute(command)


def _simlab() -> Any:
    # Imported late, so that the builders also work outside SimLab.
    try:
        from hwx import simlab  # type: ignore
    except ImportError:
        try:
            import simlab  # type: ignore
        except ImportError:
            raise ImportError(
                "Commands can only be sent from a script that SimLab plays. Elsewhere, use the _xml builders."
            ) from None
    return cast(Any, simlab)


def _text(value: object, where: str) -> str:
    if not isinstance(value, str):
        raise TypeError(_must(where, "a string", value))
    if not value.isprintable() and _NOT_XML.search(value):
        raise ValueError(_must(where, "text that XML can hold", value))
    return value


def _value(value: object, where: str) -> str:
    if isinstance(value, str):
        return _text(value, where)
    return _numeral(_finite(value, where, "a string or a number"))


def _printed(value: object, where: str) -> str:
    return _text(f"{value!s}", where)


def _formatted(value: object, where: str) -> str:
    return _text(f"{value}", where)


def _path(value: object, where: str) -> str:
    if isinstance(value, os.PathLike):
        value = os.fspath(cast("os.PathLike[str]", value))
    return _text(value, where).replace("\\", "/")


def _choice(value: _Option, where: str, options: tuple[str, ...]) -> _Option:
    if isinstance(value, str) and value in options:
        return value
    message = _must(where, "one of " + ", ".join(map(_show, options)), value)
    raise ValueError(message) if isinstance(value, str) else TypeError(message)


def _flag(value: object, where: str, on: str, off: str, starts_value: bool = True) -> str:
    wanted = "true or false"
    value = _plain(value)
    if isinstance(value, bool):
        return on if value else off
    if not isinstance(value, str):
        raise TypeError(_must(where, wanted, value))
    if value.startswith("$"):
        return _expression(value, where, starts_value)
    if value.lower() in ("on", "true", "yes", "1"):
        return on
    if value.lower() in ("off", "false", "no", "0"):
        return off
    raise ValueError(_must(where, wanted, value))


def _number(value: object, where: str, recorded: str, starts_value: bool = True, ends_value: bool = True) -> str:
    if isinstance(value, str):
        if value.startswith("$"):
            return _expression(value, where, starts_value)
        if recorded and value == recorded:
            return recorded
    usual, _, usual_unit = _quantity(recorded)
    wanted = "a number, such as 2.5" + (f' or "2.5 {usual_unit}"' if usual_unit else "")
    number, numeral, unit = _given(value, where, wanted, ends_value)
    if unit:
        return _text(value, where)
    return recorded if number == usual else _with_unit(numeral, usual_unit)


def _integer(value: object, where: str, recorded: str, starts_value: bool = True, ends_value: bool = True) -> str:
    wanted = "a whole number"
    if isinstance(value, str):
        if value.startswith("$"):
            return _expression(value, where, starts_value)
        if recorded and value == recorded:
            return recorded
    _, numeral, unit = _given(value, where, wanted, ends_value)
    digits = _digits(numeral) if isinstance(value, str) else _whole(value, where, wanted)
    if digits is None:
        raise ValueError(_must(where, wanted, value))
    if unit:
        return _text(value, where)
    _, usual, usual_unit = _quantity(recorded)
    return recorded if digits == _digits(usual) else _with_unit(digits, usual_unit)


def _numbers(value: object, where: str, recorded: str, starts_value: bool = True, ends_value: bool = True) -> str:
    wanted = 'a list of numbers, such as "0,0,1"'
    if isinstance(value, str):
        if value.startswith("$"):
            return _expression(value, where, starts_value)
        if recorded and value == recorded:
            return recorded
        given = [_given(item, where, wanted, ends_value) for item in _split(value)]
        if all(unit for _, _, unit in given):
            return value
    elif isinstance(value, (set, frozenset, dict)):
        raise TypeError(_must(where, wanted, cast(object, value)))
    else:
        given = [_given(item, where, wanted, ends_value) for item in _items(value, where, wanted)]
    usual = [_quantity(item) for item in _split(recorded)]
    if [(number, unit) for number, _, unit in given] == [(number, "") for number, _, _ in usual]:
        return recorded
    text = ",".join(
        _with_unit(numeral, unit or usual[min(index, len(usual) - 1)][2])
        for index, (_, numeral, unit) in enumerate(given)
    )
    return text + "," if recorded.rstrip(" \t\r\n").endswith(",") else text


def _names(value: object, where: str, starts_value: bool = True) -> str:
    wanted = "a name or a list of names"
    if isinstance(value, str):
        if not value:
            return value
        if value[0] == "$":
            return _expression(value, where, starts_value)
        if '"' in value and _is_quoted_list(_text(value, where)):
            return value if value.rstrip().endswith(",") else value.rstrip() + ","
        return _name(value, where, wanted)
    return "".join([_name(name, where, wanted) for name in _items(value, where, wanted)])


def _name(name: object, where: str, wanted: str) -> str:
    if not isinstance(name, str):
        raise TypeError(_must(where, wanted, name))
    if not name or '"' in name:
        raise ValueError(_must(where, 'a name that is not empty and has no " inside', name))
    return '"' + _text(name, where) + '",'


def _ids(value: object, where: str, starts_value: bool = True) -> str:
    wanted = 'an id or a list of ids, such as "4,7"'
    value = _plain(value)
    if isinstance(value, str):
        if value.startswith("$"):
            return _expression(value, where, starts_value)
        return _ids_in(value, where, wanted) if value else value
    if not isinstance(value, Iterable):
        return _ids_in(value, where, wanted)
    items = _items(cast(object, value), where, wanted)
    return "".join([_ids_in(item, where, "a list of integers only") for item in items])


def _ids_in(value: object, where: str, wanted: str) -> str:
    """An integer, or a string such as "4" or "4, 7"."""
    if not isinstance(value, str):
        return _whole(value, where, wanted) + ","
    if _NOT_ID.search(value):
        raise ValueError(_must(where, wanted, value))
    return "".join(value.split()).rstrip(",") + ","


def _selection(value: object, where: str) -> str:
    """The XML of a selection, or "" for one that was left out."""
    wanted = 'a selection, such as {"Model": "a.gda", "Face": [4, 7]} or {"Group": "Holes"}'
    if value is _AS_RECORDED:
        return ""
    try:
        data: object = json.loads(value) if isinstance(value, str) else value
    except Exception:
        raise ValueError(_must(where, wanted + ", in valid JSON", value)) from None
    if isinstance(data, str) or not isinstance(data, _Sequence):
        return _entities(data, where, wanted)
    items = _items(cast(object, data), where, wanted)
    return "".join([_entities(item, f"{where}[{index}]", wanted) for index, item in enumerate(items)])


def _entities(value: object, where: str, wanted: str) -> str:
    if not isinstance(value, _Mapping):
        raise TypeError(_must(where, wanted, value))
    given = cast("_Mapping[object, object]", value)
    if list(given) == ["Group"]:
        return _element("Group", given["Group"], where)
    kinds = [kind for kind in _KINDS if kind in given]
    if "Model" not in given or not kinds or len(given) > len(kinds) + 1:
        keys = ", ".join(map(_show, given)) or "none"
        raise ValueError(
            f"{where} must have the key Model and one or more of {', '.join(_KINDS)}, or Group alone; it has {keys}"
        )
    return "<Entities>" + "".join([_element(tag, given[tag], where) for tag in ["Model", *kinds]]) + "</Entities>"


def _element(tag: str, value: object, where: str) -> str:
    write = _text if tag == "Model" else _names if tag in ("Body", "Group") else _ids
    text = write(value, f'{where}["{tag}"]')
    return f"<{tag}>{_content(text)}</{tag}>"


def _or_recorded(selection: str, recorded: str) -> str:
    """The recorded elements, unless a selection was given that differs from them."""
    return recorded if not selection or selection == re.sub(r">[ \t\r\n]+<", "><", recorded) else selection


def _scaled(value: object, where: str, factor: str, recorded: str) -> str:
    """A number times a constant, in the same unit."""
    text = _number(value, where, recorded)
    number, _, unit = _quantity(text)
    if number is None:
        if re.fullmatch(r"\$[A-Za-z_]\w*", text, re.ASCII):
            return text + "*" + factor
        raise ValueError(_must(where, "a number or a plain $Name, because other values are tied to it", value))
    product = (number if isinstance(value, str) else _finite(value, where, "a number")) * float(factor)
    if not math.isfinite(product):
        raise ValueError(_must(where, "small enough to multiply by " + factor, value))
    return _with_unit(_numeral(product), unit)


def _basename(value: object, where: str) -> str:
    """The last part of a path: part.stp of ./cad/part.stp."""
    path = _path(value, where)
    if path.startswith("$"):
        raise ValueError(_must(where, "a path and not a $expression, because its file name is used", value))
    name = path.rstrip("/").rpartition("/")[2]
    if not name:
        raise ValueError(_must(where, "a path with a file name", value))
    return name


def _stem(value: object, where: str) -> str:
    """A file's name without its extension, and without the version that Creo adds: plate of plate.prt.3."""
    return re.sub(r"(?!^)(?:\.[A-Za-z]\w*\.\d+|\.[^.]*)\Z", "", _basename(value, where), flags=re.ASCII)


def _lowerstem(value: object, where: str) -> str:
    return _stem(value, where).lower()


def _content(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def _attribute(text: str, quote: str = '"') -> str:
    # A parser would read a bare tab or line end in an attribute as a space.
    escaped = _content(text).replace("\t", "&#9;").replace("\n", "&#10;")
    return escaped.replace(quote, "&quot;" if quote == '"' else "&apos;")


def _expression(value: str, where: str, starts_value: bool) -> str:
    if not starts_value:
        raise ValueError(_must(where, "free of a $expression, because other text comes before it", value))
    return _text(value, where)


def _quantity(text: str) -> tuple[float | None, str, str]:
    """The number, numeral and unit of a text such as "5 mm". The number is None for any other text."""
    match = _QUANTITY.fullmatch(text)
    if not match or not math.isfinite(float(match[1])):
        return None, "", ""
    return float(match[1]), match[1], match[2] or ""


def _given(value: object, where: str, wanted: str, ends_value: bool) -> tuple[float, str, str]:
    if not isinstance(value, str):
        number = _finite(value, where, wanted)
        return number, _numeral(number), ""
    number, numeral, unit = _quantity(value)
    if number is None:
        raise ValueError(_must(where, wanted, value))
    if unit and not ends_value:
        raise ValueError(_must(where, "free of a unit, because other text comes after it", value))
    return number, numeral, unit


def _with_unit(numeral: str, unit: str) -> str:
    return numeral + " " + unit if unit else numeral


def _finite(value: object, where: str, wanted: str) -> float:
    value = _plain(value)
    if isinstance(value, bool) or not isinstance(value, (float, int, Decimal, Real)):
        raise TypeError(_must(where, wanted, value))
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(_must(where, "finite", value))
    return number


def _whole(value: object, where: str, wanted: str) -> str:
    number = _finite(value, where, wanted)
    if not number.is_integer():
        raise ValueError(_must(where, wanted, value))
    exact = _plain(value)
    return str(int(exact if isinstance(exact, (int, Decimal)) else number))


def _digits(numeral: str) -> str | None:
    """A numeral such as "+07" or "7.0" as plain digits, if it is whole."""
    match = re.fullmatch(r"([+-]?[0-9]+)(?:\.0*)?", numeral)
    return str(int(match[1])) if match else None


def _numeral(number: float) -> str:
    return str(int(number)) if number.is_integer() and abs(number) < 2**53 else "%.15g" % number


def _is_quoted_list(text: str) -> bool:
    """Whether a text is like "a","b", with or without a last comma."""
    return re.fullmatch(r'(?:[ \t\r\n]*"[^"]*"[ \t\r\n]*(?:,|\Z))+', text.rstrip(" \t\r\n")) is not None


def _split(text: str) -> list[str]:
    trimmed = text.rstrip(" \t\r\n")
    return (trimmed[:-1] if trimmed.endswith(",") else text).split(",")


def _items(value: object, where: str, wanted: str) -> list[object]:
    plain = _plain(value)
    if isinstance(plain, (str, bytes, bytearray)) or not isinstance(plain, Iterable):
        raise TypeError(_must(where, wanted, value))
    items = list(cast("Iterable[object]", plain))
    # SimLab seems to read an empty selection as "everything", so a search that found nothing must stop here.
    if not items:
        raise ValueError(f"{where} must be {wanted}, not an empty list")
    return items


def _plain(value: object) -> object:
    """A NumPy scalar or array as Python's own value, and anything else as it is."""
    tolist = getattr(value, "tolist", None)
    return tolist() if callable(tolist) else value


def _must(where: str, wanted: str, value: object) -> str:
    return f"{where} must be {wanted}, not {_show(value)}"


def _show(value: object) -> str:
    text = value if isinstance(value, str) else repr(value)
    shown = text[:60] + "..." if len(text) > 60 else text
    return json.dumps(shown, ensure_ascii=False) if isinstance(value, str) else shown
