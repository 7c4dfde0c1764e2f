"""Prints files of the standard library and a re-indented copy of each, with what Python's own parser finds in them.

The arguments are how many files to draw, and a seed. Each file is printed as one line of JSON.
"""

import ast
import io
import json
import os
import random
import sys
import tokenize
import warnings
from pathlib import Path

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
# The indentation of a block, that of a continued line, and the line end.
STYLES = [("    ", [""], "\n"), (" ", ["", " ", "   ", "     "], "\n"), ("\t", [" "], "\r\n")]


def described(name, text):
    nodes = list(ast.walk(ast.parse(text)))
    definitions = sorted([node.lineno, node.end_lineno] for node in nodes if isinstance(node, DEFINITIONS))
    calls = sum(isinstance(node, ast.Call) for node in nodes)
    return {"name": name, "text": text, "found": {"calls": calls, "definitions": definitions}}


def reindented(text):
    step, continuations, line_end = random.choice(STYLES)
    lines = io.StringIO(text).readlines()
    level = last_line = open_f_strings = 0
    starts_statement = True
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        kind, line = tokenize.tok_name[token.type], token.start[0]
        if kind in ("INDENT", "DEDENT"):
            level += 1 if kind == "INDENT" else -1
            continue
        is_code = kind not in ("COMMENT", "NL")
        if last_line < line <= len(lines) and not open_f_strings:
            indent = step * level if starts_statement and is_code else random.choice(continuations)
            lines[line - 1] = indent + lines[line - 1].lstrip(" \t")
        open_f_strings += (kind == "FSTRING_START") - (kind == "FSTRING_END")
        starts_statement = kind == "NEWLINE" or (starts_statement and not is_code)
        last_line = token.end[0]
    return "".join(lines).replace("\n", line_end)


warnings.simplefilter("ignore")
random.seed(sys.argv[2])
files = sorted(path for path in Path(os.__file__).parent.rglob("*.py") if "site-packages" not in path.parts)
for path in random.sample(files, min(int(sys.argv[1]), len(files))):
    try:
        with tokenize.open(path) as file:
            original = described(str(path), file.read())
    except (SyntaxError, ValueError):
        continue  # Some of Python's own tests are invalid on purpose.
    print(json.dumps(original))
    print(json.dumps(described(f"{path}, re-indented", reindented(original["text"]))))
