"""Sparse polynomials with integer coefficients, and the files that solvers read."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

Exponents = tuple[int, ...]


@dataclass(frozen=True)
class Polynomial:
    """Maps exponents to coefficients, none of which is 0."""

    terms: dict[Exponents, int]
    size: int

    @staticmethod
    def of(terms: dict[Exponents, int], size: int) -> Polynomial:
        return Polynomial({exponents: c for exponents, c in terms.items() if c}, size)

    def lift(self, other: Polynomial | int) -> Polynomial:
        return other if isinstance(other, Polynomial) else Polynomial.of({(0,) * self.size: other}, self.size)

    def __add__(self, other: Polynomial | int) -> Polynomial:
        terms = dict(self.terms)
        for exponents, c in self.lift(other).terms.items():
            terms[exponents] = terms.get(exponents, 0) + c
        return Polynomial.of(terms, self.size)

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + other * -1

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        terms: dict[Exponents, int] = {}
        for right, b in self.lift(other).terms.items():
            for left, a in self.terms.items():
                exponents = tuple(i + j for i, j in zip(left, right))
                terms[exponents] = terms.get(exponents, 0) + a * b
        return Polynomial.of(terms, self.size)

    def __pow__(self, exponent: int) -> Polynomial:
        return product([self.lift(1)] + [self] * exponent)

    @property
    def degree(self) -> int:
        return max(map(sum, self.terms), default=0)

    def at(self, values: list[Polynomial]) -> Polynomial:
        """The composition with `values`."""
        one = values[0].lift(1)
        terms = (product([one * c] + [x**k for x, k in zip(values, powers)]) for powers, c in self.terms.items())
        return sum(terms, one * 0)

    def derivative(self, j: int) -> Polynomial:
        """With respect to variable `j`."""
        terms = {(*m[:j], m[j] - 1, *m[j + 1 :]): m[j] * c for m, c in self.terms.items()}
        return Polynomial.of(terms, self.size)

    def homogenized(self) -> Polynomial:
        degree = self.degree
        return Polynomial({(degree - sum(powers), *powers): c for powers, c in self.terms.items()}, self.size + 1)

    def __str__(self) -> str:
        def term(powers: Exponents, c: int) -> str:
            return f"{c:+}" + "".join(f"*x{j + 1}" + f"^{k}" * (k > 1) for j, k in enumerate(powers) if k)

        return "".join(term(*item) for item in sorted(self.terms.items(), reverse=True)).lstrip("+")


System = list[Polynomial]


def product(factors: list[Polynomial]) -> Polynomial:
    return factors[0] if len(factors) == 1 else product(factors[:-1]) * factors[-1]


def variables(n: int) -> list[Polynomial]:
    return [Polynomial({tuple(int(i == j) for i in range(n)): 1}, n) for j in range(n)]


def monomials(n: int, degree: int) -> Iterator[Exponents]:
    """Those of degree at most `degree`."""
    if n == 0:
        yield ()
        return
    for first in range(degree + 1):
        yield from ((first, *rest) for rest in monomials(n - 1, degree - first))


def multinomial(powers: Exponents, degree: int) -> int:
    return math.factorial(degree) // math.prod(map(math.factorial, (*powers, degree - sum(powers))))


def msolve_file(system: System) -> str:
    """zerosphere reads this too."""
    names = ",".join(f"x{j + 1}" for j in range(system[0].size))
    return f"{names}\n0\n" + ",\n".join(map(str, system)) + "\n"


def phcpack_file(system: System) -> str:
    """PHCpack reads coefficients as doubles, and overflows on long integers."""

    def term(powers: Exponents, c: int) -> str:
        return f"{float(c):+.16E}" + str(Polynomial({powers: 1}, len(powers)))[1:]

    polynomials = ("\n".join(term(*item) for item in polynomial.terms.items()) for polynomial in system)
    return f"{len(system)}\n" + "".join(f"{polynomial};\n" for polynomial in polynomials)
