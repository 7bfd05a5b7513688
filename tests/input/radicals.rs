//! Fractions, roots and absolute values.

use crate::reading::{assert_noted, assert_read, assert_refused, assert_same};

#[test]
fn every_spelling_of_a_root() {
    assert_read([("√(x + 1) = 2|x| - 1/x", "x; x*sqrt(x + 1) - 2*x*abs(x) + 1; x != 0")]);
    assert_same(
        [
            "∛x = √2 x",
            "³√x = x√2",
            "x^(1/3) = xsqrt(2)",
            "root(x, 3) = 2^0.5 x",
            r"\sqrt[3]{x} = \sqrt2x",
            "Solve[Surd[x, 3] == Sqrt[2] x, x]",
            "syms x\nsolve(nthroot(x, 3) == sqrt(2)*x)",
            "x = symbols('x')\nsolve(real_root(x, 3) - sp.sqrt(2)*x)",
        ]
        .map(|text| (text, "cbrt(x) = sqrt(2)*x")),
    );
    assert_same([
        ("√x + 1 = 3", "sqrt(x) = 2"),
        ("2√3(x + 1) = 1", "2*sqrt(3)*(x + 1) = 1"),
        ("x = root(2, 3)", "x = cbrt(2)"),
    ]);
    assert_refused([
        ("√2x = 1", "`√(2 x)` or `(√2) x`"),
        ("√x^2 = 1", "`√(x^…)` or `(√x)^…`"),
        ("√xy = 1, x = y", "`√(xy)` or `√(x)*y`"),
        ("x^-1/2 = 2", "`x^(-1/2)` or `x^(-1)/2`"),
        ("sqrt x + 1 = 2", "in brackets"),
    ]);
}

#[test]
fn a_principal_root_has_a_note() {
    assert_noted([
        ("x = symbols('x')\nsolve(x**Rational(1, 3) + 2)", "in Python it may be complex"),
        ("Solve[x^(1/3) == -2, x]", "in Mathematica it may be complex"),
        ("Solve[CubeRoot[x] == -2, x]", ""),
        ("Solve[x^(1/2) == 2^(1/3), x]", ""),
        ("x^(1/3) = -2", ""),
    ]);
}

#[test]
fn bars_pair_up() {
    assert_same([
        ("||x| - 1| = 2", "abs(abs(x) - 1) = 2"),
        (r"y = x\left|x\right|", "y = x*abs(x)"),
        ("|x||y| = 1", "abs(x)*abs(y) = 1"),
        (r"\left|2\left|x\right| - 1\right| = \lvert x \rvert", "abs(2*abs(x) - 1) = abs(x)"),
    ]);
    assert_refused([
        ("|2|x| - 1| = 1", "open an absolute value or close one"),
        ("x > 1 || x < 0", "two systems"),
    ]);
}

#[test]
fn a_divisor_ends_plainly() {
    assert_same([
        (r"\frac{1}{x}y = 2", "y/x = 2"),
        ("1/(x + 1)*(x - 1) = 2", "(x - 1)/(x + 1) = 2"),
        ("Solve[1/x y == 2 && y == 1, {x, y}]", "y/x = 2; y = 1"),
    ]);
    assert_refused([
        ("1/x(x + 1) = 2", "or only its first factor"),
        ("4x^2/(1 - x)(2 - x) = 50", "or only its first factor"),
        ("1/2x + 1/x = 2", "the product that it starts"),
        (r"\frac{d}{dx}(x^3 - 3x) = 0", "a derivative or a quotient"),
        ("d^2x/dt^2 = x - 1", "a derivative or a quotient"),
    ]);
    assert_noted([("x = symbols('x')\nsolve(simplify((x**2 - 1)/(x - 1)) - 2)", "must still be defined")]);
}

#[test]
fn a_derivative_is_defined_where_its_function_is() {
    assert_read([
        ("diff(1/x + x, x) = 0", "x; x^2 - 1; x != 0"),
        ("diff(x^2 + 1/y, x) = 0, y^2 = y", "x, y; 2*x*y; y^2 - y; y != 0"),
        ("diff(sqrt(x^2 + 1) - x/2, x) = 0", "x; x - 1/2*sqrt(x^2 + 1); sqrt(x^2 + 1) != 0"),
        ("diff(cbrt(x), x) = 3", "x; -3*cbrt(x)^2 + 1/3; cbrt(x) != 0"),
        ("diff(abs(x) + x^2, x) = 3", "x; 2*x^2 - 3*x + abs(x); x != 0"),
    ]);
    assert_same([(
        "L = sqrt(x^2 + y^2) - m(x*y - 1)\ngrad(L) = 0",
        "1 - x*y = 0; x/sqrt(x^2 + y^2) = m*y; y/sqrt(x^2 + y^2) = m*x",
    )]);
}
