"""Fails when a public header or name, or a flag, algorithm or parameter, is in no pinned program.

It reads the headers line by line, which works because clang-format fixes their indentation. A name counts
as pinned when a program spells it with its namespace. A member counts when one function or class of a
program names both it and its type; the members that concepts ask for may stand anywhere.
"""

import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
INCLUDE = ROOT / "include"
ALIASES = {"hillwalk": "hw", "car_renter": "cr"}
# Optional members of the roles, which no concept names.
ROLE_MEMBERS = {"start", "scan", "patience", "extents", "at"}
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
    """Yields the text of each namespace but `detail`, with the prefix that pinned programs give it."""
    code = re.sub(r"(?ms)^namespace [\w:]*detail \{.*?^\} *$(?<=\} )", "", code_of(header))
    open_namespaces = []
    for piece in re.split(r"(?m)^(namespace [\w:]+ \{|\} +$)", code):
        if piece.startswith("namespace "):
            open_namespaces.append(piece.split()[1].split("::")[-1])
        elif piece.strip() == "}":
            open_namespaces.pop()
        elif open_namespaces:
            yield ALIASES.get(open_namespaces[-1], open_namespaces[-1]), piece


def unpinned_names():
    programs = sorted(HERE.glob("*/*.cpp"))
    included = {name for program in programs for name in re.findall(r"#include <(.*)>", program.read_text())}
    pinned = "\n".join(map(code_of, programs))
    units = [set(re.findall(r"\w+", unit)) for unit in re.split(r"(?m)^\};?$", pinned)]
    internal = set(re.findall(r"(?m)^\w+::\w+", (HERE / "internal.txt").read_text()))
    headers = [path for path in sorted(INCLUDE.rglob("*.hpp")) if "detail" not in path.relative_to(INCLUDE).parts]
    parts = [part for header in sorted(INCLUDE.rglob("*.hpp")) for part in public_parts(header)]
    concepts = "".join(re.findall(r"(?ms)^concept .*?;\n\n", "".join(text for _, text in parts)))
    role_members = ROLE_MEMBERS | set(re.findall(r"(?:\w\.|\)\.|[A-Z]\w*::)(\w+)", concepts))

    yield from (name for header in headers if (name := header.relative_to(INCLUDE).as_posix()) not in included)
    for prefix, text in parts:
        for owner, name in declarations(text.split("\n")):
            if owner is None:
                if not re.search(rf"\b{prefix}::{name}\b", pinned):
                    yield f"{prefix}::{name}"
            elif f"{owner}::{name}" not in internal:
                if not any(name in unit and (owner in unit or name in role_members) for unit in units):
                    yield f"{prefix}::{owner}::{name}"


def unpinned_words():
    scripts = "".join(script.read_text() for script in HERE.glob("*/*.py"))
    recipes = "".join(header.read_text(encoding="utf-8") for header in INCLUDE.glob("hillwalk/recipes/**/*.hpp"))
    flags = re.findall(r'"(--[a-z-]+)"', (ROOT / "examples/cli/main.cpp").read_text())
    algorithms = re.findall(r' name = "(.*)"', recipes)
    parameters = re.findall(r'(?:visit\(\s*|parameter \w+)\{\s*"([\w-]+)"', recipes)
    yield from (word for word in flags + algorithms if f'"{word}"' not in scripts)
    yield from (f"--set {name}" for name in parameters if not re.search(f'[" ]{name}=', scripts))


if __name__ == "__main__":
    if missing := list(dict.fromkeys([*unpinned_names(), *unpinned_words()])):
        sys.exit("\n".join(missing) + "\nThese are public, and no program in tests/pinned uses them. "
                 "Pin them in a new program, or move them into detail.")
