"""No work is lost: signals, full disks, warm starts, limits, and names that are not plain."""

import json
import os
import pty
import random
import resource
import signal
import subprocess
import unittest
from xml.dom import minidom

from program import ALGORITHMS, COAST, PROGRAM, SAMPLE, VILLAGES, ProgramTest


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


class Safety(ProgramTest):
    def test_a_signal_still_gives_the_answer(self):
        output = self.folder / "best"
        for number, threads, time in [(signal.SIGINT, "1", "1000"), (signal.SIGTERM, "2", "1000"),
                                      (signal.SIGINT, "1", "inf"), (signal.SIGTERM, "2", "inf")]:
            screen, terminal = pty.openpty()
            with subprocess.Popen([PROGRAM, "solve", SAMPLE, "--time", time, "--json", "--threads", threads,
                                   "--output", output], stdout=subprocess.PIPE, stderr=terminal) as process:
                os.close(terminal)
                os.read(screen, 1)  # The progress line shows that the search has begun.
                process.send_signal(number)
                process.send_signal(number)
                answer = json.loads(process.communicate(timeout=60)[0])
            os.close(screen)
            self.assertEqual((process.returncode, answer["stopped_by"]), (0, "signal"))
            self.assertEqual(self.check(SAMPLE, output)["cost"], answer["cost"])

    def test_a_large_table_gets_a_plan_with_no_time_at_all(self):
        draw = random.Random(1)
        rows = ["id,x,y,shipment,type,weight,prize", "depot,500,500,,depot,,"]
        for pair in range(5000):
            rows += [f"{kind}{pair},{draw.randrange(1000)},{draw.randrange(1000)},s{pair},{kind},10,{draw.randrange(1, 400)}"
                     for kind in ["pickup", "delivery"]]
        table, output = self.file("\n".join(rows), "stops.csv"), self.folder / "best"
        answer = self.solve(table, "--capacity", 60, "--time", 0, "--output", output)
        self.assertEqual((answer["feasible"], answer["stopped_by"], answer["iterations"]), (True, "time", 0))
        self.assertTrue(0 < len(answer["unserved"]) < 10000)
        checked = self.check(table, output, "--capacity", 60)
        self.assertEqual((checked["cost"], len(checked["why_not"])), (answer["cost"], 100))
        # Whatever reasons there was time for are the ones that it gives at leisure.
        self.assertEqual(answer["why_not"], checked["why_not"][:len(answer["why_not"])])

    def test_outputs_are_checked_before_the_search(self):
        instance = self.file(VILLAGES.read_text())
        for flag in ["--output", "--plot", "--trace"]:
            self.refused("cannot be written", "solve", instance, "--time", 1000, flag, self.folder / "no/file")
            self.refused("cannot be written", "solve", instance, "--time", 1000, flag, self.folder)
            self.refused("would overwrite", "solve", instance, "--time", 1000, flag, self.folder / "." / "instance")
        self.refused("would overwrite", "solve", instance, "--output", self.folder / "a", "--plot", self.folder / "a")
        self.assertEqual(os.listdir(self.folder), ["instance"])

    def test_a_full_disk_keeps_the_old_file_and_prints_the_answer(self):
        output = self.file("earlier work", "best")
        done = self.run_program("solve", SAMPLE, "--iterations", 1, "--output", output, code=2,
                                preexec_fn=limited(resource.RLIMIT_FSIZE, 50))
        self.assertIn("best: cannot be written", done.stderr)
        self.assertEqual((output.read_text(), os.listdir(self.folder)), ("earlier work", ["best"]))
        self.assertTrue(self.check(SAMPLE, self.file(done.stdout))["feasible"])

    def test_a_closed_stdout_still_leaves_the_file(self):
        reading, writing = os.pipe()
        os.close(reading)
        done = self.run_program("solve", SAMPLE, "--iterations", 1, "--output", self.folder / "best", code=2, stdout=writing)
        os.close(writing)
        self.assertIn("standard output cannot be written", done.stderr)
        self.assertTrue(self.check(SAMPLE, self.folder / "best")["feasible"])

    def test_an_output_to_an_open_stream_keeps_its_earlier_lines(self):
        log = self.folder / "log"
        for mode, flag, start in [("a", "--trace", "seconds,"), ("w", "--output", "Route #1"), ("a", "--plot", "<svg")]:
            for name in ["-", "/dev/stdout", "/dev/fd/1", log]:
                log.unlink(missing_ok=True)
                with self.subTest(flag, name=name), open(log, mode) as stream:
                    print("earlier", file=stream, flush=True)
                    self.run_program("solve", VILLAGES, "--iterations", 1, flag, name, stdout=stream, cwd=self.folder)
                    self.assertTrue(log.read_text().startswith("earlier\n" + start))
                    self.assertEqual(log.read_text().count("Route #1:"), 1)
        with open(self.file("earlier\n", "log"), "a") as stream:
            self.run_program("solve", VILLAGES, "--iterations", 1, "--output", f"/dev/fd/{stream.fileno()}",
                             pass_fds=[stream.fileno()])
            self.run_program("solve", VILLAGES, "--iterations", 1, "--output", "-", "--trace", "-", stdout=stream)
        self.assertRegex(log.read_text(), r"(?s)^earlier\nRoute #1.*Route #1.*seconds,")
        with open(log) as stream:
            self.run_program("solve", VILLAGES, "--time", 1000, "--output", "/dev/stdin", stdin=stream, code=2)
        self.assertEqual(os.listdir(self.folder), ["log"])

    def test_every_output_stays_valid_where_a_route_uses_a_missing_arc(self):
        def tour(rows):
            return self.file("TYPE : ATSP\nDIMENSION : 3\nEDGE_WEIGHT_SECTION\n" + rows
                             + "\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 0\n3 0 1\n")

        plot, trace, backward = self.folder / "plot.svg", self.folder / "trace.csv", self.file("Route 1: 2 1", "back")
        one_way = tour("0 7 inf\n1 0 7\n7 1 0")
        self.assertEqual(self.solve(one_way, "--initial", backward)["cost"], 21)
        answer = self.check(one_way, backward, "--plot", plot, code=1)
        self.assertEqual((answer["cost"], len(answer["violations"])), (None, 1))
        self.assertIn("missing", self.run_program("check", one_way, backward, code=1).stdout)
        minidom.parse(str(plot))
        # Both customers can be reached, but no single tour visits them both.
        answer = self.solve(tour("0 1 1\n1 0 inf\n1 inf 0"), "--plot", plot, "--trace", trace, code=1)
        self.assertEqual((answer["cost"], answer["feasible"]), (None, False))
        self.assertNotRegex(plot.read_text() + trace.read_text(), '(inf|nan)[",]')

    def test_the_result_is_never_worse_than_a_feasible_start(self):
        best = self.folder / "best"
        for instance in [SAMPLE, COAST]:
            cost = self.solve(instance, "--output", best, iterations=5000)["cost"]
            for algorithm in ALGORITHMS:
                with self.subTest(algorithm):
                    answer = self.solve(instance, "--algorithm", algorithm, "--initial", best, "--output", best, iterations=1)
                    self.assertLessEqual(answer["cost"], cost)
            self.assertLessEqual(self.solve(instance, "--initial", best, "--time", 0)["cost"], cost)

    def test_a_bad_start_is_repaired_with_a_warning(self):
        for instance, start in [(VILLAGES, "Route #1: 1 2"), (VILLAGES, "Route #1: 1 2 3 4 5 6"),
                                (VILLAGES, "Route #1: 1 1 0 99 2\nRoute #2: 2"), (COAST, "Cities: 2 2 9\nCars: 7")]:
            for algorithm in ALGORITHMS:
                with self.subTest(algorithm, start=start):
                    done = self.run_program("solve", instance, "--initial", self.file(start), "--iterations", 1,
                                            "--algorithm", algorithm)
                    self.assertIn("will be repaired", done.stderr)

    def test_a_huge_header_is_refused_without_the_memory(self):
        cap = limited(resource.RLIMIT_AS, 2**30)
        if subprocess.run([PROGRAM, "--version"], preexec_fn=cap, capture_output=True, check=False).returncode != 0:
            self.skipTest("a sanitizer needs more address space")
        for text in [VILLAGES.read_text().replace("DIMENSION : 7", "DIMENSION : 2000000000"),
                     COAST.read_text().replace("DIMENSION : 5", "DIMENSION : 2000000000"),
                     COAST.read_text().replace("NUMBER : 2", "NUMBER : 2000000000"), "2000000000 10 0 0\n0 0"]:
            done = self.run_program("solve", self.file(text), code=2, preexec_fn=cap)
            self.assertIn("'2000000000', and must be", done.stderr)

    def test_names_stay_text(self):
        name = '\x1b]0;</text>"&\u009b\u202e'
        table = self.file('id,x,y,\x1b[2J\nhub,0,0\n"' + name.replace('"', '""') + '",3,4\n', "\x1b[1m<b>.csv")
        plot = self.folder / "plot.svg"
        for words in [[], ["--json"]]:
            done = self.run_program("solve", table, "--iterations", 1, "--plot", plot, *words)
            self.assertNotRegex(done.stdout + done.stderr, "[\x1b\u009b\u202e]")
        self.assertEqual(json.loads(done.stdout)["route_ids"], [[name]])
        titles = [title.firstChild.data for title in minidom.parse(str(plot)).getElementsByTagName("title")]
        self.assertIn(r'\u001b]0;</text>"&\u009b\u202e', titles)


if __name__ == "__main__":
    unittest.main()
