//! Where a text has two readings, it is refused with both, or read with a note.

use crate::reading::{assert_noted, assert_read, assert_refused, assert_same};

#[test]
fn both_readings_are_shown() {
    assert_refused([
        ("x^1/2 = 3", "`x^(1/2)` or `x/2`"),
        ("let a = 2\nlet b = 3\nx/ab = 1", "`x/(ab)` or `x/a*b`"),
        ("$\\lambda_12x = 1$, $x = 1$", "`_{12}` or `_1 \\cdot 2`"),
        ("ring r = 0, (x), dp; poly f = 2x^2 - 4x + 2;", "`(2x)^2` or `2*x^2`"),
        ("syms x y\nsolve([x^2 -y])", "`2, -y` or `2 - y`"),
        ("x - 1 -- 4", "`+` or the start of a comment"),
        ("g(x) + x = 0", "a function or a factor"),
        ("x(2) = x + 1\nx = 3", "a multiple of `x` or an entry"),
        ("f = x^2 - 1\nf = f + 5", "a new value or be an equation"),
        ("x:y = 2\nx + y = 3", "found `:`"),
        ("[x^2 + y^2 - 0,5]", "a comma inside a number"),
    ]);
}

#[test]
fn brackets_that_group_nothing_may_be_a_function() {
    assert_refused(
        ["x^2 - 3[x] + 2 = 0", "[x]^2 = 4", "x[x] = 4", "x^2 = [2x]", r"x = \left[\frac{x}{2}\right] + 1"]
            .map(|text| (text, "could be the floor")),
    );
    assert_refused([r"x^2 = 3\{x\}", "x^2 = 3{x}"].map(|text| (text, "could be the fractional part")));
    assert_same([
        ("2[x + 1] = [3(x - 1)] + [2x]^2", "2(x + 1) = 3(x - 1) + 4x^2"),
        ("[A][B] = 2, [A] = 1", "A B = 2; A = 1"),
        ("[x^2]", "x^2 = 0"),
        ("F = [x*y]", "x y = 0"),
        ("{x}^{2} = 3{x}", "x^2 = 3x"),
        ("let n = 3\n\\sqrt[n]{x} = 2", "cbrt(x) = 2"),
    ]);
}

#[test]
fn a_root_needs_no_brackets_if_nothing_else_could_be_under_it() {
    assert_same([
        ("sqrt x = x - 2", "sqrt(x) = x - 2"),
        ("sqrt x + cbrt y = 2 sqrt 3, x = y", "sqrt(x) + cbrt(y) = 2 sqrt(3); x = y"),
    ]);
    assert_refused([
        ("sqrt x + 7 = x", "in brackets"),
        ("sqrt x^2 = 2", "in brackets"),
        ("sqrt x/2 = 2", "in brackets"),
        ("sqrt xy = 4, x = y", "`sqrt (xy)` or"),
    ]);
}

#[test]
fn the_square_reading_has_a_note() {
    assert_noted([
        ("x^2 + y^2\n - 1\nx - 2y", "read as the rest of the line before"),
        ("x - y\n-x - 1", "read as a new equation"),
        ("x - y = 0\n-x - 1 = 0", ""),
        ("x^2 = 4; xy = 1", "xy was read as x·y"),
        ("v_xv_y = 1; v_x = v_y", "v_xv_y was read as v_x·v_y"),
        ("x = 2^3^2", "read from the right"),
    ]);
}

#[test]
fn a_list_of_unknowns_decides() {
    assert_read([
        ("vars: px, py\npx = 1; py = 2", "px, py; px - 1; py - 2"),
        ("solve([x - 1, y], [y, x])", "y, x; x - 1; y"),
    ]);
    assert_refused([
        ("solve(x**2 - y**2, x)", "`y` is not among the unknowns listed"),
        ("x = Symbol('x')\nsolve(x**2 - a*x)", "`a` is not among the unknowns listed"),
        ("Solve for x: x^2 = y^2", "`y` is not among the unknowns listed"),
    ]);
}

#[test]
fn what_stands_around_an_equation_does_not_enter_it() {
    assert_refused([
        ("3. x^2 - 5x + 6 = 0", "the equation's number or a factor"),
        ("1.x + y = 2\n2.x - y = 0", "the equation's number or a factor"),
        ("x + y = 5 –(1)\nx - y = 1 –(2)", "the equation's number or a term"),
        ("x + y = 5 [1]\nx - y = 1 [2]", "the equation's number or a factor"),
        ("Solve for x -3x^2 + 12 = 0", "is not a name"),
        ("Find the value of x (x - 1)(x + 2) = 0", "no part of an equation"),
        ("Minimize: x^2 + y^2\nSubject to: x + y = 1", "something else than the zeros"),
        ("Find the slope of x^3 - 3x", "something else than the zeros"),
        ("Solve modulo 7: x^2 = 2", "`modulo` restricts"),
        ("Solve in Z: x^2 = 2", "`Z` restricts"),
        ("f(x) = x + 1\nf^2(x) = 4", "a power, an iterate or a derivative"),
        ("x = 0.333...\n-y + x = 1", "leaves something out"),
        ("x^2 = 2 // 3", "`//`"),
    ]);
    assert_noted([("(3) x + y = 5\n(4) x - y = 1", "read as a factor")]);
}

#[test]
fn an_equation_is_neither_cut_nor_joined_to_the_next() {
    assert_read([
        ("x^2 + y^2\n - 1 = 0\nx = y", "x, y; x^2 + y^2 - 1; x - y"),
        (r"\begin{align} x^2 &= 4 \\ &\quad - 3x \\ y &= 1 \end{align}", "x, y; x^2 + 3*x - 4; y - 1"),
        (r"\begin{cases} x^2 - 4 \\ y = 1 \end{cases}", "x, y; x^2 - 4; y - 1"),
    ]);
    assert_refused([
        ("x + y = 3     -x + 2y = 1", "a new equation may start here"),
        ("x + y = 3\t- x + 2y = 1", "a new equation may start here"),
        ("\\begin{equation}\n(x^2 + y^2)\n(x - 1) = 2\n\\end{equation}", "has no ="),
        ("x^2 + y^2 -\n- 2xy = 4\nx + y = 1", "repeat the minus"),
        ("1- x + y = 4\n2- x - y^2 = 1", "the equation's number or a term"),
        ("$\\Delta x + y = 3$, $x = y$", "or `Δx`"),
    ]);
}
