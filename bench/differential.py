#!/usr/bin/env python3
"""Checks every claim of zerosphere's reports against msolve, on seeded random systems with n ≤ 3.

msolve gives the affine zeros, the zeros at infinity chart by chart, and for n = 1 the
multiplicities. Every fifth system is given as homogeneous. A system with a false claim is saved
with its report, and the exit status is then 1. `--first K --systems 1` repeats system K.
"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random

import programs
from claims import Point, Report, Truth, false_claims
from families import KINDS
from polynomials import System, msolve_file, variables

OUTCOMES = ("complete", "partial", "no oracle", "WRONG")
ORACLE_SECONDS = 30
SHEAR = (7919, 104_729)


def solve(system: System, folder: Path) -> list[Point] | None:
    """The real solutions of any number of equations. None if msolve cannot list them."""
    n, equations = system[0].size, [polynomial for polynomial in system if polynomial.terms]
    if any(polynomial.degree == 0 for polynomial in equations):
        return []
    if not equations:
        return None if n else [[]]
    source, answer = folder / "oracle.ms", folder / "oracle.out"
    # msolve can drop solutions that share their last coordinate with a multiple one. So it is given
    # a last unknown that is a generic combination, and separates them.
    *others, last = variables(n)
    sheared = [*others, sum((x * -weight for x, weight in zip(others, SHEAR)), last)]
    source.write_text(msolve_file([polynomial.at(sheared) for polynomial in equations]))
    command = [programs.msolve(), "-p", "512", "--random-seed", "1", "-f", str(source), "-o", str(answer)]
    finished = programs.run(command, folder / "printed", ORACLE_SECONDS)
    points = programs.msolve_solutions(answer.read_text(), n) if finished and finished.status == 0 else None
    return points and [[*point, t - sum(x * weight for x, weight in zip(point, SHEAR))] for *point, t in points]


def multiplicities(system: System, distinct: int, folder: Path) -> list[int] | None:
    """A root has multiplicity above k if the first k derivatives vanish there too."""
    found: list[int] = []
    while distinct:
        deeper = solve([*system, system[-1].derivative()], folder)
        if deeper is None:
            return None
        found += [len(system)] * (distinct - len(deeper))
        system, distinct = [*system, system[-1].derivative()], len(deeper)
    return found


def truth(system: System, folder: Path) -> Truth | None:
    def chart(first: int) -> list[Point] | None:
        solutions = solve([polynomial.homogenized().in_chart(first) for polynomial in system], folder)
        return solutions and [[Fraction(0)] * first + [Fraction(1)] + rest for rest in solutions]

    affine, *beyond = map(chart, range(len(system) + 1))
    if affine is None:
        return None
    at_infinity = None if None in beyond else [point for points in beyond for point in points or []]
    return Truth(affine, at_infinity, multiplicities(system, len(affine), folder) if len(system) == 1 else None)


@dataclass(frozen=True)
class Trial:
    command: str
    timeout: float
    certificates: bool
    failures: Path

    def __call__(self, number: int) -> tuple[str, str]:
        """The kind of system `number`, and its outcome."""
        random, kind = Random(number), list(KINDS)[number % len(KINDS)]
        n, system = random.choice((1, 2, 2, 3)), System()
        while not system or any(polynomial.degree == 0 for polynomial in system):
            system = KINDS[kind](max(n, 2) if "infinity" in kind else n, random)
        text = msolve_file(system if number % 5 else [polynomial.homogenized() for polynomial in system])
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            report, faults = self.count(text, folder)
            known = truth(system, folder)
        if report and known:
            faults += false_claims(report, known)
        if faults or report is None:
            self.failures.mkdir(parents=True, exist_ok=True)
            (self.failures / f"{number}.ms").write_text(text)
            (self.failures / f"{number}.json").write_text(json.dumps({"faults": faults, "report": report}, indent=1))
            print(f"{self.failures / str(number)}.ms ({kind}): {faults[0]}", file=sys.stderr, flush=True)
            return kind, "WRONG"
        return kind, report["status"] if known else "no oracle"

    def count(self, text: str, folder: Path) -> tuple[Report | None, list[str]]:
        source, printed, certificate = folder / "system.ms", folder / "report.json", str(folder / "certificate")
        source.write_text(text)
        command = [self.command, "count", str(source), "--json", "--threads", "1", "--timeout", str(self.timeout)]
        finished = programs.run(command + ["--certificate", certificate] * self.certificates, printed, self.timeout + 30)
        if finished is None or finished.status not in (0, 3):
            return None, [f"exit status {finished.status}" if finished else "ran past its timeout"]
        report: Report = json.loads(printed.read_text())
        faults = ["the status and the exit status disagree"] * ((report["status"] == "complete") == bool(finished.status))
        if self.certificates:
            checked = programs.run([self.command, "verify", certificate, "--timeout", "inf"], printed, 300)
            if checked is None or checked.status:
                faults.append("the certificate is rejected" if checked else "the certificate takes too long")
        return report, faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--systems", type=int, default=5500, help="how many (5500)")
    parser.add_argument("--first", type=int, default=0, help="the number, and seed, of the first (0)")
    parser.add_argument("--timeout", type=float, default=2, help="zerosphere's seconds for each (2)")
    parser.add_argument("--certificates", action="store_true", help="verify each certificate too")
    parser.add_argument("--jobs", type=int, help="systems at a time (one a core)")
    parser.add_argument("--failures", type=Path, default=programs.ROOT / "target" / "differential")
    parser.add_argument("--bin", type=Path, help="the command to check (a fresh release build)")
    arguments = parser.parse_args()
    programs.msolve()
    trial = Trial(programs.zerosphere(arguments.bin), arguments.timeout, arguments.certificates, arguments.failures)
    tally: Counter[tuple[str, str]] = Counter()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        numbers = range(arguments.first, arguments.first + arguments.systems)
        for done, (kind, outcome) in enumerate(pool.map(trial, numbers), 1):
            tally.update([(kind, outcome), ("all", outcome)])
            if done % 250 == 0:
                print(f"{done} of {len(numbers)}", file=sys.stderr, flush=True)
    print("| kind | " + " | ".join(OUTCOMES) + " |\n" + "| --- " * (1 + len(OUTCOMES)) + "|")
    for kind in (*KINDS, "all"):
        print(f"| {kind} | " + " | ".join(str(tally[kind, outcome]) for outcome in OUTCOMES) + " |")
    sys.exit(tally["all", "WRONG"] > 0)


if __name__ == "__main__":
    main()
