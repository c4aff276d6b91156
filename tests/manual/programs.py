#!/usr/bin/env python3
"""Usage: programs.py OUTPUT.cpp

Joins the programs of the README, the guide and the how-to pages into one source file, and prints their names. They
use the same templates over and over, so together they compile several times faster than apart.

A block that begins with #include begins a program, and any other block continues one. The result takes a program's
name as its first argument. That is the page's name, with a number from the second program on.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/guide/*.md")), *sorted(ROOT.glob("docs/howto/*.md"))]
INCLUDE = re.compile(r"^#include .*$", re.MULTILINE)

DISPATCH = """
int call(int (*program)(), int, char**) { return program(); }
int call(int (*program)(int, char**), int count, char** arguments) { return program(count, arguments); }

int main(int count, char** arguments) {
    const std::string name = count > 1 ? arguments[1] : "";
%s
    return 2;
}
"""


def programs_of(page):
    """The #line directives make the compiler's messages point into the page."""
    text = page.read_text(encoding="utf-8")
    programs = []
    for block in re.finditer(r"^```cpp\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if block[1].startswith("#include") or not programs:
            programs.append("")
        line = text.count("\n", 0, block.start(1)) + 1
        programs[-1] += f'#line {line} "{page.as_posix()}"\n{block[1]}'
    return {page.stem + (f"_{index + 1}" if index else ""): code for index, code in enumerate(programs)}


def in_namespace(name, code):
    """Only the global main may omit its return, so each program gets one before its last brace."""
    if "int main(" not in code:
        sys.exit(f"The program {name} has no main.")
    body, _, _ = INCLUDE.sub("", code).rpartition("}")
    return f"namespace program_{name} {{\n{body}return 0; }}\n}}\n"


def main():
    programs = {name: code for page in PAGES for name, code in programs_of(page).items()}
    includes = sorted({line for code in programs.values() for line in INCLUDE.findall(code)} | {"#include <string>"})
    calls = (f'    if (name == "{name}") return call(program_{name}::main, count - 1, arguments + 1);' for name in programs)
    source = "\n".join([*includes, *(in_namespace(*program) for program in programs.items()), DISPATCH % "\n".join(calls)])
    output = Path(sys.argv[1])
    if not output.exists() or output.read_text(encoding="utf-8") != source:
        output.write_text(source, encoding="utf-8")
    print(*programs, sep=";", end="")


if __name__ == "__main__":
    main()
