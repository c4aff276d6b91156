"""Fails when a public name has no `///` comment before it and no `///<` comment after it.

The API reference is made from those comments. Overloads share the description of the first, and a
recipe's setting is described by its `parameter`.
With arguments, only those headers and folders are read.
"""

import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "docs/site"))
from settings import with_comments
from declarations import INCLUDE, OPAQUE, ROOT, code_of, declared_by

INDENT = 4


def public_lines(code):
    """The numbers of the lines that lie in a namespace, and in none called `detail`."""
    namespaces = []
    for number, line in enumerate(code):
        if opened := re.fullmatch(r"(?:inline )?namespace ([\w:]+) \{", line):
            namespaces.append(opened[1])
        elif re.fullmatch(r"\} +", line):
            namespaces.pop()
        elif namespaces and not any(name.endswith("detail") for name in namespaces):
            yield number


def name_at(code, number, depth):
    """The name that is declared on a line at a depth of nesting, if any. Most operators count."""
    line = code[number][depth * INDENT:]
    if not line or line[0] == " ":
        return None
    if not re.search(r"[(={;]|:$", line) and not line.startswith(("template", "requires")):
        line += " " + code[number + 1].strip()
    if called := re.search(r"\boperator(\(\)|\[\])\(", line):
        return "operator" + called[1]
    if depth == 0 and (free := re.search(r"\boperator[^\w\s(]+(?=\()", line)):
        return free[0]
    return declared_by(line.rstrip())


def is_described(text, code, number):
    first = number
    while code[first - 1].strip() and not code[first - 1].rstrip().endswith((";", "{", "}", ":")):
        first -= 1  # over `template` and `requires`
    last = number
    while not code[last].rstrip().endswith((";", "{", "}")):
        last += 1
    return bool(re.match(r" *///(?!<)", text[first - 1])) or "///<" in text[last]


def undescribed(text, code, numbers, owners=()):
    """Yields (line number, name) for the declarations among these lines, and for their public members."""
    depth, seen = len(owners), set()
    for number in numbers:
        name = name_at(code, number, depth)
        if name is None or name in seen:
            continue
        line = code[number].strip()
        kind = re.match(r"(struct|class|enum) ", line)
        if kind and re.fullmatch(r"\w+ \w+;", line) and not owners:
            continue  # It is described where it is defined.
        if owners and name == owners[-1] and re.search(rf"\b{name}\((const {name}&|{name}&&|\))", line):
            continue  # A default constructor, a copy, a move or a destructor.
        seen.add(name)
        if not is_described(text, code, number):
            yield number, "::".join((*owners, name))
        if kind and kind[1] == "enum":
            end = next(each for each in range(number, len(code)) if "};" in code[each])
            values = range(number + 1, end) if end > number else []
            if not values or not all("///<" in text[each] or not code[each].strip() or "///" in text[each - 1]
                                     for each in values):
                yield number, f"the values of {name}"
        elif kind and not line.endswith(";") and not (owners and name in OPAQUE):
            yield from undescribed(text, code, public_members(code, number, depth, kind[1]), (*owners, name))


def public_members(code, number, depth, kind):
    margin, is_public = " " * (depth * INDENT), kind == "struct"
    for each in range(number + 1, len(code)):
        if code[each].rstrip() == margin + "};":
            return
        if access := re.fullmatch(margin + r"(\w+):", code[each]):
            is_public = access[1] == "public"
        elif is_public:
            yield each


def main(paths):
    headers = [header for path in paths for header in ([path] if path.is_file() else sorted(path.rglob("*.hpp")))]
    missing = []
    for header in headers:
        text, code = with_comments(header.read_text(encoding="utf-8")).split("\n"), code_of(header).split("\n")
        missing += [f"{header.relative_to(ROOT)}:{number + 1}: {name}"
                    for number, name in undescribed(text, code, list(public_lines(code)))]
    if missing:
        sys.exit("\n".join(missing) + "\nThese are public and have no description. Give each a /// comment.")


if __name__ == "__main__":
    main([Path(argument).resolve() for argument in sys.argv[1:]] or [INCLUDE])
