"""Gathers the site's pages in build/site/pages, from the manual and from Doxygen's XML.

The pages keep their places in the repository, so their links hold. A link to a source file or a folder gets a page that
shows it. names.md lists the API, so that the site's search finds each name. It fails if a public name is missing.
"""

import html
import os
import re
import shutil
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/source"))
from declarations import INCLUDE, declarations, public_parts

SITE = ROOT / "build/site"
PAGES = SITE / "pages"
LANGUAGES = {".cpp": "cpp", ".hpp": "cpp", ".py": "python"}


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def gather(source):
    """Puts a file or folder of the repository on the site, with all that it links to, and returns its place there."""
    name = source.relative_to(ROOT)
    place = PAGES / (name if source.suffix in (".md", ".svg") else f"{name}.md")
    if place.exists():
        return place
    write(place, "")  # Pages link to each other in circles.

    def linked(match):
        target = (source.parent / match[1]).resolve()
        return f"]({os.path.relpath(gather(target), place.parent)}" if target.exists() else match[0]

    if source.is_dir():
        entries = (entry for entry in sorted(source.iterdir()) if entry.is_file())
        lines = (f"- [{entry.name}]({os.path.relpath(gather(entry), place.parent)})\n" for entry in entries)
        write(place, f"# {name}\n\n{''.join(lines)}")
    elif source.suffix == ".md":
        write(place, re.sub(r"\]\(([^)#\s]+)", linked, source.read_text(encoding="utf-8")))
    elif source.suffix == ".svg":
        shutil.copy(source, place)
    else:
        code = source.read_text(encoding="utf-8", errors="replace")
        write(place, f"# {name}\n\n````{LANGUAGES.get(source.suffix, 'text')}\n{code}\n````\n")
    return place


def api_entries():
    """Yields the name, header, summary and address of everything that is declared directly in a public namespace."""

    def entry(name, element, address):
        summary = " ".join("".join(element.find("briefdescription").itertext()).split())
        return name, element.find("location").get("file"), summary, address

    compounds = ElementTree.parse(SITE / "xml/index.xml").findall("compound")
    namespaces = {compound.findtext("name") for compound in compounds if compound.get("kind") == "namespace"}
    for compound in compounds:
        name, identifier = re.sub(r"<.*", "", compound.findtext("name")), compound.get("refid")
        if not name.startswith("hillwalk"):
            continue
        element = ElementTree.parse(SITE / f"xml/{identifier}.xml").find("compounddef")
        if name in namespaces:
            for member in element.iter("memberdef"):
                page, anchor = member.get("id").rsplit("_1", 1)
                yield entry(f"{name}::{member.findtext('name')}", member, f"{page}.html#{anchor}")
        elif name.rpartition("::")[0] in namespaces:
            yield entry(name, element, f"{identifier}.html")


def list_names():
    folders = defaultdict(dict)
    for name, header, summary, address in api_entries():
        # Overloads and specializations share the entry of the first that has a description.
        name = html.escape(name.removeprefix("hillwalk::"))
        names = folders[Path(header).parts[1].removesuffix(".hpp")]
        if not names.get(name, ("",))[0]:
            names[name] = summary, address
    text = (
        "# API reference\n\nThese are the names in `hillwalk`, by the folder of their header. Each leads to its members "
        "and its full description, which are made from the headers' comments.\n"
    )
    for folder, names in sorted(folders.items()):
        text += f"\n## {folder}\n"
        for name, (summary, address) in sorted(names.items()):
            # Links in HTML are left alone by MkDocs, which does not know Doxygen's pages.
            summary = html.escape(summary).replace("*", r"\*").replace("[", r"\[")
            text += f'\n### {name}\n\n{summary} <a href="api/{address}">More</a>\n'
    write(PAGES / "names.md", text)


def names_left_out():
    """The public names that Doxygen has not found, as happens where it misreads a declaration."""
    found = set()
    for compound in ElementTree.parse(SITE / "xml/index.xml").findall("compound"):
        path = re.sub(r"<.*>", "", compound.findtext("name")).split("::")
        found |= {(None, path[-1]), *zip(path, path[1:])}
        owner = None if compound.get("kind") == "namespace" else path[-1]
        enumeration = None
        for member in compound.findall("member"):
            kind, name = member.get("kind"), member.findtext("name")
            # The values of an enumeration follow it.
            found.add((enumeration if kind == "enumvalue" else owner, name))
            enumeration = name if kind == "enum" else enumeration
    for header in sorted(INCLUDE.rglob("*.hpp")):
        for text in public_parts(header):
            yield from (name for name in declarations(text.split("\n")) if name not in found)


def main():
    menu = (ROOT / "docs/site/mkdocs.yml").read_text(encoding="utf-8")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        if f" {page.relative_to(ROOT).as_posix()}\n" not in menu:
            sys.exit(f"{page} is missing from the nav of docs/site/mkdocs.yml.")
        gather(page)
    write(PAGES / "docs/site/style.css", (ROOT / "docs/site/style.css").read_text(encoding="utf-8"))
    list_names()
    if missing := list(names_left_out()):
        sys.exit(f"These public names are missing from the API reference: {missing}")


if __name__ == "__main__":
    main()
