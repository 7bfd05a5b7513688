"""Checks every claim of a report against the true real zeros."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TypedDict

Point = list[Fraction]
"""Projective coordinates, X0 first."""

AFFINE_TOLERANCE = Fraction(1, 10**14)
ORACLE_ERROR = Fraction(1, 10**60)


class Zero(TypedDict):
    point: list[float]
    affine: list[float] | None
    radius: float
    place: str
    multiplicity: int | None


class Region(TypedDict):
    point: list[float]
    radius: float


class Affine(TypedDict):
    count: int | None
    complete_within: float | None
    at_infinity: int | None


class Report(TypedDict):
    status: str
    count: int | None
    affine: Affine | None
    zeros: list[Zero]
    unresolved: list[Region]


@dataclass(frozen=True)
class Truth:
    affine: list[Point]
    at_infinity: list[Point] | None
    """None where msolve cannot list them, as the complex ones are infinitely many."""
    multiplicities: list[int] | None
    """Those of the affine zeros, sorted; known for n = 1."""


def holds(cap: Zero | Region, point: Point) -> bool:
    """Whether `point` or its antipode is within the cap, comparing squared sines exactly."""
    centre = [Fraction(x) for x in cap["point"]]
    dot = sum(a * b for a, b in zip(centre, point))
    sine_squared = 1 - Fraction(dot * dot) / (sum(a * a for a in centre) * sum(b * b for b in point))
    reach = Fraction(math.sin(cap["radius"]) * (1 + 1e-12)) + ORACLE_ERROR
    return cap["radius"] >= math.pi / 2 or sine_squared <= reach * reach


def fits(zero: Zero, point: Point) -> bool:
    if zero["place"] == ("infinity" if point[0] else "affine") or not holds(zero, point):
        return False
    errors = (abs(Fraction(got) - want) for got, want in zip(zero["affine"] or [], point[1:]))
    return max(errors, default=0) <= AFFINE_TOLERANCE * max(map(abs, point[1:])) + ORACLE_ERROR


def matching(zeros: list[Zero], points: list[Point]) -> dict[int, int]:
    """A largest pairing of points with zeros. Zeros closer than a double resolves fit several points."""
    candidates = [[j for j, point in enumerate(points) if fits(zero, point)] for zero in zeros]
    owner: dict[int, int] = {}

    def place(i: int, tried: set[int]) -> bool:
        for j in candidates[i]:
            if j not in tried:
                tried.add(j)
                if j not in owner or place(owner[j], tried):
                    owner[j] = i
                    return True
        return False

    for i in range(len(zeros)):
        place(i, set())
    return owner


def false_claims(report: Report, truth: Truth) -> Iterator[str]:
    affine = report["affine"] or Affine(count=None, complete_within=None, at_infinity=None)
    beyond = None if truth.at_infinity is None else len(truth.at_infinity)
    for name, claimed, true in (
        ("affine count", affine["count"], len(truth.affine)),
        ("count at infinity", affine["at_infinity"], beyond),
        ("count", report["count"], None if beyond is None else len(truth.affine) + beyond),
    ):
        if None not in (claimed, true) and claimed != true:
            yield f"{name} {claimed}, not {true}"
    if (report["status"] == "complete") != ((affine if report["affine"] else report)["count"] is not None):
        yield "the status and the count disagree"

    def in_cap(point: Point) -> bool:
        return any(holds(region, point) for region in report["unresolved"])

    def in_box(point: Point) -> bool:
        return point[0] != 0 and max(map(abs, point[1:])) <= (affine["complete_within"] or -1)

    # A point that may be missing is tried last.
    points = sorted(truth.affine + (truth.at_infinity or []), key=lambda point: in_cap(point) and not in_box(point))
    owner = matching(report["zeros"], points)
    for i, zero in enumerate(report["zeros"]):
        may_be_infinite = zero["place"] != "affine" and abs(zero["point"][0]) <= zero["radius"]
        if i not in owner.values() and not (beyond is None and may_be_infinite):
            yield f"a false, repeated or inaccurate zero: {zero}"
    for point in (point for j, point in enumerate(points) if j not in owner):
        shown = [float(x) for x in point]
        if report["count"] is not None or point[0] and affine["count"] is not None or in_box(point):
            yield f"claims completeness where it misses {shown}"
        elif not in_cap(point):
            yield f"{shown} is neither listed nor in an unresolved region"
    if truth.multiplicities is not None and report["affine"] and report["status"] == "complete":
        claimed_multiplicities = sorted(zero["multiplicity"] or 0 for zero in report["zeros"])
        if claimed_multiplicities != truth.multiplicities:
            yield f"multiplicities {claimed_multiplicities}, not {truth.multiplicities}"
