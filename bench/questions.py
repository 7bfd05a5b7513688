#!/usr/bin/env python3
"""Checks zerosphere's answers to seeded questions against z3: conditions, fractions, roots, any number of equations.

Judged are the count, `infinite`, each zero's coordinates, radius and exact forms, the box and the regions of a
partial report, and that no rejected candidate is a solution. Multiplicities and infinity are left to
differential.py. Each question that is wrong, failed, open, refused, slow or not judged is printed as it comes,
and Ctrl-C or SIGTERM prints the table so far. The exit status is 1 after a false claim or a failure.

    bench/questions.py --cache target/questions.json
    bench/questions.py --first 123 --questions 1    one question again
    bench/questions.py --falsify                    spoil each answer, which must then be found WRONG

It needs `pip install z3-solver`.
"""

import argparse
import json
import math
import signal
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from random import Random

import claims
import programs
from differential import IN_MEMORY, Failure
from oracle import RealSet, union
from planted import FAMILIES, family_of, question
from semialgebraic import Located, Oracle, unknowns
from singular import Unknown

ANSWERED = ("complete", "infinite")
OUTCOMES = (*ANSWERED, "open", "refused", "not judged", "FAILED", "WRONG")
REFUSED = 2
"""The exit status for input that is not accepted."""
SLOW_SECONDS = 0.3


class Report(claims.Report):
    variables: list[str]
    rejected: list[Located]


def false_claims(text: str, report: Report, oracle: Oracle) -> Iterator[str]:
    if report["affine"] is None or report["variables"] != unknowns(text):
        yield f"read as {'affine' if report['affine'] else 'projective'} in {report['variables']}"
        return
    if set(text) & set("<>!") and (report["count"], report["affine"]["at_infinity"]) != (None, None):
        yield "a count at infinity, in spite of a condition"
    truth = oracle.solutions(text)
    zeros = [{**zero, "multiplicity": None} for zero in report["zeros"] if zero["place"] != "infinity"]
    if truth.infinite:
        truth = union([truth, *(oracle.solution_at(text, zero) for zero in zeros if zero["affine"])])
    yield from claims.false_claims({**report, "zeros": zeros}, claims.Truth(truth, None))
    for rejected in report["rejected"]:
        if may_hold(truth, rejected) and oracle.only_solutions_at(text, rejected):
            yield f"a solution is rejected: {rejected}"


def may_hold(truth: RealSet, located: Located) -> bool:
    distances = (math.dist(located["affine"], map(float, point.coordinates[1:])) for point in truth.points)
    return truth.infinite or min(distances, default=1) < 1e-9


def falsify(report: Report, random: Random) -> str:
    """Makes one claim of an answer false, and says how."""
    affine, zeros = report["affine"], report["zeros"]
    ways = ["finite"] if affine["infinite"] else ["count", "infinite"]
    way = random.choice(ways + ["lost", "repeated", "moved", "exact", "rejected"] * bool(affine["count"]))
    zero = random.choice(zeros) if zeros else None
    match way:
        case "finite":
            report["status"], affine["infinite"], affine["count"] = "complete", False, len(zeros)
        case "infinite":
            report["status"], affine["infinite"], affine["count"] = "partial", True, None
        case "count":
            affine["count"] += 1
        case "lost":
            zeros.remove(zero)
        case "repeated":
            zeros.append(zero)
        case "moved":
            zero["affine"][0] += max(math.ulp(zero["affine"][0]), 1e-100)
        case "exact":
            zero["exact"][0] = f"{zero['exact'][0] or 0} + 1/10^50"
        case "rejected":
            report["rejected"].append(zero)
    return way


class Trials:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.command = programs.zerosphere(arguments.bin)
        self.counting = ["count", "--json", "--threads", "1", "--timeout", str(arguments.timeout)]
        self.arguments, self.printed, self.certificate = arguments, folder / "printed", folder / "certificate"
        self.oracle = Oracle(arguments.oracle_timeout, arguments.cache)
        self.seconds: list[float] = []
        self.seen: Counter[str] = Counter()

    def run(self, seed: int) -> str:
        """The outcome of one question."""
        text, random = question(seed), Random(f"trial {seed}")
        try:
            outcome, notes = self.judge(text, random)
        except Failure as failure:
            outcome, notes = "FAILED", [str(failure)]
        except Unknown as unknown:
            outcome, notes = "not judged", [str(unknown)]
        if (outcome != "WRONG") if self.arguments.falsify else (notes or outcome not in ANSWERED):
            print(f"{seed} {outcome}: {text}", *notes[:3], sep="\n    ", flush=True)
        return outcome

    def judge(self, text: str, random: Random) -> tuple[str, list[str]]:
        if (report := self.count(text)) is None:
            return "refused", []
        seconds, is_infinite = self.seconds[-1], report["affine"] and report["affine"]["infinite"]
        outcome = "complete" if report["status"] == "complete" else "infinite" if is_infinite else "open"
        self.seen.update({"zeros": len(report["zeros"]), "rejected": len(report["rejected"])})
        notes = [f"took {seconds:.1f} s"] * (seconds > SLOW_SECONDS)
        if self.arguments.falsify and outcome in ANSWERED:
            notes.append(f"falsified: {falsify(report, random)}")
        elif outcome == "complete" and random.random() < self.arguments.certificates and not self.certify(text):
            return "WRONG", ["the certificate is rejected"]
        if faults := list(false_claims(text, report, self.oracle)):
            return "WRONG", faults
        if outcome == "open":
            truth = self.oracle.solutions(text)
            notes.append(f"the solutions are {'infinitely many' if truth.infinite else len(truth.points)}")
        return outcome, notes

    def call(self, arguments: list[str], statuses: tuple[int, ...]) -> programs.Finished:
        finished = programs.run([self.command, *arguments], self.printed, self.arguments.timeout + 60)
        if finished is None or finished.status not in statuses:
            raise Failure(f"{arguments[0]}: exit status {finished.status}" if finished else f"{arguments[0]} hangs")
        return finished

    def count(self, text: str) -> Report | None:
        """None if the text is refused."""
        finished = self.call([*self.counting, "-e", text], (0, REFUSED, 3))
        if finished.status == REFUSED:
            return None
        report: Report = json.loads(self.printed.read_text())
        if (report["status"] == "complete") == bool(finished.status):
            raise Failure("the status and the exit status disagree")
        self.seconds.append(finished.seconds)
        return report

    def certify(self, text: str) -> bool:
        """False if a certificate is written, and rejected. Some answers have none."""
        self.certificate.unlink(missing_ok=True)
        self.call([*self.counting, "-e", text, "--certificate", str(self.certificate)], (0, 1, 3))
        self.seen["sampled"] += 1
        if not self.certificate.exists():
            return True
        is_verified = self.call(["verify", str(self.certificate)], (0, 1)).status == 0
        self.seen["verified"] += is_verified
        return is_verified


def print_summary(tallies: dict[str, Counter[str]], trials: Trials) -> None:
    print("\n| family | " + " | ".join(OUTCOMES) + " |\n" + "| --- " * (1 + len(OUTCOMES)) + "|")
    for family, tally in tallies.items():
        print(f"| {family} | " + " | ".join(str(tally[outcome]) for outcome in OUTCOMES) + " |")
    seen, seconds = trials.seen, sorted(trials.seconds) or [0]
    print(f"\n{tallies['all'].total()} questions, {seen['zeros']} zeros, {seen['rejected']} rejected candidates")
    print(f"{seen['verified']} of {seen['sampled']} sampled complete answers have a verified certificate")
    print(f"zerosphere took {sum(seconds):.0f} s, with a median of {1000 * seconds[len(seconds) // 2]:.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--questions", type=int, default=5000, help="how many seeds (5000)")
    parser.add_argument("--first", type=int, default=0, help="the first seed (0)")
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES), help="skip the others' seeds")
    parser.add_argument("--timeout", type=float, default=1, help="zerosphere's seconds for each (1)")
    parser.add_argument("--oracle-timeout", type=float, default=0.5, help="z3's seconds for each of three tries (0.5)")
    parser.add_argument("--cache", type=Path, help="a file that keeps z3's answers, and where it gave none")
    parser.add_argument("--certificates", type=float, default=0.1, metavar="SHARE", help="verify this share (0.1)")
    parser.add_argument("--falsify", action="store_true", help="test the judge; the exit status is 1 if it is fooled")
    parser.add_argument("--bin", type=Path, help="the command to check (a fresh release build)")
    arguments = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    tallies: dict[str, Counter[str]] = {family: Counter() for family in (*arguments.families, "all")}
    with tempfile.TemporaryDirectory(dir=IN_MEMORY if IN_MEMORY.is_dir() else None) as folder:
        trials, start = Trials(arguments, Path(folder)), time.perf_counter()
        with suppress(KeyboardInterrupt):
            for seed in range(arguments.first, arguments.first + arguments.questions):
                if (family := family_of(seed)) in tallies:
                    outcome = trials.run(seed)
                    for name in family, "all":
                        tallies[name][outcome] += 1
    trials.oracle.save()
    print_summary(tallies, trials)
    print(f"{time.perf_counter() - start:.0f} s in all")
    sys.exit(any(tallies["all"][outcome] for outcome in (ANSWERED if arguments.falsify else ("FAILED", "WRONG"))))


if __name__ == "__main__":
    main()
