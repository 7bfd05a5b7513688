"""Seeded questions in the plain language, each built around one point.

The point is a candidate, and poles, branch points and the edges of conditions pass through it, or a hair
beside it. Whether it is a solution is for the oracle to say.
"""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from random import Random

from polynomials import Polynomial, variables

NAMES = "xyz"
RELATIONS = ("<", "<=", ">", ">=", "!=")


def written(polynomial: Polynomial) -> str:
    text = re.sub(r"x(\d)", lambda name: NAMES[int(name[1]) - 1], str(polynomial)) or "0"
    return re.sub(r"(?<=.)([+-])", r" \1 ", re.sub(r"(?<![\d^])1\*", "", text))


def tidied(text: str) -> str:
    """Without doubled signs, and brackets around a lone name or number."""
    text = re.sub(r"(?<![a-z])\(([xyz]|\d+)\)", r"\1", text)
    return text.replace("+ -", "- ").replace("- -", "+ ")


class Plant:
    """The point has x = a, a + sqrt(d) or a + cbrt(d), and its other coordinates are linear in x."""

    def __init__(self, random: Random, n: int) -> None:
        self.random, self.n, self.pick = random, n, random.choice
        self.unknowns = x, *others = variables(n)
        self.index = 3 if n == 1 and self.chance(0.08) else self.pick((1, 1, 2))
        self.shift, self.radicand = self.pick((0, 0, 1, -1, 2, -3)), self.pick((2, 3, 5, 6, 7))
        self.rational = Fraction(random.randint(-5, 5), self.pick((1, 1, 1, 2, 3)))
        linear = x * self.rational.denominator - self.rational.numerator
        self.ideal = [linear if self.index == 1 else (x - self.shift) ** self.index - self.radicand]
        self.ideal += [y - x * random.randint(-2, 2) - self.small() for y in others]

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def small(self) -> int:
        return self.pick((-3, -2, -1, 1, 1, 2, 3))

    def positive(self) -> int:
        return self.random.randint(1, 4)

    def name(self) -> str:
        return self.pick(NAMES[: self.n])

    def linear(self) -> Polynomial:
        """In one unknown or two. It has nothing to do with the point."""
        first, *rest = self.random.sample(self.unknowns, self.pick((1, min(2, self.n))))
        return sum((x * self.small() for x in rest), first * self.pick((1, 1, 2, -1)) + self.random.randint(-4, 4))

    def vanishing(self, i: int | None = None, curved: float = 0.4) -> Polynomial:
        """It is 0 at the point. Those for different i are independent."""
        i = self.random.randrange(self.n) if i is None else i
        own = self.ideal[i]
        own *= self.linear() if own.degree < 4 - min(self.n, 2) and self.chance(curved / max(1, self.n - 1)) else self.small()
        return own + self.pick(self.ideal[i + 1 :]) * self.small() if i + 1 < self.n and self.chance(0.7) else own

    def zero(self, i: int | None = None, curved: float = 0.4) -> str:
        return written(self.vanishing(i, curved))

    def hair(self) -> str:
        """To be added: nothing, or very little."""
        k = self.pick((3, 9, 17, 17, 30))
        return "" if self.chance(0.6) else self.pick((" + ", " - ")) + self.pick((f"1e-{k}", f"1/10^{k}"))

    def abscissa(self) -> str:
        """The point's x, or a hair from it."""
        if self.index == 1:
            return f"{self.rational}{self.hair()}"
        root = f"{('sqrt', 'cbrt')[self.index - 2]}({self.radicand}){self.hair()}"
        if self.index == 2 and self.chance(0.3):
            places = self.pick((4, 15, 16, 25))
            digits = str(math.isqrt(self.radicand * 100**places) + self.pick((0, 1)))
            root = f"{digits[0]}.{digits[1:]}"
        return f"{self.shift} + {root}" if self.shift else root

    def edge(self) -> str:
        """It is 0 at the point, or a hair from it."""
        return f"x - ({self.abscissa()})" if self.chance(0.3) else self.zero(curved=0.2) + self.hair()

    def other(self) -> str:
        return written(self.linear())

    def either(self) -> str:
        return self.edge() if self.chance(0.6) else self.other()

    def root(self, radicand: str, index: int = 2) -> str:
        spellings = {2: ("sqrt({})",) * 4 + ("({})^(1/2)", "({})^0.5"), 3: ("cbrt({})", "({})^(1/3)")}
        return self.pick(spellings.get(index, (f"({{}})^(1/{index})",))).format(radicand)

    def modulus(self, inner: str) -> str:
        return f"|{inner}|" if "|" not in inner and self.chance(0.5) else f"abs({inner})"

    def equation(self, polynomial: Polynomial) -> str:
        constant = polynomial.terms.get((0,) * self.n, 0) * self.chance(0.7)
        return f"{written(polynomial - constant)} = {-constant}"

    def rest(self, start: int = 1) -> list[str]:
        """Polynomial equations that make the system square."""
        return [self.equation(self.vanishing(i)) for i in range(start, self.n)]

    def through(self, i: int = 0) -> Polynomial:
        """Like `vanishing`, but not 0 at the origin: homogeneous equations would be read as projective."""
        polynomial = self.vanishing(i, 0.8)
        return polynomial if (0,) * self.n in polynomial.terms else polynomial + self.small()

    def condition(self) -> str:
        relation, up, up_again = self.pick(RELATIONS), self.pick(("<", "<=")), self.pick(("<", "<="))
        forms: tuple[Callable[[], str], ...] = (
            lambda: f"{self.edge()} {relation} 0",
            lambda: f"{self.edge()} {relation} 0",
            lambda: f"x {relation} {self.abscissa()}",
            lambda: f"{self.abscissa()} {up} x {up_again} {self.random.randint(0, 9)}",
            lambda: f"{self.positive()} {up.replace('<', '>')} {self.edge()} {up_again.replace('<', '>')} 0",
            lambda: f"{', '.join(NAMES[: self.n])} {relation} 0",
            lambda: f"{self.other()} {relation} {self.name()}^2",
            lambda: f"({self.either()})/({self.either()}) {relation} 0",
            lambda: f"({self.edge()})^2 {relation} 0",
        )
        return self.pick(forms)()

    def conditions(self, *counts: int) -> list[str]:
        return [self.condition() for _ in range(self.pick(counts))]


def conditions(p: Plant) -> list[str]:
    first = p.vanishing(0, 0.9)
    if p.n == 1 and p.chance(0.5):
        first *= p.pick((p.ideal[0], p.linear(), p.linear() * p.linear() + p.small()))
    return [p.equation(first), *p.rest(), *p.conditions(1, 1, 2, 3)]


def fraction(p: Plant) -> str:
    zero, edge, other, c = p.zero(0), p.edge(), p.other(), p.small()
    return p.pick(
        (
            f"({zero})/({edge}) = 0",
            f"({zero})/({edge}) = {other}",
            f"({zero} + {c})/({edge}) = {c}/({edge})",
            f"({zero})*({other})/({zero}) = {p.other()}",
            f"{zero} + 1/({edge}) = 1/({edge})",
            f"({zero} + {c})/({other}) = {c}/({p.other()})",
            f"1/({edge}) + {c}/({other}) = {p.small()}/(({edge})*({other}))",
            f"({zero})^2/({edge}) = 0",
            f"({zero})*({other})*({edge})^-1 = 0",
            f"({edge})^-2 = {p.positive()}*({other})^(-1)",
            f"{p.name()} + {c}/{p.name()} = {p.small()}",
        )
    )


def nested_fraction(p: Plant) -> str:
    zero, edge, other, c = p.zero(0), p.edge(), p.other(), p.small()
    return p.pick(
        (
            f"({zero})/(1 + {c}/({edge})) = 0",
            f"1/(1/({edge})) = {edge} + {zero}",
            f"({zero})/(1 - {c}/({edge} + {c})) = {p.pick((0, c))}",
            f"1/(1 + 1/(1 + 1/({p.either()}))) = {p.pick((other, zero, '1', '1/2'))}",
            f"(({edge})/({other}))^-1 = {p.pick((0, c, p.other()))}",
            f"(({other})/({edge}))^-2 = {zero}",
            f"({zero})/(({other})/({edge})) = 0",
            f"(1/({other}) - 1/({other} + {zero}))/({edge}) = {p.pick((0, c))}",
            f"{zero} + 0/({edge}) = 0",
        )
    )


def square_root(p: Plant) -> str:
    zero, edge, u, a, b = p.zero(0), p.edge(), p.linear(), p.positive(), p.positive()
    sign, other_sign = p.pick((1, -1)), p.pick((1, 1, -1))
    return p.pick(
        (
            f"{p.root(written(u * u + p.vanishing(0)))} = {written(u)}",
            f"{p.root(written(p.vanishing(0) + a * a))} = {written(p.vanishing(curved=0) + sign * a)}",
            f"{p.root(edge)} = {zero}{p.hair()}",
            f"({zero})*{p.root(edge)} = 0",
            f"{zero} + {p.root(edge)} = {p.root(edge)}",
            f"sqrt({edge})^2 = {p.pick((zero, edge))}",
            f"{p.root(written(p.vanishing(0, 0) + a * a))} {'+-'[sign < 0]} {p.root(written(p.vanishing(curved=0) + b * b))}"
            f" = {a + other_sign * sign * b}",
            f"{p.root(edge)} = {p.root(p.either())}",
            f"{p.root(edge)} + {p.root(f'-({p.edge()})')} = {p.pick(('0', zero))}",
            f"{p.root(written(u * u))} = {p.pick((p.other(), written(u), written(u * -1), zero))}",
            f"{p.root(p.other())} = {p.other()}",
        )
    )


def higher_root(p: Plant) -> str:
    zero, edge, c, index = p.zero(0, 0.2), p.edge(), p.pick((-2, -1, 1, 2)), p.pick((3, 3, 4, 4, 5))
    return p.pick(
        (
            f"{p.root(written(p.vanishing(0) + c**index), index)} = {c}",
            f"{p.root(written(p.vanishing(0, 0) + c**index), index)} = {written(p.vanishing(curved=0) + c)}",
            f"{p.root(edge, index)} = {zero}",
            f"({zero})*{p.root(edge, index)} = 0",
            f"({p.either()})^(2/3) = {p.pick((c, zero))}",
            f"({p.either()})^({p.pick(('3/2', '-1/2', '-1/3', '3/4'))}) = {p.pick((c, 8, 0))}",
            f"{p.root(edge, 3)} = {p.root(edge, p.pick((2, 4)))}",
            f"{p.root(p.other(), 3)} + {p.root(p.other(), 3)} = {p.pick((0, c))}",
            f"{p.root(f'({edge})^{index}', index)} = {p.other()}",
        )
    )


def nested_root(p: Plant) -> str:
    zero, edge, other, a, b = p.zero(0, 0.2), p.edge(), p.other(), p.positive(), p.positive()
    inner, sign = p.root(written(p.vanishing(0, 0) + b * b)), p.pick((1, -1))
    return p.pick(
        (
            f"{p.root(f'{written(p.vanishing(curved=0) + a * a - sign * b)} + {inner}')} = {a}",
            f"{p.root(f'{inner} - {b}{p.hair()}')} = {p.pick(('0', zero))}",
            f"{p.root(f'{other} + {p.root(edge)}')} = {a}",
            f"{p.root(f'{a} - {p.root(p.either())}')} = {other}",
            f"{p.root(f'({zero})/({p.either()})')} = {p.pick((0, a, other))}",
            f"{p.root(f'{a}/({edge})')} = {p.pick((b, other))}",
            f"({zero})/{p.root(edge)} = {p.pick((0, a))}",
            f"({zero})/({inner} + {sign * b}) = {p.pick((0, a, 2 * b))}",
            f"{p.root(f'{p.root(edge)} - {a}', 3)} = {p.small()}",
            f"sqrt(x + 2*sqrt(x - 1)) {p.pick('+-')} sqrt(x - 2*sqrt(x - 1)) = {a}{p.hair()}",
        )
    )


SAME = (
    ("sqrt(2)*sqrt(3)", "sqrt(6)"),
    ("sqrt(8)", "2*sqrt(2)"),
    ("sqrt(12)/2", "sqrt(3)"),
    ("sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)"),
    ("sqrt(5 - 2*sqrt(6))", "sqrt(3) - sqrt(2)"),
    ("1/(sqrt(2) - 1)", "sqrt(2) + 1"),
    ("cbrt(2)*cbrt(-4)", "-2"),
    ("4^(1/4)", "sqrt(2)"),
    ("sqrt(9/4)", "1.5"),
    ("abs(1 - sqrt(2))", "sqrt(2) - 1"),
)
"""Pairs of equal constants."""


def surd(p: Plant) -> str:
    (a, b), d, zero = p.random.sample(p.pick(SAME), 2), p.pick((2, 3, 5, 6)), p.zero(0)
    return p.pick(
        (
            f"sqrt({d})*({zero}) = {p.other()}",
            f"x^2 - 2*sqrt({d})*x + {d}{p.hair()} = 0",
            f"({a})*({p.other()}) = {b}",
            f"{zero} + {a} = {b}{p.hair()}",
            f"({a})*x = ({b})*x + {p.pick(('0', '1', zero))}",
            f"(x - ({a}))*({p.other()})/(x - ({b}){p.hair()}) = 0",
            f"(x - ({a}))*(x - ({b}){p.hair()}) = 0",
            f"x = {a}; x {p.pick(('=', *RELATIONS))} {b}{p.hair()}",
            f"(x - ({a}))*sqrt(x - ({b}){p.hair()}) = 0",
            f"sqrt(2)*x^2 + {p.small()}*sqrt(3)*x = {p.small()}*sqrt(6)",
        )
    )


def absolute_value(p: Plant) -> str:
    zero, edge, other, a, bars = p.zero(0), p.edge(), p.other(), p.positive(), p.modulus
    return p.pick(
        (
            f"{bars(edge)} = {zero}{p.hair()}",
            f"{bars(written(p.vanishing(0) + a))} = {written(p.vanishing(curved=0) + p.pick((a, -a)))}",
            f"{bars(other)} = {bars(p.either())}",
            f"{bars(edge)} + {bars(p.either())} = {p.pick((0, a, other))}",
            f"{bars(other)} + {bars(f'{other} - {a}')} = {a}{p.hair()}",
            f"{bars(f'{bars(p.either())} - {a}')} = {p.pick((0, a, p.positive(), other))}",
            f"{bars(edge)} = {p.pick(('', '-'))}({edge})",
            f"{bars(edge)}/({edge}) = {p.pick((1, -1, other))}",
            f"x*{bars(other)} = {p.small()}",
            f"{p.root(bars(edge))} = {zero}",
        )
    )


def square(first: Callable[[Plant], str]) -> Callable[[Plant], list[str]]:
    return lambda p: [first(p), *p.rest(), *p.conditions(0, 0, 0, 0, 1)]


def mixed(p: Plant) -> list[str]:
    kinds = (fraction, square_root, absolute_value)
    second = p.pick(kinds)(p)
    if p.n == 1 or p.chance(0.4):
        return [p.equation(p.vanishing(0, 0.9)), *p.rest(), second.replace(" = ", f" {p.pick(RELATIONS)} ")]
    return [p.pick(kinds)(p), second, *p.rest(2)]


def more_equations(p: Plant) -> list[str]:
    first = p.equation(p.vanishing(0, 0.9))

    def extra() -> str:
        multiple = f"({p.other()})*({first.replace(' = ', ' - ')}) = 0"
        edge = f"{p.edge()} = 0"
        return p.pick((edge, edge, edge, multiple, f"{p.other()} = 0", fraction(p), square_root(p)))

    return [first, *p.rest(), *(extra() for _ in range(p.pick((1, 1, 2)))), *p.conditions(0, 0, 1)]


def fewer_equations(p: Plant) -> list[str]:
    f, g = p.through(0), p.through(1)
    squares = " + ".join(f"({written(generator)})^2" for generator in p.ideal)
    isolated = f"({written(f)})^2 + {p.positive()}*({written(g)})^2"
    first = p.pick(
        (
            p.equation(f),
            f"{isolated}{p.hair()} = 0",
            f"{squares}{p.hair()} = 0",
            f"{isolated} = ({written(f)})^3",
            f"({written(f)})*({isolated}) = 0",
            f"({written(f)})^2{p.hair()} = 0",
            f"{p.modulus(p.zero(0))} + {p.modulus(p.zero(1))}{p.hair()} = 0",
            f"{p.root(p.zero(0))} + {p.root(p.zero(1))} = 0",
            p.pick((fraction, square_root, absolute_value))(p),
        )
    )
    return [first, *[p.equation(p.through(p.n - 1))] * (p.n == 3 and p.chance(0.7)), *p.conditions(0, 0, 0, 0, 1)]


def cut_curves(p: Plant) -> list[str]:
    """A curve, and conditions that leave all of it, an arc, a point or nothing."""
    curve, edge, d = [p.equation(p.through(i)) for i in range(1, p.n)], p.edge(), p.pick((1, 2, 4, 5))
    ball, relation = " + ".join(f"{name}^2" for name in NAMES[: p.n]), p.pick((">", ">=", ">="))
    return p.pick(
        (
            [*curve, *p.conditions(1, 2, 3)],
            [*curve, f"{edge} {relation} 0", f"{p.pick((edge, p.edge()))} <= 0"],
            [f"{ball} = {d}", f"x {relation} sqrt({d}){p.hair()}"],
            [f"{ball} = {2 * d * d}", f"x + y {relation} {2 * d}{p.hair()}"],
            [f"({p.zero(0, 0)})*({p.zero(1, 0)}) = 0", *p.rest(2), f"{p.zero(0, 0)} != 0", p.condition()],
            [f"({edge})*({p.zero(0, 0)}) = 0", f"({edge})*({p.zero(1, 0)}) = 0", *p.rest(2), f"{edge} {p.pick(RELATIONS)} 0"],
            [f"{p.root(edge)} + {p.root(f'-({edge}){p.hair()}')} = {p.zero(0, 0)}", *p.rest(2)],
        )
    )


def inequalities(p: Plant) -> list[str]:
    squares, down = " + ".join(f"({written(generator)})^2" for generator in p.ideal), p.pick(("<", "<=", "<="))
    zeros = [p.vanishing(i, 0) for i in range(p.n)]
    corner = [f"{written(f)} >= 0" for f in zeros] + [f"{written(sum(zeros[1:], zeros[0]))}{p.hair()} {down} 0"]
    relation = p.pick((fraction, square_root, absolute_value))(p).replace(" = ", f" {p.pick(RELATIONS)} ")
    return p.pick((p.conditions(1, 2, 3, 4), [f"{squares}{p.hair()} {down} 0"], corner, [relation]))


FAMILIES: dict[str, tuple[Callable[[Plant], list[str]], tuple[int, ...]]] = {
    "conditions": (conditions, (1, 2, 2, 3)),
    "fractions": (square(fraction), (1, 1, 2, 2, 3)),
    "nested-fractions": (square(nested_fraction), (1, 1, 1, 2, 2, 3)),
    "square-roots": (square(square_root), (1, 1, 1, 2, 2, 3)),
    "higher-roots": (square(higher_root), (1, 1, 2)),
    "nested-roots": (square(nested_root), (1, 1, 2)),
    "surds": (square(surd), (1, 1, 1, 2, 2, 3)),
    "absolute-values": (square(absolute_value), (1, 1, 1, 2, 2, 3)),
    "mixed": (mixed, (1, 2)),
    "more-equations": (more_equations, (1, 2, 2, 3)),
    "fewer-equations": (fewer_equations, (2, 2, 3)),
    "cut-curves": (cut_curves, (2, 2, 3)),
    "inequalities": (inequalities, (1, 1, 2, 2, 3)),
}
"""How each is drawn, and with how many unknowns."""


def family_of(seed: int) -> str:
    return list(FAMILIES)[seed % len(FAMILIES)]


def question(seed: int) -> str:
    (draw, sizes), random = FAMILIES[family_of(seed)], Random(f"question {seed}")
    return tidied("; ".join(draw(Plant(random, random.choice(sizes)))))
