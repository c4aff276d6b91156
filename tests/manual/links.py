#!/usr/bin/env python3
"""Usage: links.py [FOLDER]

Fails if a link leads to no file, or to no anchor in it. It checks the repository's Markdown, or else the HTML in the
folder. Links to other sites are not followed.
"""

import functools
import html
import os
import re
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

ROOT = Path(__file__).resolve().parents[2]


@functools.cache
def text_of(page):
    """Without the code blocks of Markdown, in which neither links nor headings count."""
    text = page.read_text(encoding="utf-8")
    return re.sub(r"^```.*?^```", "", text, flags=re.MULTILINE | re.DOTALL) if page.suffix == ".md" else text


def links_of(page):
    if page.suffix == ".md":
        return re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "code", text_of(page)))
    return [html.unescape(link) for link in re.findall(r'<[^<>]*\s(?:href|src)="([^"]*)"', text_of(page))]


@functools.cache
def anchors_of(page):
    if page.suffix != ".md":
        return set(re.findall(r'\s(?:id|name)="([^"]*)"', text_of(page)))
    anchors = set()
    for heading in re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE):
        # As on GitHub, a repeated heading gets a number.
        plain = anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
        repeats = 0
        while anchor in anchors:
            repeats += 1
            anchor = f"{plain}-{repeats}"
        anchors.add(anchor)
    return anchors


def fault_of(page, link):
    parts = urlsplit(link)
    if parts.scheme or parts.netloc:
        return None
    target = Path(os.path.normpath(page.parent / unquote(parts.path))) if parts.path else page
    if not target.exists():
        return "no such file"
    if parts.fragment and (target.is_dir() or unquote(parts.fragment) not in anchors_of(target)):
        return "no such anchor"
    return None


def main():
    if len(sys.argv) > 1:
        pages = sorted(Path(sys.argv[1]).rglob("*.html"))
    else:
        folders = ("bench", "docs", "examples", "tests")
        pages = [ROOT / "README.md", *(page for folder in folders for page in sorted((ROOT / folder).rglob("*.md")))]
    links = [(page, link) for page in pages for link in sorted(set(links_of(page)))]
    faults = [f"{page}: {link}: {fault}" for page, link in links if (fault := fault_of(page, link))]
    print(*faults, f"{len(faults)} of {len(links)} links on {len(pages)} pages are broken.", sep="\n")
    return 1 if faults or not links else 0


if __name__ == "__main__":
    sys.exit(main())
