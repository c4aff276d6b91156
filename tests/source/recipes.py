"""Fails when a recipe uses a `detail` of another layer, and so is no composition that a user could have written.

A recipe may use the details that the recipes define themselves. `default_search` is not held to this yet.
"""

import re
import sys
from fnmatch import fnmatch

sys.dont_write_bytecode = True
from declarations import INCLUDE, code_of

RECIPES = INCLUDE / "hillwalk/recipes"
EXEMPT = ["default_search.hpp", "detail/budget_fitting.hpp", "detail/declared_search.hpp", "detail/level_search.hpp", "detail/real_annealing.hpp", "detail/order_search.hpp", "detail/order_race.hpp", "detail/schedule_search.hpp"]


def faults(text, code):
    """Within `hillwalk::recipes`, a plain `detail::` is the recipes' own. Any other needs a namespace before it."""
    yield from re.findall(r"#include <hillwalk/((?!recipes/)\S*detail/\S*\.hpp)>", text)
    yield from re.findall(r"\b(?!recipes\b)\w+::detail\b(?:::\w+)?", code)
    if "detail::" in code and "namespace hillwalk::recipes" not in code:
        yield "a detail of its namespace"


def test_itself():
    def count(line):
        return len(list(faults(line, "namespace hillwalk::recipes {" + line)))

    assert count("#include <hillwalk/recipes/detail/a.hpp>\n detail::own(); recipes::detail::own();") == 0
    assert count("#include <hillwalk/search/detail/trial.hpp>") == 1
    assert count("routing::detail::repair(); hillwalk::detail::ties();") == 2


if __name__ == "__main__":
    test_itself()
    found = [f"recipes/{name} uses {fault}" for path in sorted(RECIPES.rglob("*.hpp"))
             for name in [path.relative_to(RECIPES).as_posix()] if not any(fnmatch(name, each) for each in EXEMPT)
             for fault in faults(path.read_text(encoding="utf-8"), code_of(path))]
    if found:
        sys.exit("\n".join(found) + "\nMake that part public, or do without it.")
