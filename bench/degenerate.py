"""Seeded random systems that need exact algebra."""

import math
from random import Random

from families import dense_polynomial, nonzero
from polynomials import Polynomial, System, monomials, product, variables

PRIMES = [p for p in range(2**28 - 1, 2**28 - 1000, -2) if all(pow(base, p - 1, p) == 1 for base in (2, 3, 5, 7))]
"""The largest below 2^28, which the solver's modular arithmetic takes first."""


def small(n: int, degree: int, random: Random) -> Polynomial:
    """Of degree 1 to `degree`."""
    return dense_polynomial(n, random.randint(1, degree), 4, random)


def mixed(system: System, random: Random) -> System:
    """Other generators of the same ideal."""
    system = sorted(system, key=lambda polynomial: polynomial.degree)
    return [sum((g * random.randint(-2, 2) for g in system[:i]), f) for i, f in enumerate(system)]


def moved(system: System, random: Random) -> System:
    """After an invertible affine change of the unknowns, which is often just a shift."""
    x, reach = variables(system[0].size), random.choice((0, 1, 2))
    new = [sum((z * random.randint(-reach, reach) for z in x[:i]), y * random.randint(1, 3)) for i, y in enumerate(x)]
    new = [y + random.randint(-2, 2) for y in random.sample(new, len(new))]
    return [polynomial.at(new) for polynomial in system]


def multiple(n: int, random: Random) -> System:
    """Powers of hypersurfaces, whose crossings are multiple and mostly irrational."""

    def polynomial(i: int) -> Polynomial:
        power = small(n, {1: 4, 2: 2, 3: 2 - bool(i)}[n], random) ** random.randint(1, {1: 5, 2: 3 - i, 3: 2}[n])
        return power * small(n, 1, random) if i == 0 or n < 3 and random.random() < 0.5 else power

    return mixed([polynomial(i) for i in range(n)], random)


def fat_point(n: int, random: Random) -> System:
    """The Jacobian has corank 2 or more at a point, so that the point lies on no smooth curve."""

    def polynomial(order: int) -> Polynomial:
        choices = [m for m in monomials(n, order + random.randint(0, 1)) if sum(m) >= order]
        return Polynomial({m: nonzero(4, random) for m in random.sample(choices, random.randint(n, len(choices)))}, n)

    orders = [random.randint(2, 3), random.randint(2, 3)] if n == 2 else [2, 2, random.choice((1, 1, 2))]
    return moved(mixed([polynomial(order) for order in orders], random), random)


def shared_coordinates(n: int, random: Random) -> System:
    """A grid or a tower, so that no unknown separates the solutions, and often no small combination."""
    x = variables(n)

    def factor(i: int) -> Polynomial:
        shift = random.choice(x[:i]) * random.randint(-1, 1) if i and random.random() < 0.4 else 0
        return random.choice((x[i], x[i], x[i] * 2, x[i] * x[i])) - random.randint(-2, 3) + shift

    return mixed([product([factor(i) for _ in range(random.randint(1, 5 - n))]) for i in range(n)], random)


def degenerate_infinity(n: int, random: Random) -> System:
    """The top forms share a factor: a multiple one, or one with few real zeros."""
    x = variables(n)
    line = sum((y * random.randint(-2, 2) for y in x[1:]), x[0])
    top = random.choice((line, line * line, x[0] * x[1], x[0] ** 2 + x[1] ** 2, sum((y * y for y in x), line * 0)))

    def polynomial() -> Polynomial:
        leading = top * (small(n, 4 - n, random) if random.random() < 0.5 else nonzero(3, random))
        return leading + small(n, max(1, leading.degree - 1), random)

    return [polynomial() for _ in range(n)]


def lagrange(n: int, random: Random) -> System:
    """The critical points of a function under one constraint. The last unknown is the multiplier."""
    *x, multiplier = variables(n)

    def function(degree: int) -> Polynomial:
        choices = [(*m, 0) for m in monomials(n - 1, degree) if any(m)]
        chosen = random.sample(choices, random.randint(2, min(4, len(choices))))
        return Polynomial({m: nonzero(3, random) for m in chosen}, n)

    sphere = sum((y * y * random.choice((1, 1, 2)) for y in x), multiplier * 0)
    objective = function(random.randint(2, 3))
    constraint = random.choice((sphere, sphere, sphere + function(2), function(2))) - random.choice((0, 1, 1, 2, 3, 4))
    return [(objective - multiplier * constraint).derivative(j) for j in range(n)]


def unlucky_primes(n: int, random: Random) -> System:
    """Modulo many of the solver's primes, terms vanish, zeros merge, or the equations become dependent."""
    unlucky = math.prod(PRIMES[random.choice((0, 0, 1, 2)) :][: random.choice((1, 2, 3, 6, 12))])
    degree = {1: 5, 2: 2, 3: 2}[n]
    system = [small(n, degree if i < 2 else 1, random) for i in range(n)]
    first, style = system[0], random.randrange(4)
    if style == 0:
        system = [Polynomial({m: c * random.choice((1, unlucky)) for m, c in f.terms.items()}, n) for f in system]
    elif style == 1:
        system[0] = first * (first + unlucky)
    elif style == 2:
        system[0] = first * unlucky + system[-1] * (n > 1) + random.randint(0, 1)
    else:
        system[0] = first + random.choice(variables(n)) ** (first.degree + 1) * unlucky
    # A double zero keeps subdivision from answering alone.
    system[-1] *= small(n, 1, random) ** 2
    return system


def common_factor(n: int, random: Random) -> System:
    """Two unknowns. The factor has no real point, finitely many, or infinitely many."""
    x, y = variables(n)
    none = (x * x + y * y + 1, x * x + 2, (x * y - 1) ** 2 + x * x)
    few = (x * x + y * y, x * x + y**4, (x * x - 2) ** 2 + y * y, small(n, 2, random) ** 2 + small(n, 1, random) ** 2)
    many = (small(n, 3, random), x, y * y - x**3, y * y - x * x * (x - 1), (x * x + y * y) * 10**6 - 1)
    factor = random.choice(random.choice((none, few, few, many)))
    factor **= random.choice((1, 1, 2)) if factor.degree < 3 else 1
    cofactors = [random.choice((small(n, 2, random), small(n, 2, random), x - y, y * y, x.lift(1))) for _ in range(2)]
    return moved([factor * cofactor for cofactor in cofactors], random)


def dependent_linear(n: int, random: Random) -> System:
    """With no solution, or infinitely many."""
    basis = [dense_polynomial(n, 1, random.choice((3, 10**12)), random) for _ in range(random.randint(1, n - 1))]
    others = [sum((f * nonzero(3, random) for f in basis[1:]), basis[0] * nonzero(3, random)) for _ in range(n - len(basis))]
    return [*basis, others[0] + random.randint(0, 1), *others[1:]]


def space_curve(n: int, random: Random) -> System:
    """Three unknowns. The equations vanish on a curve, which may have few real points, and often elsewhere too."""
    x, y, z = variables(n)
    f = random.choice((small(n, 2, random), x * x + y * y + z * z + random.randint(-2, 1), x * x + y * y, x * y - 1))
    g = random.choice((small(n, 1, random), z, z - x * x))

    def cofactor() -> Polynomial | int:
        return random.choice((small(n, 1, random), nonzero(3, random)))

    return moved([f * cofactor() + g * cofactor() for _ in range(n)], random)
