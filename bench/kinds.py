"""Which random system each seed stands for."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

import degenerate
import families
from polynomials import System, msolve_file


@dataclass(frozen=True)
class Kind:
    make: Callable[[int, Random], System]
    sizes: tuple[int, ...] = (1, 2, 2, 3)
    weight: int = 16
    """Lower for the kinds that take long."""


KINDS = {
    "kostlan": Kind(lambda n, random: families.kostlan(n, families.some_degree(n, random), random)),
    "dense": Kind(families.dense),
    "sparse": Kind(families.sparse),
    "badly-scaled": Kind(families.badly_scaled),
    "wild": Kind(families.wild),
    "far-away": Kind(families.far_away),
    "lines": Kind(families.lines),
    "singular": Kind(families.singular, weight=8),
    "near-singular": Kind(lambda n, random: families.nudged(families.singular(n, random), random)),
    "at-infinity": Kind(families.at_infinity, (2, 2, 3)),
    "near-infinity": Kind(lambda n, random: families.nudged(families.at_infinity(n, random), random), (2, 2, 3)),
    "multiple": Kind(degenerate.multiple),
    "fat-point": Kind(degenerate.fat_point, (2, 2, 3)),
    "shared-coordinates": Kind(degenerate.shared_coordinates, (2, 2, 3)),
    "degenerate-infinity": Kind(degenerate.degenerate_infinity, (2, 2, 3)),
    "lagrange": Kind(degenerate.lagrange, (3, 3, 4), 8),
    "unlucky-primes": Kind(degenerate.unlucky_primes, weight=12),
    "common-factor": Kind(degenerate.common_factor, (2,), 6),
    "dependent-linear": Kind(degenerate.dependent_linear, (2, 3, 4), 2),
    "space-curve": Kind(degenerate.space_curve, (3,), 1),
}


@dataclass(frozen=True)
class Sample:
    kind: str
    system: System
    text: str
    """What zerosphere reads: for a fifth of the seeds, the homogenized system."""


def kind_of(seed: int) -> str:
    return Random(f"kind {seed}").choices(list(KINDS), [kind.weight for kind in KINDS.values()])[0]


def sample(seed: int) -> Sample:
    random, name, system = Random(seed), kind_of(seed), System()
    n = random.choice(KINDS[name].sizes)
    while not system or any(polynomial.degree == 0 for polynomial in system):
        system = KINDS[name].make(n, random)
    return Sample(name, system, msolve_file(system if seed % 5 else [f.homogenized() for f in system]))
