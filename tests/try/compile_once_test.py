"""Uses examples/try and HILLWALK_COMPILE_MODEL as a user would, in a copy of the checkout whose path has spaces."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CXX = os.environ.get("CXX", "c++")
QUICK = "-O0 -DHILLWALK_QUICK_BUILD"

# Three customers in a row, at 10, 20 and 30 from the depot, and a capacity for two. The best routes are {1} and {2, 3}.
LINE = """NAME : line
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 2
NODE_COORD_SECTION
1 0 0
2 10 0
3 20 0
4 30 0
DEMAND_SECTION
1 0
2 1
3 1
4 1
DEPOT_SECTION
1
-1
EOF
"""

# With this rule each customer needs a route of its own, and the distance is 120.
OWN_MODEL = """
struct one_stop_rule {
    using summary = int;
    static int visit(int node) { return node > 0 ? 1 : 0; }
    static int join(int first, const hillwalk::routing::leg&, int second) { return first + second; }
    static double violation(int stops, double) { return stops > 1 ? stops - 1 : 0; }
};
using own_model = hillwalk::routing::model<hillwalk::routing::capacity_rule, one_stop_rule>;
"""

DISTANCE = """
template <class Model>
double distance() {
    return hillwalk::solve(hillwalk::read<Model>("line.vrp"), hillwalk::descent{hillwalk::routing::relocate{}}, {}).cost;
}
"""


class CompileOnce(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.checkout = Path(scratch.name) / "the library's copy"
        cls.folder = Path(scratch.name) / "my work"
        shutil.copytree(ROOT / "include", cls.checkout / "include")
        for name in ("examples/try", ".ci/setup.sh"):
            (cls.checkout / name).parent.mkdir()
            shutil.copy(ROOT / name, cls.checkout / name)
        cls.folder.mkdir()
        (cls.folder / "line.vrp").write_text(LINE)

    def run_in_folder(self, *command, **options):
        return subprocess.run(command, cwd=self.folder, text=True, capture_output=True, check=False, **options)

    def attempt(self, text, *arguments, status=0, stdin="", **variables):
        (self.folder / "my program.cpp").write_text(text, encoding="utf-8")
        environment = {**os.environ, "CXX": CXX, "CXXFLAGS": QUICK, **variables}
        done = self.run_in_folder(self.checkout / "examples/try", "my program.cpp", *arguments, input=stdin, env=environment)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_a_program_gets_its_arguments_and_input_and_gives_its_status(self):
        (self.folder / "status.hpp").write_text("constexpr int status = 7;\n")
        text = """#include "status.hpp"
            #include <iostream>
            int main(int, char** words) { std::cout << words[1] << '|' << std::cin.rdbuf(); return status; }"""
        self.assertEqual(self.attempt(text, "two words", stdin="typed", status=7).stdout, "two words|typed")

    def test_an_error_names_the_line_and_runs_no_former_program(self):
        self.attempt('#include <cstdio>\nint main() { std::puts("former"); }')
        done = self.attempt("\nint main() { return unknown; }", status=1)
        self.assertIn("my program.cpp:2", done.stderr)
        self.assertEqual(done.stdout, "")

    def test_the_kernels_are_compiled_once_and_other_models_join_them(self):
        start = "// A comment.\n#include <iostream>\n#include <hillwalk/cvrp.hpp>\n" + DISTANCE
        first = self.attempt(start + "int main() { std::cout << distance<hillwalk::cvrp>(); }")
        self.assertEqual(first.stdout, "80")
        self.assertIn("kernels of cvrp", first.stderr)
        edited = self.attempt(start + OWN_MODEL + "int main() { std::cout << distance<hillwalk::cvrp>() << ' ' << distance<own_model>(); }")
        self.assertEqual((edited.stdout, edited.stderr), ("80 120", ""))
        both = self.attempt(
            "#include <hillwalk/vrptw.hpp>\n" + start + "int main() { std::cout << distance<hillwalk::cvrp>() + distance<hillwalk::vrptw>(); }"
        )
        self.assertEqual(both.stdout, "160")
        self.assertEqual(re.findall(r"kernels of (\w+)", both.stderr), ["vrptw"])

    def test_the_cache_follows_headers_macros_flags_and_the_compiler(self):
        header = self.checkout / "include/hillwalk/probe.hpp"
        probe = "#pragma once\n#ifndef SHIFT\n#define SHIFT 0\n#endif\ninline int probe() { return %d + SHIFT; }\n"
        header.write_text(probe % 1)
        text = "#include <hillwalk/probe.hpp>\nint main() { return probe(); }"
        self.attempt(text, status=1)
        self.assertEqual(self.attempt(text, status=1).stderr, "")
        # As after unpacking an older archive.
        header.write_text(probe % 2)
        os.utime(header, (0, 0))
        self.attempt(text, status=2)
        self.attempt("\ufeff/* A licence,\r\n * in two lines. */\r\n#define SHIFT 10\r\n" + text, status=12)
        self.attempt("#define SHIFT 20\n" + text, status=22)
        self.attempt("#if 1\n#define SHIFT 30\n#endif\n" + text, status=32)
        self.attempt(text, status=42, CXXFLAGS=QUICK + " -DSHIFT=40")
        other = self.folder / "other compiler"
        other.write_text(f'#!/bin/sh\nexec "{CXX}" -DSHIFT=50 "$@"\n')
        other.chmod(0o755)
        self.attempt(text, status=52, CXX=str(other))

    def test_the_script_knows_each_models_rules(self):
        listed = dict(re.findall(r"(\w+):([\w,]+)", re.search(r"(?s)\nmodels=\((.*?)\)", (ROOT / "examples/try").read_text())[1]))
        declared = {}
        for path in (ROOT / "include/hillwalk/models").glob("*.hpp"):
            if found := re.search(r"model<([^>]*_rule[^>]*)>", path.read_text()):
                declared[path.stem] = ",".join(re.findall(r"(\w+)_rule", found[1]))
        self.assertEqual(listed, declared)

    def test_one_line_compiles_a_model_of_ones_own(self):
        (self.folder / "model.hpp").write_text("#include <hillwalk/cvrp.hpp>\n" + OWN_MODEL + "HILLWALK_EXTERN_MODEL(own_model);\n")
        (self.folder / "model.cpp").write_text('#include "model.hpp"\nHILLWALK_COMPILE_MODEL(own_model);\n')
        (self.folder / "main.cpp").write_text('#include "model.hpp"\n' + DISTANCE + "int main() { return distance<own_model>(); }")
        for command in (["-I", self.checkout / "include", "-c", "main.cpp", "model.cpp"], ["main.o", "model.o", "-o", "two"]):
            done = self.run_in_folder(CXX, "-std=c++20", "-pthread", *QUICK.split(), *command)
            self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(self.run_in_folder("./two").returncode, 120)
        defined = {name: self.run_in_folder("nm", "-C", "--defined-only", name).stdout for name in ("main.o", "model.o")}
        for kernel in ("routing::effect_of<", "::find_near(", "place_finder::serve<", "::rollback()", "io::read_vrplib"):
            self.assertIn(kernel, defined["model.o"])
            self.assertFalse(kernel in defined["main.o"], kernel)


if __name__ == "__main__":
    unittest.main()
