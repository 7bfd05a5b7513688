"""The true solutions of a question in the plain language. Python parses it, and z3's nlsat decides it.

Each root is an unknown of its own, and each value a quotient of polynomials, in SMT-LIB's notation.
A set counts as infinite if a coordinate takes a value chosen to have the prime GENERIC in its denominator.
"""

import ast
import json
import math
import os
import re
import signal
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TypedDict

import z3

from oracle import Point, RealSet, union
from singular import Unknown

DIGITS = 130
"""Enough for `oracle.ERROR`."""
GENERIC = 1_000_003
RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
CLAUSES = (z3.With("simplify", elim_and=True), "tseitin-cnf")
STRATEGIES = (z3.Then(*CLAUSES, "nlsat"), z3.Then(*CLAUSES, z3.With("nlsat", reorder=False)), z3.Tactic("qfnra-nlsat"))
"""nlsat's time depends wildly on the order of the unknowns, and on what is substituted first."""

Quotient = tuple[str, str]
Points = list[list[str]]
"""Coordinates as fractions, in a form that JSON can hold."""


class Located(TypedDict):
    """A zero or a rejected candidate of a report."""

    affine: list[float]
    exact: list[str | None]


def parse(line: str) -> ast.expr:
    line = re.sub(r"\|([^|]*)\|", r"abs(\1)", line).replace("^", "**")
    line = re.sub(r"\d+\.\d+|\d+e-\d+", lambda decimal: f"({Fraction(decimal[0])})", line)
    return ast.parse(re.sub(r"(?<![<>!])=", "==", line).strip(), mode="eval").body


def unknowns(text: str) -> list[str]:
    return sorted(set(re.findall(r"\b[xyz]\b", text)))


def numeral(x: Fraction | int) -> str:
    return f"(- {numeral(-x)})" if x < 0 else f"(/ {x.numerator}.0 {x.denominator}.0)"


def times(*factors: str) -> str:
    return f"(* 1.0 {' '.join(factors)})"


def every(formulas: list[str]) -> str:
    return f"(and true {' '.join(formulas)})"


class Formula:
    """A question's solutions satisfy `equations` and `conditions`. Its candidates satisfy `equations`."""

    def __init__(self, text: str) -> None:
        self.unknowns = unknowns(text)
        self.roots: dict[tuple[Quotient, int], str] = {}
        self.equations: list[str] = []
        self.conditions: list[str] = []
        for line in text.split(";"):
            match parse(line):
                case ast.Tuple([*others, ast.Compare(last, [relation], [right])]):
                    for left in *others, last:
                        self.relate(left, relation, right)
                case ast.Compare(first, relations, rest):
                    for left, relation, right in zip([first, *rest], relations, rest):
                        self.relate(left, relation, right)
                case _:
                    raise ValueError(f"not a relation: {line}")

    def relate(self, left: ast.expr, relation: ast.cmpop, right: ast.expr) -> None:
        p, q = self.value(ast.BinOp(left, ast.Sub(), right))
        match relation:
            case ast.Eq():
                self.equations.append(f"(= {p} 0.0)")
            case ast.NotEq():
                self.conditions.append(f"(not (= {p} 0.0))")
            case _:
                self.conditions.append(f"({RELATIONS[type(relation)]} {times(p, q)} 0.0)")

    def value(self, node: ast.expr) -> Quotient:
        match node:
            case ast.Constant(int(number)):
                return numeral(number), "1.0"
            case ast.Name(name):
                return name, "1.0"
            case ast.UnaryOp(ast.USub(), operand):
                p, q = self.value(operand)
                return f"(- {p})", q
            case ast.Call(ast.Name("abs"), [operand]):
                return self.root(self.power(self.value(operand), 2), 2)
            case ast.Call(ast.Name("sqrt" | "cbrt" as name), [operand]):
                return self.root(self.value(operand), 2 if name == "sqrt" else 3)
            case ast.BinOp(base, ast.Pow(), written):
                exponent = Fraction(ast.unparse(written).replace(" ", ""))
                return self.power(self.root(self.value(base), exponent.denominator), exponent.numerator)
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
                (p, q), (r, s) = self.value(left), self.power(self.value(right), -1 if type(operator) is ast.Div else 1)
                return times(p, r), times(q, s)
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                (p, q), (r, s) = self.value(left), self.value(right)
                return f"({'+' if type(operator) is ast.Add else '-'} {times(p, s)} {times(r, q)})", times(q, s)
        raise ValueError(f"not an expression: {ast.unparse(node)}")

    def power(self, base: Quotient, exponent: int) -> Quotient:
        p, q = base
        if exponent < 0:
            self.conditions.append(f"(not (= {p} 0.0))")
            p, q = q, p
        return times(*[p] * abs(exponent)), times(*[q] * abs(exponent))

    def root(self, radicand: Quotient, index: int) -> Quotient:
        if index == 1:
            return radicand
        if (radicand, index) not in self.roots:
            name = self.roots[radicand, index] = f"r{len(self.roots)}"
            self.equations.append(f"(= {times(*[name] * index, radicand[1])} {radicand[0]})")
            self.conditions += [f"(>= {name} 0.0)"] * (index % 2 == 0)
        return self.roots[radicand, index], "1.0"


@dataclass(frozen=True)
class Algebraic:
    approximation: Fraction
    polynomial: list[int]
    """From the constant up. It is square-free, and empty for a rational number."""

    @staticmethod
    def of(value: z3.ArithRef) -> "Algebraic":
        if z3.is_rational_value(value):
            return Algebraic(value.as_fraction(), [])
        return Algebraic(value.approx(DIGITS).as_fraction(), [c.as_long() for c in value.poly()])

    def equals(self, name: str) -> str:
        x, terms = self.approximation, list(enumerate(self.polynomial))
        if not terms:
            return f"(= {name} {numeral(x)})"
        # The polynomial is monotonic within `reach` of x, so it has no other root there.
        slope = abs(sum(k * c * x ** (k - 1) for k, c in terms[1:]))
        reach = slope / sum(k * k * abs(c) * (abs(x) + 1) ** (k - 2) for k, c in terms[2:])
        scale = 4 << int(1 / reach).bit_length()
        if scale > 10 ** (DIGITS - 10):
            raise Unknown("two roots are too close")
        low, high = (numeral(Fraction(round(x * scale) + side, scale)) for side in (-1, 1))
        polynomial = " ".join(times(numeral(c), *[name] * k) for k, c in terms)
        return f"(and (= (+ {polynomial}) 0.0) (< {low} {name} {high}))"


def generic_between(low: Fraction, high: Fraction) -> Fraction:
    denominator = GENERIC << int(1 / (high - low)).bit_length()
    numerator = round((low + high) / 2 * denominator)
    return Fraction(numerator + (numerator % GENERIC == 0), denominator)


class Search:
    def __init__(self, text: str, strategy: z3.Tactic) -> None:
        self.formula, self.strategy = Formula(text), strategy
        self.points: Points = []

    def satisfy(self, formulas: list[str]) -> list[Algebraic] | None:
        """A candidate that satisfies `formulas`."""
        names = [*self.formula.unknowns, *self.formula.roots.values()]
        solver = self.strategy.solver()
        declarations = "".join(f"(declare-const {name} Real)" for name in names)
        solver.from_string(f"{declarations}(assert {every(self.formula.equations + formulas)})")
        if (outcome := solver.check()) == z3.unknown:
            raise Unknown(solver.reason_unknown())
        if outcome == z3.unsat:
            return None
        model = solver.model()
        return [Algebraic.of(model.eval(z3.Real(name), model_completion=True)) for name in self.formula.unknowns]

    def solve(self, formulas: list[str]) -> list[Algebraic] | None:
        """A solution that satisfies `formulas`. It is added to `points`."""
        if point := self.satisfy(self.formula.conditions + formulas):
            self.points.append([str(x.approximation) for x in point])
        return point

    def is_infinite(self, fixed: list[str], point: list[Algebraic] | None) -> bool:
        """Visits the solutions whose first coordinates are `fixed`, starting from `point`."""
        if len(fixed) == len(self.formula.unknowns):
            return False
        name, seen, excluded = self.formula.unknowns[len(fixed)], [], []
        while point:
            value = point[len(fixed)]
            # Of enough values, two neighbours lie in the same interval of the projection.
            x = value.approximation
            below, above = [y for y in seen if y < x], [y for y in seen if y > x]
            gaps = ([(max(below), x)] if below else []) + ([(x, min(above))] if above else [])
            for gap in gaps * (len(seen) > 1):
                if self.solve([*fixed, f"(= {name} {numeral(generic_between(*gap))})"]):
                    return True
            if self.is_infinite([*fixed, value.equals(name)], point):
                return True
            seen.append(x)
            excluded.append(f"(not {value.equals(name)})")
            point = self.solve(fixed + excluded)
        return False

    def rounding_to(self, located: Located, ulps: Fraction) -> Iterator[str]:
        for name, x, exact in zip(self.formula.unknowns, located["affine"], located["exact"]):
            if exact is None:
                # The gap beside 0 is a subnormal number, which would be slow.
                reach = ulps * Fraction(math.ulp(x or 2.0**-150))
                yield f"(<= {numeral(Fraction(x) - reach)} {name} {numeral(Fraction(x) + reach)})"


def pinned(text: str, located: Located) -> str:
    """The question with the exact coordinates as more equations."""
    return text + "".join(f"; {name} = {exact}" for name, exact in zip(unknowns(text), located["exact"]) if exact)


class Oracle:
    """Its methods raise Unknown where they cannot answer. The file `cache` keeps answers, and failures too."""

    def __init__(self, seconds: float, cache: Path | None) -> None:
        self.seconds, self.cache = seconds, cache
        self.known = json.loads(cache.read_text()) if cache and cache.exists() else {}

    def save(self) -> None:
        if self.cache:
            draft = self.cache.with_suffix(f".{os.getpid()}")
            draft.write_text(json.dumps(self.known))
            draft.replace(self.cache)

    def solutions(self, text: str) -> RealSet:
        """All of them, or a sample of infinitely many."""
        return self.ask(text, "", lambda search: search.is_infinite([], search.solve([])))

    def solution_at(self, text: str, zero: Located) -> RealSet:
        """A solution with these exact and rounded coordinates, if there is one."""

        def work(search: Search) -> bool:
            search.solve(list(search.rounding_to(zero, Fraction(1, 2))))
            return False

        return self.ask(pinned(text, zero), f" at {zero['affine']}", work)

    def only_solutions_at(self, text: str, rejected: Located) -> bool:
        """Whether these coordinates fit a solution, and no candidate that is none."""

        def work(search: Search) -> bool:
            box = list(search.rounding_to(rejected, Fraction(2)))
            if search.solve(box) and None in rejected["exact"]:
                if search.satisfy([*box, f"(not {every(search.formula.conditions)})"]):
                    search.points.clear()
            return False

        return bool(self.ask(pinned(text, rejected), f" only at {rejected['affine']}", work).points)

    def ask(self, text: str, about: str, work: Callable[[Search], bool]) -> RealSet:
        """The points that `work` visits. It returns whether they are infinitely many."""
        if text + about not in self.known:
            answers = (self.attempt(text, strategy, work) for strategy in STRATEGIES)
            self.known[text + about] = next(filter(None, answers), None)
        if (answer := self.known[text + about]) is None:
            raise Unknown("z3 gave no answer in time")
        infinite, points = answer
        return union([RealSet([Point([Fraction(1), *map(Fraction, point)], None) for point in points], infinite)])

    def attempt(self, text: str, strategy: z3.Tactic, work: Callable[[Search], bool]) -> list | None:
        """In a child process, as z3 can overrun its own timeout. The limit is on processor time."""
        search = Search(text, strategy)
        reading, writing = os.pipe()
        if (child := os.fork()) == 0:
            try:
                signal.setitimer(signal.ITIMER_PROF, self.seconds)
                infinite = work(search)
                signal.setitimer(signal.ITIMER_PROF, 0)
                with open(writing, "w") as pipe:
                    json.dump([infinite, list(dict.fromkeys(map(tuple, search.points)))], pipe)
            except Exception:
                traceback.print_exc()
            finally:
                os._exit(0)
        os.close(writing)
        with open(reading) as pipe:
            answer = pipe.read()
        os.waitpid(child, 0)
        return json.loads(answer) if answer else None
