"""A recorded SimLab command as an ElementTree: simlab.execute(get_template(get_tree(...)))."""

from __future__ import annotations

import difflib
import re
from xml.etree import ElementTree


def get_base_template() -> str:
    """Return the command as it was recorded."""
    return "RECORDING"


def get_tree(**kwargs: str) -> ElementTree.Element:
    """Return a new tree of the command, with the given values changed.

    Keywords, with their recorded values:
        KEYWORDS
    """
    tree = ElementTree.fromstring(get_base_template())
    for keyword, value in kwargs.items():
        path, attribute = _place_of(keyword)
        element = tree.findall(path)[0]
        if attribute is None:
            element.text = _text(value, keyword)
        else:
            element.set(attribute, _text(value, keyword))
    return tree


def get_template(tree: ElementTree.Element) -> str:
    """Return a tree as the text that simlab.execute() takes."""
    # A parser would read a bare carriage return as a line feed.
    return ElementTree.tostring(tree, encoding="unicode").replace("\r", "&#13;")


# For each keyword, the path of its element, and its attribute or None for the element's text.
_PLACES: dict[str, tuple[str, str | None]] = {}


def _place_of(keyword: str) -> tuple[str, str | None]:
    if keyword in _PLACES:
        return _PLACES[keyword]
    nearest = difflib.get_close_matches(keyword, list(_PLACES), n=1, cutoff=0)
    advice = f"did you mean {nearest[0]!r}?" if nearest else "it takes none"
    raise TypeError(f"get_tree: there is no keyword {keyword!r}; {advice}")


def _text(value: object, keyword: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"get_tree: {keyword} must be a string, not {value!r}")
    if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", value):
        raise ValueError(f"get_tree: {keyword} must be text that XML can hold, not {value!r}")
    return value
