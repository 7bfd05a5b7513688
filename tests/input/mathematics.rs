//! Functions, derivatives, TeX and prose.

use crate::reading::{assert_noted, assert_read, assert_refused};

#[test]
fn functions_take_any_arguments() {
    assert_read([
        ("f(x) = x^2 - 1\ny = f(2)\nx = y", "x, y; y - 3; x - y"),
        ("f(x) = x^2 - 2\nf(f(x)) = x", "x; x^4 - 4*x^2 - x + 2"),
        ("f(x, y) = x^2 - y\nf(y, x) = 0, 2f(2x, y)^2 = 0", "x, y; y^2 - x; 32*x^4 - 16*x^2*y + 2*y^2"),
        ("let a = 3\na(x + 1)^2 = x^a(x - 1)", "x; -x^4 + x^3 + 3*x^2 + 6*x + 3"),
    ]);
}

#[test]
fn derivatives() {
    assert_read([
        ("f(x) = x^3 - 3x\nf'(x) = f''(2)", "x; 3*x^2 - 15"),
        ("f = x^3 + y^3 - 3xy\ngrad(f) = 0", "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x"),
        ("f(x, y) = x^2 + y \\\\ \\nabla f(x, y) = 0", "x, y; 2*x; 1"),
        (
            "f(x, y) = xy\ng(x, y) = x^2 + y^2\ngrad(f) = λ grad(g)\ng(x, y) = 1",
            "x, y, λ; -2*x*λ + y; -2*y*λ + x; x^2 + y^2 - 1",
        ),
        ("diff((x^2 + 1)^3/2, x, 2) = diff(x, x, 2)", "x; 15*x^4 + 18*x^2 + 3"),
        ("R = QQ[x]\nideal(diff(x, x^3))", "x; 3*x^2"),
        ("Solve[D[x^4 y, {x, 2}] == 1 && D[x y, y] == 2, {x, y}]", "x, y; 12*x^2*y - 1; x - 2"),
    ]);
    assert_refused([
        ("x + y = 1\ndiff(y^2, x) = 4", "what this derivative depends on"),
        ("dy/dx = x - y", "only rates of change in t"),
    ]);
}

#[test]
fn rates_of_change_ask_for_the_equilibria() {
    assert_read([
        ("x' = x - xy\ny′ = xy - 2y", "x, y; -x*y + x; x*y - 2*y"),
        ("dx/dt = y\ndy/dt = y - 1", "x, y; y; y - 1"),
        ("\\frac{\\mathrm{d}x}{\\mathrm{d}t} = x^2 - 1 \\\\ \\dot y = x - y", "x, y; x^2 - 1; x - y"),
        ("let dt = 2\ndx/dt = 1", "dx; 1/2*dx - 1"),
    ]);
    assert_noted([("x' = x - 1", "the solutions are the equilibria")]);
    assert_refused([
        ("x' = x - t", "without the time"),
        ("x^2 + x'^2 = 1", "is a rate of change"),
        ("y = x^2\ny' = 4", "a rate of change or a slope"),
    ]);
}

#[test]
fn tex() {
    assert_read([
        ("$x^2 = 4$\n$\\lambda_1x = 2$", "lambda_1, x; x^2 - 4; lambda_1*x - 2"),
        ("\\begin{cases} v_xv_y = 1 \\\\ v_x = 2 \\end{cases}", "v_x, v_y; v_x*v_y - 1; v_x - 2"),
        (
            "$x_{\\text{max}} = \\mu2x_\\alpha, \\mu = 1, x_\\alpha = 2$",
            "mu, x_alpha, x_max; -2*mu*x_alpha + x_max; mu - 1; x_alpha - 2",
        ),
        ("\\begin{align} x^2 + y^2 &= 1 & -x &= y \\end{align}", "x, y; x^2 + y^2 - 1; -x - y"),
        ("\\begin{array}{rcrcl} x &+& y &=& 1 \\\\ x & & &=& 2 \\end{array}", "x, y; x + y - 1; x - 2"),
        ("\\begin{pmatrix} x & y - 1 \\end{pmatrix} = 0", "x, y; x; y - 1"),
        ("\\begin{pmatrix} x \\\\ -y + 1 \\end{pmatrix} = 0", "x, y; x; -y + 1"),
    ]);
}

#[test]
fn prose_before_the_mathematics() {
    assert_read([
        (
            "Solve for $v,u$: \\begin{align} u + v &= 2 \\\\ u &= 1 \\\\ \\end{align}",
            "v, u; v + u - 2; u - 1",
        ),
        (
            "Find all real $x$ and $y$ such that $x^2 = y$ and $\\displaystyle \\frac{x}{2} = y$.",
            "x, y; x^2 - y; 1/2*x - y",
        ),
        ("I need help with my homework.\nx^2 = 4\nHow many solutions are there?", "x; x^2 - 4"),
        ("Solve for x: x^2 = a, a = 4", "x; x^2 - 4"),
    ]);
    assert_noted([("Löse das Gleichungssystem\nx = 1", "`Löse das Gleichungssystem` was read as prose")]);
    assert_refused([
        ("Find the critical points of\nf(x, y) = x^2 - y^2", "something else than the zeros"),
        ("x^2 + y^2 = 1\nand y is twice x", "a word or an unknown"),
    ]);
}

#[test]
fn remarks_and_numbers_after_the_mathematics() {
    assert_read([
        ("x^2 = y\nx = 1\nFind the points of intersection.", "x, y; x^2 - y; x - 1"),
        ("x^2 = y\nx = 1\nThanks", "x, y; x^2 - y; x - 1"),
        ("x^2 = y\nx = 1\n[5 marks]", "x, y; x^2 - y; x - 1"),
        ("Problem 3\nx^2 = y\nx = 1", "x, y; x^2 - y; x - 1"),
        ("Solve $$x^2 = y$$ $$x = 1$$ where $x$ and $y$ are real numbers.", "x, y; x^2 - y; x - 1"),
        ("$x^2 = y$, $x = 1$, $(x, y) \\in \\mathbb{R}^2$", "x, y; x^2 - y; x - 1"),
        ("$$x^2 = y \\qquad (1)$$\n$$x = 1 \\qquad (2)$$", "x, y; x^2 - y; x - 1"),
        ("1. \\( x^2 = y \\)\n2. \\( x = 1 \\)", "x, y; x^2 - y; x - 1"),
        ("\\begin{cases} x^2 = y & (1) \\\\ x = 1 & (2) \\end{cases}", "x, y; x^2 - y; x - 1"),
        ("Let a = 1 and b = 2.\nx^b = y\nx = a", "x, y; x^2 - y; x - 1"),
        ("x^2 = y with x = 1", "x, y; x^2 - y; x - 1"),
        ("vars: x, y, z, w\nx = 1; y = 2; z = 3\nxyzw", "x, y, z, w; x - 1; y - 2; z - 3; x*y*z*w"),
    ]);
    assert_refused([
        ("$$x^2 + y^2 = 4$$ $x$", "`x` has no ="),
        ("Solve the following when k is 3:\nx^2 = k\nx + k = 2", "these words give a value"),
        ("$x^2 = y$, $x = 1$. Find real $x$ where $x$ is $y$.", "these words give a value"),
        ("- x + y = 5\n- xy = 6", "minus sign or the bullet"),
        ("x^{(1)} + x^{(2)} = 2", "`x^1` or `x_1`"),
    ]);
}

#[test]
fn partial_derivatives() {
    assert_read([
        ("f = x^3 + y^3 - 3xy\n∂f/∂x = 0\n∂f/∂y = 0", "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x"),
        (
            "f(x, y) = x^3 + y^3 - 3xy\n\\frac{\\partial f}{\\partial x} = 0 \\\\ \\frac{\\partial f}{\\partial y} = 0",
            "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x",
        ),
        ("f_x = 3x^2 - 3y = 0\nf_y = 3y^2 - 3x = 0", "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x"),
        ("y = x^3 - 3x\ndy/dx = 0", "x; 3*x^2 - 3"),
        ("ẋ = y\nẏ = x - 1", "x, y; y; x - 1"),
    ]);
    assert_noted([("y = x^3 - 3x\ndy/dx = 0", "")]);
    assert_refused([
        ("∂f/∂x = x - 1", "defined functions"),
        ("∂x = 1", "cannot be an unknown"),
        ("∂ + x = 1", "`∂`"),
    ]);
}

#[test]
fn only_the_equations_of_a_question_are_taken() {
    assert_read([
        ("Example\nx^2 = y\nx = 1", "x, y; x^2 - y; x - 1"),
        ("Katsura\n=======\nx^2 - y\nx - 1", "x, y; x^2 - y; x - 1"),
        ("Solve\nx^2 = y\nx = 1", "x, y; x^2 - y; x - 1"),
        ("If $x^2 = y$ and $x = 1$, find $x$ and $y$.", "x, y; x^2 - y; x - 1"),
        ("If x^2 = y and x = 1, find x and y.", "x, y; x^2 - y; x - 1"),
        ("Let $x$ and $y$ satisfy $x^2 = y$ and $x = 1$.", "x, y; x^2 - y; x - 1"),
        ("Let $x^2 = y$ and $x = 1$.", "x, y; x^2 - y; x - 1"),
        ("radius", "radius; radius"),
        ("- $x^2 = y$\n- $x = 1$", "x, y; x^2 - y; x - 1"),
        ("$$x^2 = y \\tag1$$ $$x = 1 \\tag 2$$", "x, y; x^2 - y; x - 1"),
        (
            "\\frac{\\partial L}{\\partial x} = x^2 - y = 0 \\\\ \\frac{\\partial L}{\\partial y} = x - 1 = 0",
            "x, y; x^2 - y; x - 1",
        ),
    ]);
    assert_refused([
        ("Given $x + y = 5$, find $x^2 + y^2$.", "`x^2 + y^2` has no ="),
        ("x + y = 5\nWhat is x^2 + y^2?", "`x^2 + y^2` has no ="),
        ("Maximize\nxy\nsubject to\nx + y = 10", "something else than the zeros"),
        ("$x^2 + y$ is equal to $x - y$", "something else than the zeros"),
        ("Solve $x^2 + y^2 = 5$ unless $x = y$.", "`unless` restricts"),
        ("x^2 + y = 5\nAnswer: x = 2", "seems to give a result"),
    ]);
}
