#!/usr/bin/env python3
"""Usage: programs.py FOLDER [--with-mpi]

Writes the programs of the manual, and those that tests/pinned keeps of each release, into a few source files in FOLDER.
They use the same templates over and over, so together they compile several times faster than apart. Only programs with
the same entry headers share a file, so that none leans on a header that it does not include.

It prints a CMake list with an entry for each file: its name, and those of the programs to run, with commas between them.
The file's executable takes a program's name as its first argument.
"""

import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PINNED = ROOT / "tests/pinned"
INCLUDE = re.compile(r'^#include ([<"])(.*?)[>"].*$', re.MULTILINE)
# What would change its meaning inside another namespace, or must come before the includes.
NEEDS_OWN_FILE = re.compile(r"^(namespace (hillwalk|std)\b|template <>|#\s*(if|define)|HILLWALK_)", re.MULTILINE)


@dataclass
class Program:
    name: str
    code: str
    folder: Path

    @property
    def runs(self):
        """The others take a file, or are parts of a program. They are only compiled."""
        return "int main()" in self.code

    @property
    def includes(self):
        return [f"<{name}>" if bracket == "<" else f'"{self.folder / name}"' for bracket, name in INCLUDE.findall(self.code)]

    @property
    def company(self):
        """Programs may share a file if this is the same."""
        if NEEDS_OWN_FILE.search(self.code):
            return self.name
        library = frozenset(name for name in self.includes if name.startswith("<hillwalk/"))
        entry_headers = frozenset(name for name in library if name.count("/") == 1)
        if any("/problems/" in name for name in self.includes):
            return self.folder, self.runs
        return "<hillwalk/hillwalk.hpp>" if "<hillwalk/hillwalk.hpp>" in library else entry_headers or library


def programs_of(page):
    """Between two mains, the first block that begins with #include begins the next program. Any other continues one."""
    text = page.read_text(encoding="utf-8")
    codes = []
    for block in re.finditer(r"^```cpp\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if not codes or (block[1].startswith("#include") and "int main(" in codes[-1] and "int main(" in text[block.start():]):
            codes.append("")
        # This makes the compiler's messages point into the page.
        line = text.count("\n", 0, block.start(1)) + 1
        codes[-1] += f'#line {line} "{page.as_posix()}"\n{block[1]}'
    return [Program(f"manual.{page.stem}" + (f"_{index + 1}" if index else ""), code, page.parent)
            for index, code in enumerate(codes)]


def manual_programs():
    return [program for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))] for program in programs_of(page)]


def pinned_programs():
    for source in sorted(PINNED.glob("*/*/*.cpp")):
        name = ".".join(source.relative_to(PINNED.parent).with_suffix("").parts)
        yield Program(name, f'#line 1 "{source.as_posix()}"\n{source.read_text(encoding="utf-8")}', source.parent)


def essence(code, folder):
    """What a program consists of, with the headers beside it, and whatever its layout."""
    includes = frozenset(name if bracket == "<" else essence((folder / name).read_text(encoding="utf-8"), (folder / name).parent)
                         for bracket, name in INCLUDE.findall(code))
    return includes, re.sub(r"(?m)^#line.*|//.*|\s", "", INCLUDE.sub("", code))


def distinct_programs():
    """A pinned program that the manual or the examples still show as it was is built only there."""
    programs = manual_programs()
    shown = {essence(program.code, program.folder) for program in programs}
    shown |= {essence(source.read_text(encoding="utf-8"), source.parent) for source in ROOT.glob("examples/*.cpp")}
    return programs + [program for program in pinned_programs() if essence(program.code, program.folder) not in shown]


def identifier(name):
    return re.sub(r"\W", "_", name)


def in_namespace(program):
    """Only the global main may omit its return, so each other one gets it before its closing brace."""
    code = re.sub(r"(?ms)^(int main\(.*?)^\}", r"\1return 0; }", INCLUDE.sub("", program.code))
    return f"namespace {identifier(program.name)} {{\n{code}}}\n"


def joined(programs):
    if NEEDS_OWN_FILE.search(programs[0].code):
        return programs[0].code
    includes = dict.fromkeys([*(name for program in programs for name in program.includes), "<string>"])
    calls = "".join(f'    if (name == "{program.name}") return {identifier(program.name)}::main();\n'
                    for program in programs if program.runs)
    return ("".join(f"#include {name}\n" for name in includes) + "".join(map(in_namespace, programs)) +
            'int main(int count, char** arguments) {\n    const std::string name = count > 1 ? arguments[1] : "";\n'
            f"{calls}    return 2;\n}}\n")


def main(folder, with_mpi):
    files = defaultdict(list)
    for program in distinct_programs():
        uses_mpi = "<hillwalk/parallel/mpi_islands.hpp>" in program.includes
        if with_mpi or not uses_mpi:
            files["MPI" if uses_mpi else program.company].append(program)
    entries = []
    for programs in files.values():
        name, source = identifier(programs[0].name), joined(programs)
        path = folder / f"{name}.cpp"
        if not path.exists() or path.read_text(encoding="utf-8") != source:
            path.write_text(source, encoding="utf-8")
        entries.append(",".join([name, *(program.name for program in programs if program.runs)]))
    print(*entries, sep=";", end="")


if __name__ == "__main__":
    main(Path(sys.argv[1]), "--with-mpi" in sys.argv)
