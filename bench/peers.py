#!/usr/bin/env python3
"""Times zerosphere, msolve and PHCpack side by side, and prints Markdown tables.

Each figure is the wall time of a whole process on one thread, as a median over seeds. A run under
a second is itself the median of up to nine. Peak memory is the largest over seeds, from GNU time.
Each solver runs with its defaults. In the browser, the time is that of reading and counting in a
module already loaded. The exit status is 1 if two proved counts differ.

    bench/peers.py                                   everything
    bench/peers.py --peers                           zerosphere alone
    bench/peers.py --sections kostlan --sizes 3,8    one family, at one size
    bench/peers.py --sections cases --cases FILE     a JSON list of {name, vars, polys}; needs SymPy
"""

import argparse
import json
import math
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from random import Random

import families
import programs
from claims import Report
from polynomials import System, msolve_file, phcpack_file

SIZES = [(2, 20), (2, 30), (3, 5), (3, 8), (4, 3), (4, 4), (5, 3), (6, 2)]
CASE_SECONDS = 10
"""zerosphere's timeout for a system from --cases, and what a partial answer counts as."""


@dataclass(frozen=True)
class Result:
    seconds: float
    megabytes: float
    count: int | None
    """The real affine solutions found; None if the solver failed."""
    complete: bool
    infinite: bool = False
    """Whether zerosphere proved that the real solutions are infinitely many."""


STOPPED = Result(math.inf, 0, None, False)
"""The solver passed the cap."""

Results = list[Result] | None
"""One for each seed, or None if the median passed the cap."""


class Bench:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.ours = programs.zerosphere(arguments.bin)
        self.time = shutil.which("gtime") or shutil.which("time") or sys.exit("GNU time is missing: apt install time")
        self.peers: list[str] = arguments.peers
        self.seeds: int = arguments.seeds
        self.sizes: list[tuple[int, int]] = arguments.sizes
        self.wasm: Path | None = arguments.wasm
        self.cases: Path | None = arguments.cases
        self.cap: float = arguments.cap
        self.folder = folder
        self.disagreements = 0

    def kostlan(self, n: int, degree: int) -> list[System]:
        return [families.kostlan(n, degree, Random(f"{n} {degree} {seed}")) for seed in range(self.seeds)]

    def command(self, solver: str, threads: int, timeout: float) -> list[str]:
        source, answer = str(self.folder / "system"), str(self.folder / "answer")
        if solver == "msolve":
            return [programs.msolve(), "-t", "1", "-f", source, "-o", answer]
        if solver == "phc":
            return [programs.phc(), "-b", "-0", source, answer]
        return [self.ours, "count", source, "--json", "--threads", str(threads), "--timeout", str(timeout)]

    def measure(self, solver: str, system: System, threads: int, timeout: float = math.inf) -> Result:
        source, answer, printed, peak = (self.folder / name for name in ("system", "answer", "printed", "peak"))
        text = phcpack_file(system) if solver == "phc" else msolve_file(system)
        command = self.command(solver, threads, timeout)

        def once(prefix: list[str]) -> programs.Finished | None:
            # PHCpack appends to its input, and will not overwrite its output.
            source.write_text(text)
            answer.unlink(missing_ok=True)
            return programs.run(prefix + command, printed, self.cap)

        if (first := once([self.time, "-f", "%M", "-o", str(peak)])) is None:
            return STOPPED
        written = {"zerosphere": printed, "msolve": answer, "phc": source}[solver]
        output = written.read_text(errors="replace") if written.exists() else ""
        repeats = [once([]) for _ in range(min(9, int(1 / first.seconds)))]
        seconds = statistics.median([run.seconds for run in repeats if run] or [first.seconds])
        answered = first.status in (0, 3)
        count, complete = read_count(solver, output, system[0].size) if answered else (None, False)
        infinite = answered and solver == "zerosphere" and bool((json.loads(output)["affine"] or {}).get("infinite"))
        return Result(seconds, int(peak.read_text().split()[-1]) / 1024, count, complete, infinite)

    def results(self, solver: str, systems: list[System], threads: int = 1) -> Results:
        results = []
        for system in systems:
            results.append(self.measure(solver, system, threads))
            if 2 * results.count(STOPPED) >= len(systems):
                return None
        return results

    def in_browser(self, module: str, systems: list[System]) -> Results:
        files = [self.folder / f"system-{seed}" for seed in range(len(systems))]
        for file, system in zip(files, systems):
            file.write_text(msolve_file(system))
        runs = map(json.loads, programs.wasm_script(module, str(self.cap), *map(str, files)))
        results = [
            STOPPED if run["report"]["stopped"] == "time" else Result(run["seconds"], 0, *our_count(run["report"]))
            for run in runs
        ]
        return results if median_seconds(results) < math.inf else None

    def time_cell(self, results: Results) -> str:
        if results is None:
            return f"> {self.cap:g} s"
        seconds = median_seconds(results)
        time = f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"
        megabytes = max(result.megabytes for result in results)
        return f"{time}, {megabytes:.0f} MB" if megabytes else time

    def compare(
        self, title: str, rows: Iterable[tuple[str, list[System]]], growing: bool = False, without: str = ""
    ) -> None:
        """If the rows are `growing`, a solver that passes the cap is spared the later ones."""
        peers = [peer for peer in self.peers if peer != without]
        solvers, spared = ["zerosphere", *peers], set()
        heading(title, ["system", *solvers, *(f"{peer} ÷ zerosphere" for peer in peers), "real solutions"])
        for name, systems in rows:
            found = {solver: None if solver in spared else self.results(solver, systems) for solver in solvers}
            times = ["not run" if solver in spared else self.time_cell(found[solver]) for solver in solvers]
            ratios = ["" if peer in spared else self.ratio(found[peer], found["zerosphere"]) for peer in peers]
            spared |= {solver for solver in solvers if growing and found[solver] is None}
            row([name, *times, *ratios, self.counts(found)])

    def ratio(self, theirs: Results, ours: Results) -> str:
        if ours is None:
            return ""
        ratio = (self.cap if theirs is None else median_seconds(theirs)) / median_seconds(ours)
        return ("> " if theirs is None else "") + (f"{ratio:.3g}" if ratio < 100 else f"{ratio:.0f}")

    def counts(self, found: dict[str, Results]) -> str:
        """zerosphere's counts, with ≥ for a partial answer, and those of each peer that differs."""
        ours = found["zerosphere"] or []
        cell = ", ".join("≥ " * (not result.complete) + shown_count(result) for result in ours)
        for peer, theirs in found.items():
            if theirs and [result.count for result in theirs] != [result.count for result in ours]:
                cell += f" ({peer}: " + ", ".join(map(shown_count, theirs)) + ")"
            pairs = zip(ours, theirs or [])
            self.disagreements += sum(a.complete and b.complete and a.count != b.count for a, b in pairs)
        return cell


def shown_count(result: Result) -> str:
    return "stopped" if result == STOPPED else "failed" if result.count is None else str(result.count)


def read_count(solver: str, output: str, n: int) -> tuple[int | None, bool]:
    """The number of real solutions, and whether the solver vouches that there is no other."""
    if solver == "msolve":
        solutions = programs.msolve_solutions(output, n)
        return (None, False) if solutions is None else (len(solutions), True)
    if solver == "phc":
        return programs.phc_real_count(output, n), False
    return our_count(json.loads(output))


def our_count(report: Report) -> tuple[int, bool]:
    return sum(zero["place"] == "affine" for zero in report["zeros"]), report["status"] == "complete"


def median_seconds(results: list[Result]) -> float:
    return statistics.median(result.seconds for result in results)


def row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(title: str, columns: list[str]) -> None:
    print(f"\n### {title}\n")
    row(columns)
    row(["---"] * len(columns))


def dense(bench: Bench, title: str, sizes: list[tuple[int, int]], growing: bool) -> None:
    bench.compare(title, ((f"n = {n}, degree {d}", bench.kostlan(n, d)) for n, d in sizes), growing)


def named(bench: Bench) -> None:
    makers = {"Katsura": families.katsura, "Noonburg": families.noonburg, "cyclic": families.cyclic, "eco": families.eco}
    sizes = {"Katsura": (4, 5, 6, 7, 8, 9), "Noonburg": (3, 4, 5), "cyclic": (3, 5, 6), "eco": (5, 6, 7, 8)}
    rows = ((f"{name}, n = {n}", [make(n)]) for name, make in makers.items() for n in sizes[name])
    bench.compare("Named systems", rows)


def cases(bench: Bench) -> None:
    from cases import read  # Only this section needs SymPy.

    systems = read(bench.cases or sys.exit("the section cases needs --cases FILE"), least_unknowns=3)
    heading("Systems in 3 or more unknowns", ["system", "zerosphere", "msolve", "msolve ÷ zerosphere", "real solutions"])
    ratios, partial = [], 0
    for name, system in systems:
        ours, theirs = bench.measure("zerosphere", system, 1, CASE_SECONDS), bench.measure("msolve", system, 1)
        decided = ours.complete or ours.infinite
        partial += not decided
        ratios.append(min(theirs.seconds, bench.cap) / (ours.seconds if decided else CASE_SECONDS))
        our_time = bench.time_cell([ours]) if decided else f"partial: {CASE_SECONDS} s"
        their_time = bench.time_cell(None if theirs == STOPPED else [theirs])
        counts = bench.counts({"zerosphere": [ours], "msolve": [theirs]})
        bench.disagreements += ours.infinite and theirs.complete
        row([name, our_time, their_time, f"{ratios[-1]:.3g}", "infinitely many" if ours.infinite else counts])
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"\nGeometric mean of msolve ÷ zerosphere: {mean:.3g}, over {len(ratios)} systems, {partial} partial")


def condition(bench: Bench) -> None:
    rows = ((f"10^-{digits} from tangent", [families.near_tangent(digits)]) for digits in (1, 4, 8, 16, 32, 64, 128))
    bench.compare("As κ grows: a circle and a line", rows)


def univariate(bench: Bench) -> None:
    makers = {"Chebyshev": families.chebyshev, "Wilkinson": families.wilkinson, "Mignotte": families.mignotte}
    rows = ((f"{name}, degree {d}", [make(d)]) for name, make in makers.items() for d in (100, 400, 1000))
    # The longer coefficients do not fit in PHCpack's doubles.
    bench.compare("One unknown", rows, without="phc")


def threads(bench: Bench) -> None:
    heading("One thread and two", ["system", "one thread", "two threads", "speed-up"])
    for n, degree in (2, 100), (3, 20), (4, 8), (5, 5), (6, 3):
        one, two = (bench.results("zerosphere", bench.kostlan(n, degree), count) for count in (1, 2))
        row([f"n = {n}, degree {degree}", bench.time_cell(one), bench.time_cell(two), bench.ratio(one, two)])


def browser(bench: Bench) -> None:
    module = str(bench.wasm.resolve()) if bench.wasm else programs.wasm_script()[-1]
    heading("wasm in Chromium, on one thread", ["system", "native", "wasm", "wasm ÷ native", "real solutions"])
    for n, degree in bench.sizes:
        systems = bench.kostlan(n, degree)
        native, wasm = bench.results("zerosphere", systems), bench.in_browser(module, systems)
        counts = bench.counts({"zerosphere": native, "wasm": wasm})
        row([f"n = {n}, degree {degree}", *map(bench.time_cell, (native, wasm)), bench.ratio(wasm, native), counts])


def horner_operations(degree: int) -> int:
    """The multiplications and additions that expand two dense equations to order 6 on one cell."""

    def shift(length: int, kept: int) -> int:
        return 2 * sum(min(step, kept) for step in range(1, length))

    majorant = sum(shift(length, 1) for length in range(1, degree + 2)) + shift(degree + 1, 1)
    first = sum(shift(length, 7) for length in range(1, degree + 2))
    return 2 * (majorant + first + sum(shift(degree + 1 - k, 7 - k) for k in range(7)))


def kernel(bench: Bench) -> None:
    heading("Arithmetic in Horner's rule, over the whole process", ["system", "cells", "time", "GFLOP/s"])
    for degree in 30, 100:
        result = bench.measure("zerosphere", bench.kostlan(2, degree)[0], 1)
        cells = json.loads((bench.folder / "printed").read_text())["evaluated"]
        rate = cells * horner_operations(degree) / result.seconds / 1e9
        row([f"n = 2, degree {degree}", str(cells), bench.time_cell([result]), f"{rate:.1f}"])


def size(text: str) -> tuple[int, int]:
    n, degree = map(int, text.split(","))
    return n, degree


SECTIONS: dict[str, Callable[[Bench], None]] = {
    "kostlan": lambda bench: dense(bench, "Dense Kostlan systems", bench.sizes, False),
    "named": named,
    "cases": cases,
    "degree": lambda bench: dense(bench, "As the degree grows", [(2, d) for d in (2, 5, 10, 20, 50, 100)], True),
    "dimension": lambda bench: dense(bench, "As n grows", [(n, 2) for n in range(1, 9)], True),
    "condition": condition,
    "univariate": univariate,
    "threads": threads,
    "kernel": kernel,
    "browser": browser,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sections", nargs="+", choices=SECTIONS, help="all of them, but cases only with --cases")
    parser.add_argument("--cases", type=Path, metavar="FILE", help="the systems of the section cases")
    parser.add_argument("--peers", nargs="*", choices=("msolve", "phc"), default=["msolve", "phc"])
    parser.add_argument("--sizes", nargs="+", type=size, default=SIZES, metavar="N,D", help="for kostlan and browser")
    parser.add_argument("--seeds", type=int, default=5, help="random systems of each size (5)")
    parser.add_argument("--cap", type=float, default=60, help="seconds after which a solver is stopped (60)")
    parser.add_argument("--bin", type=Path, help="the command to time (a fresh release build)")
    parser.add_argument("--wasm", type=Path, help="the folder of the wasm module to time (a fresh release build)")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments, Path(folder))
        for section in arguments.sections or [name for name in SECTIONS if name != "cases" or arguments.cases]:
            SECTIONS[section](bench)
    if bench.disagreements:
        sys.exit(f"{bench.disagreements} pairs of proved counts differ")


if __name__ == "__main__":
    main()
