"""Reads a JSON list of {name, vars, polys}, whose polynomials may have brackets, fractions and decimals."""

import json
import re
from pathlib import Path

import sympy

from polynomials import Polynomial, System


def expanded(text: str, names: list[str]) -> Polynomial:
    """With exact decimals, and cleared of denominators. SymPy evaluates the text, so it must be trusted."""
    symbols = sympy.symbols(f"x:{len(names)}")
    # Renamed, as an unknown may be called `lambda` or `E`.
    renamed = re.sub(r"(?<![\w.])[^\W\d]\w*", lambda name: f"x{names.index(name[0])}", text)
    _, whole = sympy.Poly(sympy.sympify(renamed, rational=True), *symbols, domain="QQ").clear_denoms()
    return Polynomial.of({powers: int(c) for powers, c in whole.terms()}, len(names))


def read(file: Path, least_unknowns: int) -> list[tuple[str, System]]:
    cases = [case for case in json.loads(file.read_text()) if len(case["vars"]) >= least_unknowns]
    return [(case["name"], [expanded(text, case["vars"]) for text in case["polys"]]) for case in cases]
