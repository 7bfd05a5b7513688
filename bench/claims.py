"""Checks every claim of a report against the true real zeros."""

import ast
import math
import operator
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TypedDict

from oracle import BITS, ERROR, Point, RealSet

OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


class Zero(TypedDict):
    point: list[float]
    affine: list[float] | None
    radius: float
    place: str
    multiplicity: int | None
    exact: list[str | None]


class Region(TypedDict):
    point: list[float]
    radius: float


class Affine(TypedDict):
    count: int | None
    complete_within: float | None
    at_infinity: int | None
    infinite: bool


class Report(TypedDict):
    status: str
    stopped: str | None
    count: int | None
    affine: Affine | None
    zeros: list[Zero]
    unresolved: list[Region]


@dataclass(frozen=True)
class Truth:
    """In projective coordinates, X0 first."""

    affine: RealSet
    at_infinity: RealSet | None
    """None if it is not known."""


def square_root(x: Fraction) -> Fraction:
    """With a relative error below 2^(-4 BITS), so that it survives cancellation."""
    return Fraction(math.isqrt(x.numerator * x.denominator << 8 * BITS), x.denominator << 4 * BITS)


def value(node: ast.expr) -> Fraction:
    match node:
        case ast.Constant(int(number)):
            return Fraction(number)
        case ast.UnaryOp(ast.USub(), operand):
            return -value(operand)
        case ast.BinOp(left, ast.Pow(), ast.Constant(int(exponent))):
            return value(left) ** exponent
        case ast.BinOp(left, sign, right):
            return OPERATORS[type(sign)](value(left), value(right))
        case ast.Call(ast.Name("sqrt"), [operand]):
            return square_root(value(operand))
    raise ValueError(f"not an exact value: {ast.unparse(node)}")


def holds(cap: Zero | Region, point: Point) -> bool:
    """Whether `point` or its antipode is within the cap. Close calls compare squared sines exactly."""
    if cap["radius"] >= math.pi / 2:
        return True
    largest = max(map(abs, point.coordinates))
    rough = [float(x / largest) for x in point.coordinates]
    cosine = abs(sum(a * b for a, b in zip(cap["point"], rough))) / math.hypot(*rough)
    if cosine < math.cos(cap["radius"]) - 1e-9:
        return False
    centre = [Fraction(x) for x in cap["point"]]
    dot = sum(a * b for a, b in zip(centre, point.coordinates))
    sine_squared = 1 - Fraction(dot * dot) / (sum(a * a for a in centre) * sum(b * b for b in point.coordinates))
    reach = Fraction(math.sin(cap["radius"]) * (1 + 1e-12)) + ERROR
    return sine_squared <= reach * reach


def errors(zero: Zero, point: Point) -> Iterator[str]:
    """What is false in `zero`, as a description of a point within its radius."""
    is_affine = point.coordinates[0] != 0
    if zero["place"] == ("infinity" if is_affine else "affine"):
        yield "the place is wrong"
    if zero["multiplicity"] not in (None, point.multiplicity):
        yield f"the multiplicity is {point.multiplicity}"
    for got, want in zip(zero["affine"] or [], point.coordinates[1:]):
        if not float(want - ERROR) <= got <= float(want + ERROR):
            yield f"{got!r} should be rounded to {float(want)!r}"
    true = point.coordinates
    if zero["place"] != "affine" and any(zero["exact"]):
        # These are the coordinates of the point on the sphere.
        sign = 1 if sum(Fraction(a) * b for a, b in zip(zero["point"], true)) > 0 else -1
        length = square_root(sum((x * x for x in true), Fraction(0)))
        true = [sign * x / length for x in true]
    for text, want in zip(zero["exact"], true[-len(zero["exact"]) :]):
        if text is not None and abs(value(ast.parse(text.replace("^", "**"), mode="eval").body) - want) > ERROR:
            yield f"{text} is not {float(want)!r}"


def fits(zero: Zero, point: Point) -> bool:
    return holds(zero, point) and not any(errors(zero, point))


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


def false_counts(report: Report, affine: Affine, truth: Truth) -> Iterator[str]:
    def size(found: RealSet | None) -> float | None:
        return None if found is None else math.inf if found.infinite else len(found.points)

    inside, beyond = size(truth.affine), size(truth.at_infinity)
    for name, claimed, true in (
        ("affine count", math.inf if affine["infinite"] else affine["count"], inside),
        ("count at infinity", affine["at_infinity"], beyond),
        ("count", report["count"], None if inside is None or beyond is None else inside + beyond),
    ):
        if None not in (claimed, true) and claimed != true:
            yield f"{name} {claimed}, not {true}"
    if (report["status"] == "complete") != ((affine if report["affine"] else report)["count"] is not None):
        yield "the status and the count disagree"
    if affine["infinite"] and report["status"] == "complete":
        yield "complete, with infinitely many solutions"


def false_claims(report: Report, truth: Truth) -> Iterator[str]:
    affine = report["affine"] or Affine(count=None, complete_within=None, at_infinity=None, infinite=False)
    yield from false_counts(report, affine, truth)

    def in_cap(point: Point) -> bool:
        return any(holds(region, point) for region in report["unresolved"])

    def in_box(point: Point) -> bool:
        first, *rest = point.coordinates
        return first != 0 and max(map(abs, rest)) <= (affine["complete_within"] or -1)

    def is_counted(point: Point) -> bool:
        return report["count"] is not None or affine["count" if point.coordinates[0] else "at_infinity"] is not None

    # A point that may be missing is tried last.
    points = truth.affine.points + (truth.at_infinity.points if truth.at_infinity else [])
    points.sort(key=lambda point: in_cap(point) and not in_box(point))
    owner = matching(report["zeros"], points)
    for i, zero in enumerate(report["zeros"]):
        may_be_at_infinity = zero["place"] != "affine" and abs(zero["point"][0]) <= zero["radius"]
        if i not in owner.values() and not (truth.at_infinity is None and may_be_at_infinity):
            reasons = [error for point in points if holds(zero, point) for error in errors(zero, point)]
            yield f"{'; '.join(reasons) or 'a false or repeated zero'}: {zero}"
    for j, point in enumerate(points):
        shown = [float(x) for x in point.coordinates]
        if j in owner:
            if report["status"] == "complete" and point.multiplicity and not report["zeros"][owner[j]]["multiplicity"]:
                yield f"no multiplicity at {shown}, where it is {point.multiplicity}"
        elif is_counted(point) or in_box(point):
            yield f"claims completeness where it misses {shown}"
        elif report["status"] == "partial" and not in_cap(point):
            yield f"{shown} is neither listed nor in an unresolved region"
