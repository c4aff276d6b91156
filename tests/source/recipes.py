"""Fails when a recipe uses a `detail` of another layer, and so is no composition that a user could have written.

A recipe may use the details that the recipes define themselves.
"""

import re
import sys

sys.dont_write_bytecode = True
from declarations import INCLUDE, code_of

RECIPES = INCLUDE / "hillwalk/recipes"


def faults(text, code):
    """Within `hillwalk::recipes`, a plain `detail::` is the recipes' own. Any other needs a namespace before it."""
    yield from re.findall(r"#include <hillwalk/((?!recipes/)\S*detail/\S*\.hpp)>", text)
    yield from re.findall(r"\b(?!recipes\b)\w+::detail\b(?:::\w+)?", code)
    # clang-format indents no namespace, so each block reaches to the next that opens.
    for name, block in re.findall(r"(?ms)^namespace ([\w:]+) \{(.*?)(?=^namespace hillwalk|\Z)", code):
        if not name.startswith("hillwalk::recipes") and re.search(r"(?<![:/\w])detail\b", block):
            yield f"a detail of {name}"


def test_itself():
    def count(line):
        return len(list(faults(line, "namespace hillwalk::recipes {" + line)))

    assert count("#include <hillwalk/recipes/detail/a.hpp>\n detail::own(); recipes::detail::own();") == 0
    assert count("#include <hillwalk/search/detail/trial.hpp>") == 1
    assert count("routing::detail::repair(); hillwalk::detail::ties();") == 2
    assert count("}\nnamespace hillwalk {\n recipes::detail::own();") == 0
    assert count("}\nnamespace hillwalk {\n detail::ties();") == 1
    assert count("}\nnamespace hillwalk {\nnamespace detail {") == 1


if __name__ == "__main__":
    test_itself()
    found = [f"recipes/{path.relative_to(RECIPES).as_posix()} uses {fault}" for path in sorted(RECIPES.rglob("*.hpp"))
             for fault in faults(path.read_text(encoding="utf-8"), code_of(path))]
    if found:
        sys.exit("\n".join(found) + "\nMake that part public, or do without it.")
