"""Fails unless docs/concepts.md has a row for each member that the library looks for in a user's type.

- Each member that a `requires` expression names belongs to a public concept, and is in a row of the page.
- Each public concept that names a member has a row, and each concept in a row exists.
- The checks in include/hillwalk/testing look for each concept that is optional, which the page does not set in bold.
"""

import re
import sys
from collections import defaultdict

from declarations import INCLUDE, ROOT, code_of, public_parts

PAGE = ROOT / "docs/concepts.md"
LIBRARY = INCLUDE / "hillwalk"

# These are asked of the standard library's types and of this library's own, and are no hooks.
NOT_OF_USERS = {
    "containers, pairs and variants": "begin end first second value value_type valueless_by_exception",
    "engines and random sources": "min max below uniform",
    "runs, loops and a tabu search's chooser": "problem_type problem random interrupted budget_used best current",
    "encodings": "encoding_type member_count moves_type contains low position_of rank_of group_count",
    "declared problems and their parts": "terms has_constraints has_levels limits_groups prices_groups term_type role",
    "routing networks and solutions": "network_type identical_vehicles neighbors",
    "the slots of searches": "stop construct recombine",
    "misspellings that give a compile error": "is_feasible",
}
IGNORED = {name for names in NOT_OF_USERS.values() for name in names.split()}
# Only the library's own types meet these. The last three follow from the hooks of a declared problem's terms.
NOT_FOR_USERS = {"loop_like", "network_like", "route_problem", "fleet_problem", "has_solutions",
                 "bottleneck_problem", "interchanging_problem", "linked_problem"}
# `object.member`, or `Type::member` of a template's parameter.
MEMBER = re.compile(r"(?:[\w)]\.(?:template )?|\b[A-Z]\w*::)([a-z]\w*)")


def end_of(code, start, last):
    """The position after the first `last` from `start` on that no brace encloses."""
    depth = 0
    for position in range(start, len(code)):
        depth += (code[position] == "{") - (code[position] == "}")
        if depth == 0 and code[position] == last:
            return position + 1
    return len(code)


def concepts_in(code):
    """Yields each concept's name and definition."""
    for found in re.finditer(r"\bconcept (\w+) =", code):
        yield found[1], code[found.end():end_of(code, found.end(), ";")]


def probes_in(code):
    """Yields the body of each `requires` expression."""
    for found in re.finditer(r"\brequires\s*(\([^(){};]*\)\s*)?\{", code):
        # A function's body may follow a `requires` clause in parentheses. Those of an expression hold parameters.
        if found[1] is None or re.search(r"[\w>&.] [a-z]\w*\s*[,)]", found[1]):
            yield code[found.end() - 1:end_of(code, found.end() - 1, "}")]


def members_in(code):
    return set(MEMBER.findall(code)) - IGNORED


def faults(headers, page, checks):
    """`headers` maps each header's name to its code, and to the code outside its `detail` namespaces."""
    rows = [line.split("|")[1:] for line in page.splitlines() if line.startswith("|")]
    documented = {word for row in rows for span in re.findall(r"`(.*?)`", "|".join(row)) for word in re.findall(r"\w+", span)}
    concept_rows = [row for table in re.findall(r"(?m)^\| concept .*\n(?:\|.*\n)+", page) for row in table.splitlines()]
    listed = {name: bold for row in concept_rows for bold, name in re.findall(r"(\*\*)?`(?:\w+::)?(\w+)`", row.split("|")[1])}

    definitions = defaultdict(str)
    for code, _ in headers.values():
        for name, body in concepts_in(code):
            definitions[name] += body
    public = {name for _, outside in headers.values() for name, _ in concepts_in(outside)}

    def members_of(concept):
        """With those of the private concepts that it is made of."""
        inner = set(re.findall(r"(\w+)<", definitions[concept])) & (definitions.keys() - public - {concept})
        return members_in(definitions[concept]).union(*map(members_of, inner))

    named = set().union(*map(members_of, public))
    for header, (code, _) in sorted(headers.items()):
        asked = members_in(" ".join([*probes_in(code), *(body for _, body in concepts_in(code))]))
        yield from (f"{header} asks for '{member}', which no public concept names" for member in sorted(asked - named))
        yield from (f"{header} asks for '{member}', which has no row" for member in sorted(asked - documented))
    yield from (f"The concept {name} has no row" for name in sorted(public - listed.keys() - NOT_FOR_USERS) if members_of(name))
    yield from (f"The row of {name} names no public concept" for name in sorted(listed.keys() - public))
    yield from (f"No check looks for the optional {name}" for name, bold in listed.items() if not bold and not re.search(rf"\b{name}\b", checks))


def test_itself():
    row = "| concept | expression |\n|---|---|\n| `sized` | `p.weight()` |\n"
    concept = "concept sized = requires(P p) { p.weight(); };"

    def count(code, page=row, checks='"sized"'):
        return len(list(faults({"a.hpp": (concept + code, concept)}, page, checks)))

    assert count("") == 0
    assert count("if constexpr (requires { p.height(); }) {}") == 2
    assert count("concept tall = P::tall;") == 2
    assert count("", page="") == 2
    assert count("", checks="") == 1


if __name__ == "__main__":
    test_itself()
    paths = [path for path in LIBRARY.rglob("*.hpp") if path.name != "hook_names.hpp"]
    found = list(faults(
        {path.relative_to(INCLUDE).as_posix(): (code_of(path), "".join(public_parts(path))) for path in paths},
        PAGE.read_text(encoding="utf-8"),
        "".join(path.read_text(encoding="utf-8") for path in (LIBRARY / "testing").rglob("*.hpp"))))
    if found:
        sys.exit("\n".join(found) + "\nSee docs/concepts.md and tests/source/hooks.py.")
