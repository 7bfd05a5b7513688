#!/usr/bin/env python3
"""Compares the reader with real SymPy and real Singular, on generated straight-line scripts.

Each script is run by its own language, and read by the command. The outcome is `same` if both give the
same polynomials, `refused` if the command refuses the script, and `MISREAD` otherwise, which makes the
exit status 1. A script that its own language rejects is replaced by another.
"""

import argparse
import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import programs
import sympy

System = list[sympy.Expr]


class Generator:
    """Statements over numbers a and b, polynomials f, g and h, and a list of equations."""

    power = ""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.atoms = ["x", "y"]

    def pick(self, *choices: str) -> str:
        return self.rng.choice(choices)

    def digit(self) -> str:
        return str(self.rng.randint(1, 5))

    def special(self, depth: int) -> str:
        """An operand that only this language has."""
        raise NotImplementedError

    def expression(self, depth: int = 2) -> str:
        """Operands and signs in a row, so that the language's own precedence decides."""
        text = self.pick("", "", "", "-") + self.operand(depth)
        for _ in range(self.rng.randint(0, 2)):
            text += self.pick(" + ", " - ", "*", " * ", "-", "*-") + self.operand(depth)
        return text

    def operand(self, depth: int) -> str:
        roll = self.rng.random()
        if roll < 0.15:
            return self.special(depth)
        text = f"({self.expression(depth - 1)})" if roll < 0.3 and depth > 0 else self.pick(*self.atoms, "x", "y", self.digit())
        return text + self.pick("", "", "", "", "", "", self.power + "2", "/" + self.pick("2", "4"))

    def assigned(self, *names: str) -> str:
        name = self.pick(*names)
        self.atoms.append(name)
        return name


class SymPy(Generator):
    power = "**"

    def special(self, depth: int) -> str:
        inner = self.expression(depth - 1) if depth > 0 else "x"
        a, b = self.digit(), self.digit()
        if self.rng.random() < 0.04:
            return self.pick(f"{a}//{b}", f"{a} % {b}", f"({a}^{b})", "E", f"{a}j", f"Integer({a}/2)", f"abs({a})")
        return self.pick(
            f"Rational({a}, {b})", f"S({a})/{b}", "S.Half", f"diff({inner}, {self.pick('x', 'y', 'x, 2', 'x, y')})",
            f"(x + {inner}).subs({self.pick('x', 'y')}, {self.pick(a, 'y', 'x + 1')})", f"expand({inner})", f"x**{self.pick('1', '2')}**2",
            f"(y + {inner}).subs({{x: {a}, y: {self.pick(b, b, b, 'x')}}})", f"pow({inner}, 2)", f"{a}.5", f"(x*y + {inner}).diff(y)",
        )  # fmt: skip

    def statement(self) -> str:
        e, other, known = self.expression(), self.expression(), self.pick(*self.atoms[2:], "a")
        index = self.pick("0", "1")
        choices: list[tuple[int, Callable[[], str]]] = [
            (12, lambda: f"{self.assigned('f', 'g', 'h')} = {e}"),
            (5, lambda: f"{self.assigned('a', 'b')} = {self.pick('', '-')}{self.digit()}"),
            (6, lambda: f"{known} {self.pick('+=', '-=', '*=')} {e}"),
            (2, lambda: f"{self.assigned('f')}, {self.assigned('g')} = {e}, {other}"),
            (2, lambda: f"{self.assigned('g')} = {self.assigned('h')} = {e}"),
            (3, lambda: f"eqs[{index}] {self.pick('=', '=', '+=')} {e}"),
            (3, lambda: f"eqs = [{e}]\n" + self.pick(f"eqs.append({other})", f"eqs += [{other}]", f"eqs = [{other}] + eqs", f"eqs.extend([{other}])")),
            (3, lambda: f"def u(x, k={known}):\n    w = {e}\n    w += k\n    return w*a\na = {self.digit()}\n{self.assigned('h')} = u({other})"),
            (2, lambda: f"v = lambda y, x: {e}\n{self.assigned('g')} = v({other}, {self.digit()})"),
            (3, lambda: self.pick(f"print({e})", f"# {known} = {other}", f'"""\n{known} = {other}\n"""', e.lstrip("-"), f"solve({e}, x)")),
            (2, lambda: f"{known} = {e} \\\n    + {other}; {self.assigned('b')} = 2  # + 1"),
            (1, lambda: self.pick(
                f"for k in range(2):\n    {known} = {known} + k", f"if a == 1:\n    {known} = {e}", "eqs.reverse()", f"same = eqs\nsame[0] = {e}",
                f"{known} = {e}\n- {other}", f"eqs.insert(0, {e})\neqs.pop()", "for k in range(2):\n    print(k)",
            )),
        ]  # fmt: skip
        return self.rng.choices([make for _, make in choices], [weight for weight, _ in choices])[0]()

    def script(self) -> str:
        lines = ["from sympy import *", "x, y = symbols('x y')", "a = 1", f"eqs = [{self.expression()}, {self.expression()}]"]
        lines += [self.statement() for _ in range(self.rng.randint(1, 6))]
        system = self.pick("eqs", f"[{self.expression()}, Eq({self.atoms[-1]}, {self.expression()})]", f"(eqs[1], {self.atoms[-1]})")
        call = f"solve({system}, {self.pick('[x, y]', 'x, y', '(x, y), dict=True')})"
        return "\n".join([*lines, self.pick(call, f"print({call})", f"result = len({call})")])

    @staticmethod
    def run(script: str) -> System | None:
        calls: list[System] = []

        def solve(system: object, *_: object, **__: object) -> list[object]:
            entries = system if isinstance(system, list | tuple) else [system]
            calls.append([each.lhs - each.rhs if isinstance(each, sympy.Eq) else sympy.sympify(each) for each in entries])
            return []

        try:
            exec(script.split("\n", 1)[1], {**vars(sympy), "solve": solve, "print": lambda *_: None})
            return [sympy.expand(sympy.nsimplify(each, rational=True)) for each in calls[-1]]
        except (TypeError, NameError, AttributeError, ValueError, SyntaxError, IndexError):
            return None


class Singular(Generator):
    power = "^"

    def special(self, depth: int) -> str:
        inner = self.expression(depth - 1) if depth > 0 else "x"
        a, b = self.digit(), self.digit()
        if self.rng.random() < 0.08:
            return self.pick(f"{a}x^2", "xy^2", f"{a} / {b}", f"{a} div {b}", f"({inner})/x", f"x{a}y^2")
        return self.pick(
            f"{a}x", f"x{a}", f"{a}x{b}y", f"{a}/{b}", f"{a}/{b}xy2", "x2^2", "y^2^3", f"{a}/{b}^2", f"x/{a}/{b}", f"y2/{a}",
            f"diff(x + {inner}, {self.pick('x', 'y')})", f"subst(y + {inner}, x, {self.pick(a, 'y')})",
        )  # fmt: skip

    def statement(self) -> str:
        e, other = self.expression(), self.expression()
        return self.pick(
            f"{self.pick('f', 'g')} = {e};", f"{self.pick('f', 'g')} = {e}\n  - {other};", f"a = {self.digit()};", f"I[{self.pick('1', '2')}] = {e};",
            f"I = {e};\nI = I, {other};", f"I = {e}, {other};", f"// f = {e};", f"f = {e} /* + 1 */;", f"f, g = {e}, {other};", f"print({e});",
            self.pick(f"if (a == 1) {{ f = {e}; }}", "a++;", f"g = {e};", f"g = {e};"),
        )  # fmt: skip

    def script(self) -> str:
        lines = ["ring r = 0, (x, y), dp;", "int a = 1;", f"poly f = {self.expression()};", f"poly g = {self.expression()};"]
        self.atoms += ["a", "f", "g", "I[1]"]
        lines += ["ideal I = f, g;", *(self.statement() for _ in range(self.rng.randint(1, 5)))]
        return "\n".join([*lines, self.pick("ideal J = I;", f"ideal J = I[2], {self.expression()};", "ideal J = f, g;")])

    @staticmethod
    def run(script: str) -> System | None:
        ending = '\nshort = 0; "system:" + string(J); quit;'
        out = subprocess.run(["Singular", "-q", "--no-rc"], input=script + ending, capture_output=True, text=True, timeout=60).stdout
        found = re.search("system:(.*)", out)
        return [sympy.sympify(each) for each in found[1].split(",")] if found and "?" not in out and "overflow" not in out else None


def read(command: Path, script: str) -> System | str:
    """The system as the command prints it, or its error."""
    done = subprocess.run([command, "count", "-", "--timeout", "0.001"], input=script, capture_output=True, text=True)
    if done.returncode == 2:
        return done.stderr.splitlines()[0]
    lines = done.stdout.split("\n\n")[0].splitlines()
    return [sympy.sympify(line.removesuffix(" = 0")) for line in lines if line.startswith("  ")]


def cases(language: type[SymPy] | type[Singular], seed: int) -> Iterator[tuple[str, System]]:
    """Scripts that run, and whose system the command prints without cutting it."""
    rng = random.Random(seed)
    while True:
        script = language(rng).script()
        system = language.run(script)
        if system and all(isinstance(each, sympy.Expr) and each != 0 and len(str(each)) < 180 for each in system):
            yield script, system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, help="the command to compare (a fresh release build)")
    parser.add_argument("--sympy", type=int, default=2000, help="number of SymPy scripts")
    parser.add_argument("--singular", type=int, default=500, help="number of Singular scripts")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    command = programs.zerosphere(options.bin)
    if options.singular and not shutil.which("Singular"):
        sys.exit("Singular is missing: apt install singular")
    failed = False
    for language, number in ((SymPy, options.sympy), (Singular, options.singular)):
        outcomes, reasons = Counter[str](), Counter[str]()
        for _, (script, system) in zip(range(number), cases(language, options.seed)):
            got = read(command, script)
            if isinstance(got, str):
                outcomes["refused"] += 1
                reasons[re.sub(r"`[^`]*`|\d+", "…", got.rpartition(" (line")[0])] += 1
            elif len(got) == len(system) and all(sympy.expand(a - b) == 0 for a, b in zip(got, system)):
                outcomes["same"] += 1
            else:
                outcomes["MISREAD"] += 1
                print(f"{script}\n  is {system}\n  read as {got}\n", flush=True)
        print(f"{language.__name__}: " + ", ".join(f"{outcomes[kind]} {kind}" for kind in ("same", "refused", "MISREAD")))
        print(*(f"  {count} {reason}" for reason, count in reasons.most_common()), sep="\n", flush=True)
        failed |= outcomes["MISREAD"] > 0
    sys.exit(failed)


if __name__ == "__main__":
    main()
