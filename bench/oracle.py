"""The true real zeros of a system. Singular splits it into finite radical ideals, and msolve solves those.

Dimensions and multiplicities are found modulo 2^31 - 1, and all else over the rationals.
An ideal is the text of its generators, with commas between them.
"""

import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import programs
from polynomials import Polynomial, System
from singular import Singular, Unknown

BITS = 512
ERROR = Fraction(1, 2**400)
"""No coordinate is further than this from the truth."""

Shear = tuple[int, int, int]
"""The multiples of the other unknowns that are added to the last."""

SHEARS = ((2, -3, 5), (37, -101, 211), (7919, 104_729, 1_299_709))
SWEEP = (101, -257, 389, 523)


@dataclass(frozen=True)
class Point:
    coordinates: list[Fraction]
    multiplicity: int | None
    """None on a complex curve of zeros."""


@dataclass(frozen=True)
class RealSet:
    points: list[Point]
    """All of them; or, if they are infinitely many, the isolated ones and a sample of the others."""
    infinite: bool = False
    has_complex_curve: bool = False


def union(sets: list[RealSet]) -> RealSet:
    points: list[Point] = []
    for point in (point for part in sets for point in part.points):
        # Only curves can share a point.
        shared = point.multiplicity is None and any(
            all(abs(a - b) <= 2 * ERROR for a, b in zip(point.coordinates, other.coordinates)) for other in points
        )
        points += [point] * (not shared)
    return RealSet(points, any(part.infinite for part in sets), any(part.has_complex_curve for part in sets))


def last_unknown(n: int, shear: Shear) -> str:
    """In terms of the sheared unknowns."""
    return f"x{n}" + "".join(f"{-shear[j]:+}*x{j + 1}" for j in range(n - 1))


def rational_point(n: int, ideal: str) -> list[Fraction] | None:
    """The point, if there is just one linear generator in each unknown. That spares starting msolve."""
    found = [re.fullmatch(r"(?:(\d+)\*)?x(\d+)([+-]\d+)?", generator) for generator in ideal.split(",")]
    values = {int(line[2]): Fraction(-int(line[3] or 0), int(line[1] or 1)) for line in found if line}
    return [values[j + 1] for j in range(n)] if len(values) == len(found) == n else None


def between(values: list[Fraction]) -> list[Fraction]:
    """A short fraction in each gap of `values`, and one beyond each end."""
    ends = sorted(values) or [Fraction(0)]
    found = [Fraction(int(ends[0]) - 2), Fraction(int(ends[-1]) + 2)]
    for low, high in zip(ends, ends[1:]):
        if high - low > ERROR * 2**20:
            found.append(((low + high) / 2).limit_denominator(int(4 / (high - low)) + 1))
    return found


@dataclass(frozen=True)
class Survey:
    dimension: int
    simple: bool
    """Whether there are several points, finitely many, and all simple."""
    shear: Shear
    """One that separates the points, if they are finitely many."""


@dataclass(frozen=True)
class Whole:
    """A system in one chart."""

    ideal: str
    with_curves: str
    """A part of it that has all of its curves, and is quicker to decompose."""


class Oracle:
    """Its methods raise Unknown where they cannot answer."""

    def __init__(self, folder: Path, seconds: float) -> None:
        self.folder, self.seconds = folder, seconds
        self.singular, self.msolve = Singular(seconds), programs.msolve()

    def affine(self, system: System) -> RealSet:
        return self.zeros(system, 0, True)

    def at_infinity(self, system: System, affine: RealSet) -> RealSet:
        n = len(system)
        tops = [Polynomial({m: c for m, c in f.terms.items() if sum(m) == f.degree}, n) for f in system]
        if self.singular.ask(n, f"dimension(ideal({','.join(map(str, tops))}))") == ["0"]:
            return RealSet([])
        return union([self.zeros(system, first + 1, affine.has_complex_curve) for first in range(n)])

    def zeros(self, system: System, first: int, affine_curves: bool) -> RealSet:
        """The projective zeros whose first coordinate that is not 0 is number `first`."""

        def in_chart(form: Polynomial) -> Polynomial:
            return Polynomial({powers[:first] + powers[first + 1 :]: c for powers, c in form.terms.items()}, n)

        n = len(system)
        ideal = ",".join(str(in_chart(polynomial.homogenized())) for polynomial in system)
        whole = Whole(ideal, ideal if affine_curves else f"{ideal},x1")
        found = self.part(n, ideal + "".join(f",x{j + 1}" for j in range(first)), whole)
        start = [Fraction(0)] * first + [Fraction(1)]
        points = [Point(start + point.coordinates[first:], point.multiplicity) for point in found.points]
        return RealSet(points, found.infinite, found.has_complex_curve)

    def part(self, n: int, ideal: str, whole: Whole | None) -> RealSet:
        """The real points of `ideal`, with their multiplicities in `whole`. Without that they lie on a curve."""
        survey = self.survey(n, ideal)
        if survey.dimension < 0:
            return RealSet([])
        if survey.simple and (whole is None or whole.ideal == ideal):
            ((_, sheared),) = self.singular.ideals(n, f"show(0, sheared(ideal({ideal}), {last_unknown(n, survey.shear)}))")
            return RealSet([Point(point, 1 if whole else None) for point in self.solve(n, sheared, survey.shear)])
        if survey.dimension == 0:
            return self.finite(n, ideal, whole, survey.shear)
        components = self.singular.ideals(n, f"components(ideal({ideal}))")
        parts = [self.positive(n, prime, size) for size, prime in components if size]
        if isolated := [f"ideal({prime})" for size, prime in components if not size]:
            parts.append(self.part(n, f"intersect({','.join(isolated)},ideal(1))", whole))
        return union(parts)

    def survey(self, n: int, ideal: str) -> Survey:
        for shear in SHEARS:
            answer = self.singular.ask(n, f"survey(ideal({ideal}), {last_unknown(n, shear)})")
            dimension, separated, simple = map(int, answer)
            if dimension or separated:
                return Survey(dimension, bool(simple), shear)
        raise Unknown("no shear separates the points")

    def finite(self, n: int, ideal: str, whole: Whole | None, shear: Shear) -> RealSet:
        curves = "1" if whole else "0"
        if whole and whole.ideal != ideal and self.survey(n, whole.with_curves).dimension > 0:
            components = self.singular.ideals(n, f"components(ideal({whole.with_curves}))")
            curves = "*".join(f"ideal({prime})" for size, prime in components if size)
        question = f"layers(ideal({ideal}), ideal({whole.ideal if whole else 0}), ideal({curves}), {last_unknown(n, shear)})"
        layers = self.singular.ideals(n, question)
        return RealSet([Point(point, depth or None) for depth, layer in layers for point in self.solve(n, layer, shear)])

    def positive(self, n: int, prime: str, dimension: int) -> RealSet:
        """Sweeps a generic hyperplane. Between two critical values, a real point of a curve lies on a real arc."""
        # Each dimension needs a form of its own, as that of the last cut is constant here.
        form = "".join(f"{SWEEP[j] ** dimension:+}*x{j + 1}" for j in range(n)).lstrip("+")

        def cut(value: Fraction) -> RealSet:
            return self.part(n, f"{prime},{value.denominator}*({form})-({value.numerator})", None)

        if dimension > 1:
            for value in 1, 10**6, -(10**6):
                if (section := cut(Fraction(value))).infinite:
                    return section
            raise Unknown("a surface on which no real curve was found")
        ((_, critical),) = self.singular.ideals(n, f"critical(ideal({prime}), {form})")
        if self.survey(n, critical).dimension > 0:
            raise Unknown("the sweep is not generic")
        turns = self.part(n, critical, None)
        values = [sum((x * weight for x, weight in zip(point.coordinates, SWEEP)), Fraction(0)) for point in turns.points]
        arcs = union([cut(value) for value in between(values)])
        if not arcs.points:
            return RealSet(turns.points, False, True)
        # A box is most likely to touch the curve on an axis or a diagonal.
        planes = [f"{prime},{plane}" for plane in ("x1", f"x{n}", f"x1-x{n}", f"x1+x{n}")]
        near = [self.part(n, plane, None) for plane in planes if self.survey(n, plane).dimension == 0]
        return RealSet(union([turns, arcs, *near]).points, True, True)

    def solve(self, n: int, sheared: str, shear: Shear) -> list[list[Fraction]]:
        only = rational_point(n, sheared)
        points = [only] if only else self.real_points(n, sheared)
        return [[*point, t - sum(x * weight for x, weight in zip(point, shear))] for *point, t in points]

    def real_points(self, n: int, ideal: str) -> list[list[Fraction]]:
        """msolve can lose points unless they are simple and the last unknown separates them, as they are here."""
        source, answer = self.folder / "oracle.ms", self.folder / "oracle.out"
        source.write_text(",".join(f"x{j + 1}" for j in range(n)) + "\n0\n" + ideal.replace(",", ",\n") + "\n")
        # With its default size of hash table, clearing that takes most of the time.
        command = [self.msolve, "-s", "8", "-p", str(BITS), "--random-seed", "1", "-f", str(source), "-o", str(answer)]
        finished = programs.run(command, self.folder / "printed", self.seconds)
        points = programs.msolve_solutions(answer.read_text(), n) if finished and finished.status == 0 else None
        if points is None:
            raise Unknown("msolve failed" if finished else "msolve gave no answer in time")
        return points
