#!/usr/bin/env python3
"""Measures the time and memory in which costly input is read or refused, as a Markdown table.

The exit status is 1 if any input crashes the command, or takes over 1 s of CPU time or 200 MB.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import programs

FULL = (4 << 20) - 100_000


def filled(piece: str) -> str:
    return piece * (FULL // len(piece.encode()))


def inputs() -> Iterator[tuple[str, str]]:
    """Most are refused in the end. `link` counts none, so only reading is measured."""
    yield "too long", "x+" * (10 << 20)
    yield "short terms", filled("x+") + "y^2"
    yield "short terms in lists", "[[[[[[x\n+y,\n" + filled("x+") + "y^2]]]]]]\n+z;\n+w^2"
    yield "signed lines", filled("+x\n") + "- y^2\n- z*w"
    yield "brackets", filled("(")
    yield "closed brackets", "(" * (FULL // 2) + "x" + ")" * (FULL // 2)
    yield "many brackets", filled("(x)+") + "y^2"
    yield "many braces", filled("{2}+") + "y^2"
    yield "separators", filled(",")
    yield "list of names", filled("a,\n")
    yield "lines of words", filled("solutions zeros\n")
    yield "lines of names", filled("equationx+\n") + "y^2"
    yield "closing phrases", filled("x,") + "x in R"
    yield "vectors", "[" + filled("x+") + "y, y] = [x, y^2] = [x, z]"
    yield "tower", filled("9^") + "9"
    yield "long name", filled("é")
    yield "long numbers", filled("7" * 19_999 + "/" + "3" * 9_000 + "1*x+") + "y^2"
    yield "long decimals", filled("1e-19999+") + "x*y"
    yield "many denominators", "+".join(f"x/{k}" for k in range(1, 400_000)) + "+y^2"
    yield "long powers", filled("3^40000*0+") + "x*y+1"
    yield "many factors", filled("(x+1)")
    yield "large coefficients", "(123456789x^2+987654321x/7+1/3)^1000; y; y"
    yield "many terms", "(a+b+c+d+e+f+1)^40; a; b; c; d; e"
    yield "wide product", "(a+b+c+d+e+f+g+h+i+j+k+l)^6*(a-b+c-d+e-f+g-h+i-j+k-l+1)^6"
    yield "repeated powers", filled("(x+y+1)^150-") + "z*w"
    yield "repeated binomials", filled("(3x+7)^2000-") + "z*w"
    yield "doubling values", "let a0 = x+3\n" + "".join(f"let a{k + 1} = a{k}*a{k}\n" for k in range(60)) + "a60"
    yield "large value reused", "let a = (x+y+1)^150\n" + filled("a-a+") + "z*w"
    yield "large equation reused", "f := " + filled("x+") + "1\n" + "f\n" * 900
    script = "x, y = symbols('x y')\n"
    yield "doubling calls", "f0(x) = x+1\n" + "".join(f"f{k + 1}(x) = f{k}(f{k}(x))\n" for k in range(60)) + "f60(x) = y^2"
    yield "recursive calls", script + "f = lambda x: f(x) + f(x)\nsolve(f(x))"
    yield "doubling lists", script + "a = [x]\n" + "a = a + a\n" * 900 + "solve(a)"
    yield "repeated derivatives", script + "f = (x*y + 1)**9*(x - y)**9\n" + "f = diff(f*f, x)\n" * 900 + "solve(f)"
    yield "late binding", "".join(f"a{k} = a{k + 1} + a{k + 1};\n" for k in range(900)) + "Solve[a0 == 0]"
    yield "many calls", filled("x(x+1)+") + "y^2"
    yield "unknown calls", script + filled("sin(x)+") + "y^2"
    yield "strings", script + "s = '" + filled("x+") + "1'\nsolve([" + "s, " * 900 + "s])"
    yield "nested brackets over lines", "[" * 1000 + filled("x\n+") + "y" + "]" * 1000
    yield "columns", "\\quad " + filled("x & ") + "y^2"
    yield "many segments", filled("ab$")
    yield "members", script + "solve(x" + filled(".a") + ")"
    yield "primes", "x" + filled("'") + " = y^2 + z"
    yield "many names", "+".join(f"a{k}" for k in range(990)) + filled("+a989")
    yield "joined letters", "x+y+" + filled("xy+") + "z^2"
    names = (f"{k:032b}".replace("0", "a").replace("1", "b") for k in range(990))
    yield "joined names", "let a = 1; let b = 1; let aa = 1\nx+" + "\n+".join(names) + "+xy*z"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, help="the command to measure (a fresh release build)")
    command = programs.zerosphere(parser.parse_args().bin)
    time = shutil.which("gtime") or shutil.which("time") or sys.exit("GNU time is missing: apt install time")
    failed = False
    print("| input | CPU time | memory | outcome |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "input")
        for name, text in inputs():
            source.write_bytes(text.encode())
            done = subprocess.run([time, "-f", "%U %S %M", command, "link", source], capture_output=True, text=True)
            lines = done.stderr.splitlines()
            user, system, kilobytes = map(float, lines[-1].split())
            failed |= done.returncode not in (0, 2) or user + system > 1 or kilobytes > 200 << 10
            outcome = lines[0][7:80] if done.returncode else "read"
            print(f"| {name} | {user + system:.2f} s | {kilobytes / 1024:.0f} MB | {outcome} |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
