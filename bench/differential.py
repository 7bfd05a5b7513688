#!/usr/bin/env python3
"""Checks every claim of zerosphere's reports against Singular and msolve, on seeded random systems with n ≤ 4.

Every fifth system is given as homogeneous. A system is saved with its report if a claim is false,
if zerosphere fails or leaves it undecided, or if the oracle cannot judge it. The exit status is 1
after a false claim or a failure. A running tally goes to standard error, and Ctrl-C or SIGTERM
prints the table so far. "Finite" means that the complex solutions are finitely many.

    bench/differential.py --systems 50000
    bench/differential.py --first 25000 --systems 25000    the second half
    bench/differential.py --first 123 --systems 1          one system again
"""

import argparse
import json
import signal
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing, suppress
from pathlib import Path
from random import Random

import programs
from claims import Report, Truth, false_claims
from kinds import KINDS, kind_of, sample
from oracle import Oracle
from polynomials import System
from singular import Unknown

FINITE = ("finite: complete", "finite: partial")
OTHER = ("other: decided", "other: undecided")
UNSAYABLE = "homogeneous, infinite"
"""No field of a report can say that the real zeros of homogeneous input are infinitely many."""
OUTCOMES = (*FINITE, *OTHER, UNSAYABLE, "no oracle", "FAILED", "WRONG")
OPEN = ("finite: partial", "other: undecided", "no oracle")
SAVED = (*OPEN, "FAILED", "WRONG")
FIRST_SECONDS = 0.1
"""A curve of zeros uses all the time it is given. So the full timeout is for a second try, where that can help."""
IN_MEMORY = Path("/dev/shm")
"""Rewriting small files on a disk can take longer than solving."""


class Failure(Exception):
    """zerosphere crashed, hung, or refused its arguments."""


class Trials:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.command = programs.zerosphere(arguments.bin)
        self.timeout: float = arguments.timeout
        self.certificates: float = arguments.certificates
        self.failures: Path = arguments.failures
        self.folder = folder
        self.oracle = Oracle(folder, arguments.oracle_timeout)
        self.solver_seconds = 0.0
        self.verified = 0

    def run(self, seed: int) -> str:
        """The outcome of one system."""
        drawn, report, certify = sample(seed), None, Random(f"certificate {seed}").random() < self.certificates
        try:
            for timeout in sorted({min(FIRST_SECONDS, self.timeout), self.timeout}):
                report, faults = self.count(drawn.text, timeout, certify)
                outcome, notes = self.judge(drawn.system, report)
                if faults:
                    outcome, notes = "WRONG", faults + notes
                if report["stopped"] != "time" or outcome not in OPEN:
                    break
        except Failure as failure:
            outcome, notes = "FAILED", [str(failure)]
        if outcome in SAVED:
            self.failures.mkdir(parents=True, exist_ok=True)
            (self.failures / f"{seed}.ms").write_text(drawn.text)
            (self.failures / f"{seed}.json").write_text(json.dumps({"notes": notes, "report": report}, indent=1))
            print(f"{self.failures / str(seed)}.ms ({drawn.kind}) {outcome}", *notes[:1], sep=": ", file=sys.stderr)
        return outcome

    def count(self, text: str, timeout: float, certify: bool) -> tuple[Report, list[str]]:
        source, printed, certificate = (self.folder / name for name in ("system.ms", "report.json", "certificate"))
        source.write_text(text)
        certificate.unlink(missing_ok=True)
        command = [self.command, "count", str(source), "--json", "--threads", "1", "--timeout", str(timeout)]
        finished = programs.run(command + ["--certificate", str(certificate)] * certify, printed, timeout + 30)
        if finished is None or finished.status not in (0, 3):
            raise Failure(f"exit status {finished.status}" if finished else "ran past its timeout")
        self.solver_seconds += finished.seconds
        report: Report = json.loads(printed.read_text())
        faults = ["the status and the exit status disagree"] * ((report["status"] == "complete") == bool(finished.status))
        if certify:
            checked = programs.run([self.command, "verify", str(certificate), "--timeout", "inf"], printed, 300)
            if checked is None or checked.status not in (0, 1):
                raise Failure(f"verify: exit status {checked.status}" if checked else "verify takes too long")
            if checked.status:
                faults.append("the certificate is rejected")
            else:
                self.verified += 1
        return report, faults

    def judge(self, system: System, report: Report) -> tuple[str, list[str]]:
        """The outcome, and its reasons."""
        affine, complete = report["affine"], report["status"] == "complete"
        silent_on_infinity = (
            affine
            and complete
            and affine["at_infinity"] is None
            and report["count"] is None
            and all(zero["place"] == "affine" for zero in report["zeros"])
        )
        inside, beyond, gaps = None, None, []
        try:
            inside = self.oracle.affine(system)
            if not silent_on_infinity:
                beyond = self.oracle.at_infinity(system, inside)
        except Unknown as unknown:
            gaps.append(f"{unknown} (the report is {report['status']})")
        if inside and (faults := list(false_claims(report, Truth(inside, beyond)))):
            return "WRONG", faults
        if gaps:
            return "no oracle", gaps
        if not affine and any(part and part.infinite for part in (inside, beyond)):
            return UNSAYABLE, []
        if any(part and part.has_complex_curve for part in ([inside] if affine else [inside, beyond])):
            return OTHER[not (complete or affine and affine["infinite"])], []
        return FINITE[not complete], []


def summary(tally: Counter[str]) -> str:
    def share(good: str, bad: str) -> str:
        total = tally[good] + tally[bad]
        return f"{tally[good]} of {total}" + (f" ({tally[good] / total:.2%})" if total else "")

    return (
        f"{tally.total()} systems: {tally['WRONG']} with a wrong claim, {tally['FAILED']} failed, "
        f"{tally['no oracle']} not judged; finitely many complex solutions: {share(*FINITE)} complete; "
        f"others: {share(*OTHER)} decided, and {tally[UNSAYABLE]} homogeneous with infinitely many real zeros"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--systems", type=int, default=5000, help="how many seeds (5000)")
    parser.add_argument("--first", type=int, default=0, help="the first seed (0)")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS), help="skip the seeds of other kinds")
    parser.add_argument("--timeout", type=float, default=2, help="zerosphere's seconds for each (2)")
    parser.add_argument("--oracle-timeout", type=float, default=2, help="seconds for each step of the oracle (2)")
    parser.add_argument(
        "--certificates", type=float, nargs="?", const=1, default=0, metavar="SHARE", help="verify all, or this share"
    )
    parser.add_argument("--failures", type=Path, default=programs.ROOT / "target" / "differential")
    parser.add_argument("--bin", type=Path, help="the command to check (a fresh release build)")
    arguments = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    tallies: dict[str, Counter[str]] = {kind: Counter() for kind in (*arguments.kinds, "all")}
    seconds = dict.fromkeys(tallies, 0.0)
    with tempfile.TemporaryDirectory(dir=IN_MEMORY if IN_MEMORY.is_dir() else None) as folder:
        trials = Trials(arguments, Path(folder))
        with closing(trials.oracle.singular), suppress(KeyboardInterrupt):
            for seed in range(arguments.first, arguments.first + arguments.systems):
                if (kind := kind_of(seed)) not in tallies:
                    continue
                start, outcome = time.perf_counter(), trials.run(seed)
                for name in kind, "all":
                    tallies[name][outcome] += 1
                    seconds[name] += time.perf_counter() - start
                if tallies["all"].total() % 500 == 0:
                    print(f"to seed {seed}, {seconds['all']:.0f} s, {summary(tallies['all'])}", file=sys.stderr)
    print("| kind | " + " | ".join(OUTCOMES) + " | ms each |\n" + "| --- " * (2 + len(OUTCOMES)) + "|")
    for kind, tally in tallies.items():
        cells = [*(tally[outcome] for outcome in OUTCOMES), round(1000 * seconds[kind] / max(1, tally.total()))]
        print(f"| {kind} | " + " | ".join(map(str, cells)) + " |")
    print(f"\n{summary(tallies['all'])}; {trials.verified} certificates verified")
    print(f"{seconds['all']:.0f} s, of which zerosphere's counts took {trials.solver_seconds:.0f} s")
    sys.exit(tallies["all"]["WRONG"] + tallies["all"]["FAILED"] > 0)


if __name__ == "__main__":
    main()
