#!/usr/bin/env python3
"""Times the paper's methods on one thread and on several, and prints a Markdown table.

Each figure is the least wall time of a whole process over some repeats, which take turns so that a
passing load falls on all alike. The exit status is 1 if any level's figures differ between the runs.

    bench/paper.py                        a fresh release build
    bench/paper.py --baseline OLD         beside another build of the command, on one thread
    bench/paper.py --cpu                  processor time, which a busy machine disturbs less
"""

import argparse
import json
import math
import resource
import sys
import tempfile
from pathlib import Path

import programs

SPHERE_AND_LINE = "x^2 + y^2 + z^2 = 1; x = y; x + y = 2z"
DENSE = """3x^2 - 2y^2 + z^2 + 4x y - x z + 2y z + x - 3y + 2z = 1;
x^2 + 3y^2 - 2z^2 - 2x y + 4x z + y z - 3x + y + z = 2;
-2x^2 + y^2 + 3z^2 + x y + 2x z - 4y z + 2x + 2y - z = 3"""
PAPER = ["--method", "paper"]
CASES = [
    ("a sphere and a line", SPHERE_AND_LINE, PAPER),
    ("a sphere, a hyperbolic cylinder and a plane", "x^2 + y^2 + z^2 = 4; x y = 1; z = x - y", PAPER),
    ("three cylinders", "x^2 + y^2 = 1; y^2 + z^2 = 1; z^2 + x^2 = 1", PAPER),
    ("three dense quadrics", DENSE, PAPER),
    ("three dense quadrics, `paper-fp`", DENSE, ["--method", "paper-fp"]),
    ("a sphere and a line, `paper-fp` at 20 bits", SPHERE_AND_LINE, ["--method", "paper-fp", "--bits", "20"]),
    ("two cubics in the plane", "4x^3 - 3x = y; 4y^3 - 3y = x", PAPER),
]
CAP = 120


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: list[str], output: Path, cpu: bool) -> tuple[float, dict]:
    """The time of one run, and its report."""
    before = processor_seconds()
    finished = programs.run(command, output, CAP)
    if finished is None or finished.status != 0:
        sys.exit(f"did not halt: {command}")
    return processor_seconds() - before if cpu else finished.seconds, json.loads(output.read_text())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, help="the command to time, instead of a fresh build")
    parser.add_argument("--baseline", type=Path, help="another build of the command")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--cpu", action="store_true", help="processor time instead of wall time")
    arguments = parser.parse_args()

    ours = programs.zerosphere(arguments.bin)
    columns = [("one thread", ours, 1), (f"{arguments.threads} threads", ours, arguments.threads)]
    if arguments.baseline:
        columns.insert(0, ("baseline", programs.zerosphere(arguments.baseline), 1))
    print("| system | points evaluated | " + " | ".join(title for title, _, _ in columns) + " |")
    print("| --- " * (2 + len(columns)) + "|")

    agree = True
    with tempfile.TemporaryDirectory() as folder:
        for name, text, method in CASES:
            times, reports = [math.inf] * len(columns), []
            for _ in range(arguments.repeats):
                for column, (_, program, threads) in enumerate(columns):
                    command = [program, "count", "-e", text, "--json", "--threads", str(threads), *method]
                    seconds, report = measure(command, Path(folder, "report.json"), arguments.cpu)
                    times[column] = min(times[column], seconds)
                    reports.append(report)
            gains = ["", *(f" (×{before / after:.2f})" for before, after in zip(times, times[1:]))]
            cells = [f"{1000 * seconds:,.0f} ms{gain}" for seconds, gain in zip(times, gains)]
            same = all(report["levels"] == reports[0]["levels"] for report in reports)
            remark = "" if same else " ! the levels differ"
            print(f"| {name} | {reports[0]['evaluated']:,} | {' | '.join(cells)} |{remark}", flush=True)
            agree &= same
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
