"""Finds the public names that a header declares, for descriptions.py and for the API reference.

It reads the headers line by line, which works because clang-format fixes their indentation.
"""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = ROOT / "include"
# A user knows these nested types only by the concepts that they meet.
OPAQUE = {"state", "builder", "summary", "move_type", "content"}
NO_DECLARATION = re.compile(r"template|requires|static_assert|friend|HILLWALK_|using \w+::|[^\w\[]")


def code_of(path):
    return re.sub(r'"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\])\'|//.*', "", path.read_text(encoding="utf-8"))


def declared_by(line):
    """The name that a line declares, if any."""
    line = re.sub(r"\[\[.*?\]\] |HILLWALK_\w+ ", "", line)
    if not line or NO_DECLARATION.match(line) or re.search(r"\boperator\b", line):
        return None
    if named := re.match(r"(?:struct|class|enum class|concept|using) (\w+)\b(?!::)", line):
        return named[1]
    while (shorter := re.sub(r"<[^<>]*>", "", line)) != line:
        line = shorter
    named = re.match(r"(?:[^(={;]*[ *&])?(\w+) ?[(={;]", line)
    return named and named[1]


def declarations(lines, owner=None):
    """Yields (type or None, name) for what is declared without indentation, and for its public members."""
    for number, line in enumerate(lines):
        # A long type leaves the name to the next line.
        name = declared_by(line if re.search(r"[(={;]|:$", line) else " ".join(lines[number:number + 2]).rstrip())
        if name in (None, owner) or (owner and name in OPAQUE):
            continue
        yield owner, name
        rest = "\n".join(lines[number:])
        if line.startswith("enum"):
            yield from ((name, value) for value in re.findall(r"\w+", re.search(r"\{(.*?)\}", rest, re.S)[1]))
        elif (kind := re.match(r"struct|class", line)) and not line.rstrip().endswith(";"):
            body = ("\npublic:" if kind[0] == "struct" else "") + rest[len(line):rest.index("\n};")]
            public = "".join(re.findall(r"\npublic:(.*?)(?=\n\w+:|\Z)", body, re.S))
            yield from declarations([each[4:] for each in public.split("\n")], name)


def public_parts(header):
    """Yields the text of each namespace but `detail`."""
    code = re.sub(r"(?ms)^namespace [\w:]*detail \{.*?^\} *$(?<=\} )", "", code_of(header))
    depth = 0
    for piece in re.split(r"(?m)^(namespace [\w:]+ \{|\} +$)", code):
        if piece.startswith("namespace "):
            depth += 1
        elif piece.strip() == "}":
            depth -= 1
        elif depth > 0:
            yield piece
