"""Doxygen's input filter. It prints a header with a comment on each setting of a recipe.

A setting is described only once, by the `parameter` that the recipe's `parameters` shows with it.
"""

import re
import sys
from pathlib import Path

RECIPES = Path(__file__).resolve().parents[2] / "include/hillwalk/recipes"
VISIT = re.compile(r"visit\(\s*(\{.*?\}|[\w:]+),\s*(?:recipe\.)?(\w+)\);", re.S)


def described(parameter):
    """The comment for a `parameter`, given as its braces or as the name of a constant."""
    if not parameter.startswith("{"):
        sources = "".join(path.read_text(encoding="utf-8") for path in RECIPES.rglob("*.hpp"))
        parameter = re.search(rf"parameter {parameter.split('::')[-1]}(\{{.*?\}});", sources, re.S)[1]
    meaning = "".join(re.findall(r'"([^"]*)"', parameter)[1:])
    low, high = (number.strip() for number in parameter[:-1].split(",")[-2:])
    return f"{meaning[0].upper()}{meaning[1:]}. From {low} to {high}."


def with_comments(text):
    visits = list(VISIT.finditer(text))

    def comment(member):
        own = [visit for visit in visits if visit[2] == member[1]]
        # Recipes may share a function that visits their settings. It stands before them.
        end = text.find("\n};", member.start())
        inside = [visit for visit in own if member.start() < visit.start() < end]
        return f"{member[0]} ///< {described((inside or own)[0][1])}" if own else member[0]

    return re.sub(r"(?m)^    (?:int|double) (\w+) = [^;]*;$", comment, text)


if __name__ == "__main__":
    # Doxygen takes `local` for a keyword if a space follows it.
    header = Path(sys.argv[1]).read_text(encoding="utf-8").replace(" local = ", " local= ")
    sys.stdout.buffer.write(with_comments(header).encode())
