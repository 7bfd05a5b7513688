//! Systems as people type and paste them.

use zerosphere::System;

use crate::reading::assert_read;

fn assert_circle_and_line(texts: &[&str]) {
    assert_read(texts.iter().map(|text| (*text, "x, y; x^2 + y^2 - 1; x - 2*y")));
}

#[test]
fn the_plain_language() {
    assert_circle_and_line(&[
        "x^2 + y^2 = 1\nx = 2y",
        "x**2+y**2-1; x-2*y;",
        "x^2+y^2-1,x-2y",
        "x^2+y^2=1 and x=2y",
        "x^2 + y^2 == 1 && x == 2 y",
        "\u{feff}# two curves\r\n\r\nvars: x, y  # in order\rx^2+y^2-1\u{2028}x-2y\n\x1a",
        "x² + y² − 1\nx − 2·y",
        "𝑥²\u{a0}+\u{a0}𝑦² = 1，𝑥 = 2×𝑦",
        "let r = 1 in [0, 3]\nx^2 + y^2 = r^2\nx = 2ry",
        "let a = 1, b = -2\nx^2 + y^2 = a\nax + by",
        "let s = x^2 + y^2\ns = 1\nx = 2y",
        "x^2 + y^2 -\n 1\nx\n = 2y",
        "x^2\n + y^2 = 1\nx = 2y",
        "x^2 + y^2\n  - 1\nx - 2y",
        "x^2 + y^2\n-1;\nx\n-2y;",
        "+x^2+y^2-1\n+x-2y",
        "x^2 + y^2 - 1 = 0 = -x + 2y",
        "1. x^2 + y^2 = 1\n2. x = 2y",
        "(1) x^2 + y^2 = 1\n(2) x = 2y",
        "1) x^2 + y^2 = 1\n2) x = 2y",
        "x^2 + y^2 = 1   (1)\nx = 2y   (2)",
        "Equations:\ncircle: x^2 + y^2 = 1\nline: x = 2y",
        "solve x^2 + y^2 = 1 and x = 2y for x, y",
        "```text\nx^2 + y^2 = 1\nx = 2y\n```",
        "x^2 + y^2 - 1 // a circle\nx - 2y /* a line */",
    ]);
}

#[test]
fn exercises_from_a_book_or_a_chat() {
    assert_circle_and_line(&[
        "{ x^2 + y^2 = 1\n{ x = 2y",
        "* x^2 + y^2 = 1\n* x = 2y",
        "> x^2 + y^2 = 1\n> x = 2y",
        "=x^2+y^2-1\n=x-2*y",
        "a) x^2 + y^2 = 1\nb) x = 2y",
        "(i) x^2 + y^2 = 1\n(ii) x = 2y",
        "Eq. (1): x^2 + y^2 = 1\nEquation 2: x = 2y",
        "1: x^2 + y^2 = 1\n2: x = 2y",
        "x^2 + y^2 = 1 ... (1)\nx = 2y ... (2)",
        "x^2 + y^2 = 1 ---(1)\nx = 2y --(2)",
        "x^2 + y^2 = 1   (2.9)\nx = 2y   (2.10)",
        "Solve the following system of equations\n------\nx^2 + y^2 = 1\nx = 2y",
        "Solve for x and y: x^2 + y^2 = 1 AND x = 2y",
        "What are the real solutions of x^2 + y^2 = 1, x = 2y?",
        "solve x^2 + y^2 = 1 where x = 2y over the reals",
        "x, y in R\nx^2 + y^2 = 1 /\\ x = 2y",
        "x^2 + y^2 = 1, x = 2y, x, y ∈ ℝ",
        r"x^2 + y^2 = 1\nx = 2y",
        "Let a = 1\nconst b = 2\nx^2 + y^2 = a\nx = by",
    ]);
    assert_read([
        ("- x + y\n- x - 1", "x, y; -x + y; -x - 1"),
        ("x = 1 + (1)\ny = 2 * (2)", "x, y; x - 2; y - 4"),
        ("(2) x = 1\n(3) y = 1", "x, y; 2*x - 1; 3*y - 1"),
        ("f := x^2 -\n 2:", "x; x^2 - 2"),
        ("(x - 1)\n* (x + 1)", "x; x^2 - 1"),
    ]);
}

#[test]
fn sessions_and_functions() {
    assert_circle_and_line(&[
        "sage: R.<x,y> = QQ[]\nsage: I = ideal(x^2 + y^2 - 1,\n....: x - 2*y)\nsage: I.variety(RR)",
        "julia> @var x y\njulia> F = System([x^2 + y^2 - 1, x - 2y]; variables = [x, y])\n\
         julia> result = solve(F)\njulia> real_solutions(result)",
        "i1 : R = QQ[x,y]\ni2 : I = ideal(x^2 + y^2 - 1, x - 2*y)",
        "(%i1) one: x^2 + y^2 = 1$\n(%i2) two: x = 2*y$\n(%i3) solve([one, two], [x, y]);",
        "> with(RootFinding): Isolate([x^2 + y^2 - 1, x - 2*y], [x, y]);",
        "N[Solve[{x^2 + y^2, x} == {1, 2 y}, {x, y}]]",
        "Solve[{x^2 + y^2 - 1, x - 2 y} == 0, {x, y}] // N",
        "def f(p):\n    x, y = p\n    return (x**2 + y**2 - 1, x - 2*y)\nx, y = fsolve(f, (1, 1))",
        "f = lambda x, y: [x**2 + y**2 - 1, x - 2*y]",
        "function F = both(x, y)\nF(1) = x^2 + y^2 - 1;\nF(2) = x - 2*y;\nend",
        "pols = ['x**2 + y**2 - 1;', 'x - 2*y;']\nsols = solve(pols)",
        "I = <x^2 + y^2 - 1, x - 2y>",
    ]);
    assert_read([("Subscript[x, 1]^2 == 2", "x_1; x_1^2 - 2")]);
}

#[test]
fn named_equations() {
    assert_circle_and_line(&[
        "f1(x, y) = x^2 + y^2 - 1\nf2(x, y) = x - 2y",
        "f(x,y) = x^2 + y^2 - 1 = 0\ng(x,y) = x - 2y = 0",
        "f(x,y) = x^2 + y^2\ng(x,y) = x - 2y\nf(x,y) = 1\ng(x,y) = 0",
        "f = x^2 + y^2 - 1\ng = x - 2y",
        "p_1 = x^2 + y^2 - 1 = 0\np_2 = x - 2y = 0",
        "f1 = x^2 + y^2 - 1\nf2 = x - 2y\nF = [f1, f2]",
        "f = x^2 + y^2 - 1\ng = x - 2y\n[f, g]",
        "F(x, y) = (x^2 + y^2 - 1, x - 2y)",
    ]);
}

#[test]
fn programming_languages() {
    assert_circle_and_line(&[
        "[x**2 + y**2 - 1,\n x - 2*y,\n]",
        "(x**2 + y**2 - 1, x - 2*y)",
        "['x**2 + y**2 - 1', \"x - 2*y\"]",
        "eqs = [Eq(x**2 + y**2, 1), sp.Eq(x, Rational(4, 2)*y)]",
        "from sympy import *\nimport sympy as sp\nx, y, z = sp.symbols('x y z', real=True)\nr = S(2)/2\n\
         one = x**2 + y**2 - r\ntwo = Eq(x, 2*y)\nsol = solve((one, two), (x, y), dict=True)\nprint(sol)",
        ">>> print(solve([x**2 + pow(y, 2) - 1, x - 2*y], x, y))",
        "var('x y')\nsolve([x^2 + y^2 == 1, x == 2*y], x, y)",
        "R.<x,y> = PolynomialRing(QQ)\nI = ideal(x^2 + y^2 - 1, x - 2*y)",
        "R.<x,y> = QQ[]\nI = R.ideal([x^2 + y^2 - 1, x - 2*y])",
        "{x^2 + y^2 == 1, x == 2 y}",
        "NSolve[{x^2 + y^2 == 1., x == 2.` y}, {x, y}, Reals] (* two points *)",
        "Solve[x^2 + y^2 == 1 && x == 2*^0 y, {x, y}]",
        "f[x_, y_] := x^2 + y^2 - 1\nSolve[{f[x, y] == 0, x == 2 y}, {x, y}]",
        "restart: f := x^2 + y^2 = 1: g := x = 2*y:\nsolve({f, g}, {x, y});",
        "sys := {x^2 + y^2 - 1, x - 2*y};",
        "syms x y\neqn1 = x.^2 + y.^2 == 1; % circle\neqn2 = x == ...\n 2*y;\nS = solve(eqn1, eqn2, x, y)",
        "syms x y real\n[a, b] = solve([x^2 + y^2 == 1, x == 2*y], [x y])",
        "F = @(x, y) [x^2 + y^2 - 1; x - 2*y];",
        "using HomotopyContinuation\n@var x y\nF = System([x^2 + y^2 - 1, x - 4//2*y])\nresult = solve(F)",
        "R = QQ[x,y]\nI = ideal(x^2+y^2-1, x-2*y)",
        "ring r = 0, (x, y), dp;\nideal I = x2 + y2 - 1, x - 2y;",
        "CONFIG\nTRACKTYPE: 0;\nEND;\nINPUT\nvariable_group x, y;\nfunction f, g;\nconstant c;\nc = 2;\n\
         f = x^2 + y^2 - 1;\ng = x - c*y;\nEND;",
    ]);
}

#[test]
fn latex() {
    assert_circle_and_line(&[
        r"x^{2}+y^{2}=1 \\ \frac{2x}{2} = \left(1+1\right)\cdot y",
        r"$x^2+y^2=1$ and $x=2y$.",
        r"\[ x^2+y^2=1, \quad x=\frac42y. \]",
        "\\begin{cases} x^2+y^2 = 1, \\\\[2pt]\n x = 2\\,y. \\end{cases}",
        "\\begin{align*}\n x^2 &+ y^2 \\\\ &- 1 = 0 \\label{eq:a} \\\\\n x &= 2y % line\n\\end{align*}",
        r"\left\{\begin{array}{rcl} x^2+y^2 & = & 1 \\ x & = & 2y \end{array}\right.",
        r"\left\{ x^2+y^2=1 \text{ and } x = 2y \right.",
        r"\begin{aligned} f_1(x,y) &= x^2+y^2-1 \\ f_2(x,y) &= x-2y \end{aligned}",
        r"\begin{pmatrix} x^2+y^2-1 \\ x-2y \end{pmatrix}",
        r"\begin{pmatrix} x^2+y^2 \\ x \end{pmatrix} = \begin{pmatrix} 1 \\ 2y \end{pmatrix}",
        r"F(x,y) = \begin{bmatrix} x^2+y^2-1 \\ x-2y \end{bmatrix} = 0",
        r"f = \begin{cases} x^2+y^2-1 \\ x-2y \end{cases}",
        r"x^2+y^2=1, \quad \frac x2 + \frac x2 = 2y, \qquad x, y \in \mathbb{R}",
    ]);
    assert_read([
        (
            r"\alpha^2 = 2\beta_{1} \\ \alpha\beta_1 = 1",
            "alpha, beta_1; alpha^2 - 2*beta_1; alpha*beta_1 - 1",
        ),
        (r"x^2_1 = 2 \\ x^{3}_{2} = x_1", "x_1, x_2; x_1^2 - 2; x_2^3 - x_1"),
        (r"x_{1}^{2}x_{2} = 1 \\ x_1x_2 = 2", "x_1, x_2; x_1^2*x_2 - 1; x_1*x_2 - 2"),
    ]);
}

#[test]
fn solver_files() {
    assert_circle_and_line(&[
        " 2\n x**2 + y**2\n - 1;\n x - 2.0E+00*y;\n\nTITLE : a (circle; and * a line\n z - 1;",
        "2 2\n(1.0 + 0.0*i)*x^2 + y^2 - 1; x - 2*y;",
        "x, y\n0\nx^2+y^2\n-1,\nx-2*y",
        "x,y\r\n0\r\nx^2+y^2-1,\r\nx-4/2*y,\r\n",
    ]);
    assert_read([
        ("y,x\n0\nx-1,\ny-2", "y, x; x - 1; y - 2"),
        ("x\n0\nx^2-2", "x; x^2 - 2"),
        ("3\nx - 1;\ny - 2;\nxy - 3;", "x, xy, y; x - 1; y - 2; xy - 3"),
    ]);
}

#[test]
fn numbers_are_exact() {
    assert_read([
        ("x - 0.1", "x; x - 1/10"),
        ("1e-3x - 2.5E+2", "x; 1/1000*x - 250"),
        ("x - .5 - 1_000 - ½", "x; x - 1001"),
        ("1/2x - 44/31", "x; 1/2*x - 44/31"),
        ("x - 2^-2 - 10⁻¹", "x; x - 7/20"),
        ("x - 2^100", "x; x - 1267650600228229401496703205376"),
        ("-x^2 - 2^3^2", "x; -x^2 - 512"),
        ("e^2 - 2e - 3", "e; e^2 - 2*e - 3"),
        ("(x+1)^3 - x^3 - 7", "x; 3*x^2 + 3*x - 6"),
        ("2(x-1)[x+2]x", "x; 2*x^3 + 2*x^2 - 4*x"),
    ]);
}

#[test]
fn names_and_products() {
    assert_read([
        ("x10 - 1; x2 - 2", "x2, x10; x10 - 1; x2 - 2"),
        ("x - 2y; xy^2 - x", "x, y; x - 2*y; x*y^2 - x"),
        ("xy = 1; yz = 2; zx = 3", "x, y, z; x*y - 1; y*z - 2; x*z - 3"),
        ("x^2 = 4; xy = 1", "x, y; x^2 - 4; x*y - 1"),
        ("xy - z^2; xz - y^2", "x, y, z; x*y - z^2; x*z - y^2"),
        ("x1x2 = 1; x1 = x2", "x1, x2; x1*x2 - 1; x1 - x2"),
        ("vx + vy = 1; vx = vy", "vx, vy; vx + vy - 1; vx - vy"),
        ("x + 2*dx = 1; x = dx", "dx, x; 2*dx + x - 1; -dx + x"),
        ("width + height = 5; width*height = 6", "height, width; height + width - 5; height*width - 6"),
        ("lambda^2 = mu; mu = 2", "lambda, mu; lambda^2 - mu; mu - 2"),
        ("vars: xy, x, y\nxy = 1; x = 2; y = 3", "xy, x, y; xy - 1; x - 2; y - 3"),
        ("vars: pi, sin\npi = 1; sin = 2", "pi, sin; pi - 1; sin - 2"),
        ("x₁ + α; x_1 = 2", "x_1, α; x_1 + α; x_1 - 2"),
        ("x[0] - x(1); x[1] - 2", "x[0], x[1]; x[0] - x[1]; x[1] - 2"),
        ("a[1][2]^2 = 4; 2a[2][1] = a[1][2]", "a[1][2], a[2][1]; a[1][2]^2 - 4; -a[1][2] + 2*a[2][1]"),
        (
            "vars: a[1,2][3], a[1][2,3,4,5,6]\na[1,2][3] = 1; a[1][2,3,4,5,6] = 2",
            "a[1,2][3], a[1][2,3,4,5,6]; a[1,2][3] - 1; a[1][2,3,4,5,6] - 2",
        ),
        ("x[x + 1][2]^2 = 4", "x; 4*x^2 + 4*x - 4"),
        ("y = x^2; x = y^2", "x, y; -x^2 + y; -y^2 + x"),
        ("p = q + 1; q = 2", "p, q; p - q - 1; q - 2"),
        ("i^2 = 2", "i; i^2 - 2"),
        ("X1^2 - X0^2", "X0, X1; -X0^2 + X1^2"),
    ]);
}

#[test]
fn every_encoding_gives_the_same_system() {
    let text = "x² − 2 # √2\r\n";
    for mark in ["", "\u{feff}"] {
        let marked = format!("{mark}{text}");
        let encodings: [Vec<u8>; 5] = [
            marked.bytes().collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for bytes in encodings {
            assert_eq!(System::from_bytes(&bytes), System::parse("x^2 - 2"), "{bytes:?}");
        }
    }
    for bytes in [&b"x^2 - 2 # caf\xe9"[..], b"# a root\0\nx^2 - 2", b"\x1b[1;32mx^2\x1b[0m - 2"] {
        assert_eq!(System::from_bytes(bytes), System::parse("x^2 - 2"), "{bytes:?}");
    }
}
