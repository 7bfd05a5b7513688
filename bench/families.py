"""Named benchmark systems, and seeded random systems of many kinds."""

import math
from random import Random

from polynomials import Polynomial, System, monomials, multinomial, product, variables


def kostlan(n: int, degree: int, random: Random) -> System:
    """Each coefficient is normal, with variance 1000² times its multinomial coefficient, and rounded."""

    def coefficient(powers: tuple[int, ...]) -> int:
        return round(1000 * random.gauss(0, 1) * math.sqrt(multinomial(powers, degree)))

    return [Polynomial.of({powers: coefficient(powers) for powers in monomials(n, degree)}, n) for _ in range(n)]


def katsura(n: int) -> System:
    """In n unknowns, often called Katsura-(n - 1)."""
    x = variables(n)
    zero, places = x[0] * 0, range(1 - n, n)
    squares = [sum((x[abs(i)] * x[abs(m - i)] for i in places if abs(m - i) < n), zero) - x[m] for m in range(n - 1)]
    return [*squares, sum((x[abs(i)] for i in places), zero) - 1]


def noonburg(n: int) -> System:
    x = variables(n)
    squares = sum((y * y for y in x), x[0] * 0)
    return [y * (squares - y * y) * 10 - y * 11 + 10 for y in x]


def cyclic(n: int) -> System:
    x = variables(n)
    sums = [sum((product((x + x)[i : i + k]) for i in range(n)), x[0] * 0) for k in range(1, n)]
    return [*sums, product(x) - 1]


def eco(n: int) -> System:
    """Morgan's economics problem, as in PHCpack's demo database."""
    *x, last = variables(n)
    sums = [sum((x[i] * x[i + k + 1] for i in range(n - k - 2)), x[k]) * last - (k + 1) for k in range(n - 1)]
    return [*sums, sum(x, last.lift(1))]


def near_tangent(digits: int) -> System:
    """A circle, and a line 10^-digits inside a tangent. κ is about 10^digits."""
    x, y = variables(2)
    return [x * x + y * y - 1, (x * 3 + y * 4 - 5) * 10**digits + 5]


def chebyshev(degree: int) -> System:
    (x,) = variables(1)
    last, current = x.lift(1), x
    for _ in range(degree - 1):
        last, current = current, current * x * 2 - last
    return [current]


def wilkinson(degree: int) -> System:
    (x,) = variables(1)
    return [math.prod((x - k for k in range(1, degree + 1)), start=x.lift(1))]


def mignotte(degree: int) -> System:
    """Two zeros are about 10^-degree apart."""
    (x,) = variables(1)
    return [Polynomial({(degree,): 1}, 1) - (x * 100 - 1) ** 2 * 2]


def some_degree(n: int, random: Random) -> int:
    return random.randint(1, {1: 16, 2: 6, 3: 3}[n])


def nonzero(size: int, random: Random) -> int:
    return random.choice((-1, 1)) * random.randint(1, size)


def dense_polynomial(n: int, degree: int, size: int, random: Random) -> Polynomial:
    return Polynomial({powers: nonzero(size, random) for powers in monomials(n, degree)}, n)


def dense(n: int, random: Random) -> System:
    size = random.choice((1, 9, 10**6, 10**30))
    return [dense_polynomial(n, some_degree(n, random), size, random) for _ in range(n)]


def sparse(n: int, random: Random) -> System:
    def polynomial() -> Polynomial:
        choices = list(monomials(n, 1 + some_degree(n, random)))
        chosen = random.sample(choices, min(len(choices), random.randint(2, 5)))
        return Polynomial({powers: nonzero(9, random) for powers in chosen}, n) + random.randint(-2, 2)

    return [polynomial() for _ in range(n)]


def badly_scaled(n: int, random: Random) -> System:
    """The unknowns are stretched or shrunk by up to 10^12."""
    stretch = [random.randint(-12, 12) for _ in range(n)]

    def scaled(polynomial: Polynomial) -> Polynomial:
        shift = {powers: sum(k * s for k, s in zip(powers, stretch)) for powers in polynomial.terms}
        least = min(shift.values())
        return Polynomial({powers: c * 10 ** (shift[powers] - least) for powers, c in polynomial.terms.items()}, n)

    return [scaled(polynomial) for polynomial in dense(n, random)]


def wild(n: int, random: Random) -> System:
    """Each coefficient has a size of its own, which no scaling evens out."""
    reach = random.choice((4, 12))
    shapes = dense(n, random)
    return [Polynomial({m: nonzero(9, random) * 10 ** random.randint(0, reach) for m in f.terms}, n) for f in shapes]


def far_away(n: int, random: Random) -> System:
    moved = [x - nonzero(10 ** random.randint(1, 7), random) for x in variables(n)]
    return [dense_polynomial(n, min(4, some_degree(n, random)), 9, random).at(moved) for _ in range(n)]


def lines(n: int, random: Random) -> System:
    """Products of small linear forms: many zeros, often on the borders of cells, sometimes multiple."""

    def linear() -> Polynomial:
        return sum((x * random.randint(-2, 2) for x in variables(n)), random.choice(variables(n)) * 4)

    return [product([linear() + random.randint(-4, 4) for _ in range(some_degree(n, random))]) for _ in range(n)]


def singular(n: int, random: Random) -> System:
    """The first equation vanishes to second order at a rational point where the others vanish."""

    def through_origin(order: int) -> Polynomial:
        whole = dense_polynomial(n, max(order, min(5, some_degree(n, random))), 9, random)
        return Polynomial({powers: c for powers, c in whole.terms.items() if sum(powers) >= order}, n)

    first, *others = [through_origin(2)] + [through_origin(1) for _ in range(n - 1)]
    first = sum((other * random.randint(-2, 2) for other in others), first)
    moved = [x * random.randint(1, 4) - random.randint(-3, 3) for x in variables(n)]
    return [polynomial.at(moved) for polynomial in (first, *others)]


def nudged(system: System, random: Random) -> System:
    """Moves the first equation by 10^-3 to 10^-40."""
    first = system[0]
    nudge = dense_polynomial(first.size, first.degree, 3, random)
    return [first * 10 ** random.randint(3, 40) + nudge, *system[1:]]


def at_infinity(n: int, random: Random) -> System:
    """The top forms share a real zero, or all of them vanish along a line."""
    x = variables(n)
    slopes = [random.randint(-2, 2) for _ in x]
    shared = random.random() < 0.3

    def polynomial() -> Polynomial:
        degree = some_degree(n, random)
        lower = dense_polynomial(n, degree - 1, 9, random)
        factors = [y - x[0] * slope for y, slope in zip(x[1:], slopes)][: 1 if shared else n]
        return sum((factor * dense_polynomial(n, degree - 1, 9, random) for factor in factors), lower)

    return [polynomial() for _ in range(n)]
