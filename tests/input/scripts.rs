//! Scripts are straight-line code, in each language's own meaning.

use crate::reading::{assert_noted, assert_read, assert_refused};

#[test]
fn assignments_hold_in_order() {
    assert_read([
        ("a = 1; a = -1; solve(x**2 - a, x)", "x; x^2 + 1"),
        ("x, y = symbols('x y')\nf = x**2 - 1\nf += 5\nf *= x\nsolve(f, x)", "x; x^3 + 4*x"),
        ("x, y = symbols('x y')\nf = x**3 - 3*x\nf = diff(f, x)\nsolve(f, x)", "x; 3*x^2 - 3"),
        (
            "x, y = symbols('x y')\ne = Eq(y, x)\nsolve([e, x], [x, y])\ne = Eq(y, 5)\nsolve([e, x], [x, y])",
            "x, y; y - 5; x",
        ),
        (
            "x, y = symbols('x y')\na, b = 1, 2\na, b = b, a\nc = d = 3\nsolve(a*x**2 - b + c*d*x)",
            "x; 2*x^2 + 9*x - 1",
        ),
        ("x, y = symbols('x y')\na = 1\nf = x - a\na = 2\nsolve(f)", "x; x - 1"),
        ("syms x\na = 1;\na = -1;\nsolve(x^2 == a, x)", "x; x^2 + 1"),
        ("a = 1; a = -1; Solve[x^2 == a, x]", "x; x^2 + 1"),
        ("f: x^2 - 1$ f: x^2 + 1$ solve(f, x);", "x; x^2 + 1"),
        ("@var x\nf = x^2 - 1\nf = x^2 + 1\nsolve(System([f]))", "x; x^2 + 1"),
        ("f = x^2 - 1\nf += 5", "x; x^2 + 4"),
    ]);
}

#[test]
fn names_bind_when_their_language_says() {
    assert_read([
        ("e = x^2 == a; a = 4; Solve[e, x]", "x; x^2 - 4"),
        ("a = 1; f = x - a; g := y - a; a = 2; Solve[{f == 0, g == 0}, {x, y}]", "x, y; x - 1; y - 2"),
        ("a = 1; Clear[a]; Solve[{x == a, a == 2}, {x, a}]", "x, a; x - a; a - 2"),
        ("f := x^2 - a: a := 4: solve(f, x);", "x; x^2 - 4"),
        ("a = 1; f = @(x) x.^2 - a; a = 4; fzero(f, 1)", "x; x^2 - 1"),
        ("a = 1\nf = lambda x: x**2 - a\na = 4\nfsolve(f, 1)", "x; x^2 - 4"),
        ("def f(x, a=2):\n    return x**2 - a*x\nfsolve(f, 1)", "x; x^2 - 2*x"),
        ("def f(x, a):\n    return x**2 - a*x\nfsolve(f, 1, args=(3,))", "x; x^2 - 3*x"),
        ("a, b = symbols('b a')\nsolve([a - 1, sympify('a - 2')])", "a, b; a - 1; b - 2"),
    ]);
    assert_refused([
        ("x, y = symbols('x y')\nf = x**2 - y\ny = 4\nsolve(f, x)", "not among the unknowns"),
        ("f: x^2 - a*x$ a: 4$ solve(f);", "used before it has a value"),
        ("x = x + 1; Solve[x == 0, x]", "cannot refer to itself"),
        ("x, y = symbols('x y')\nx = 2\nsolve(x*y - 1, x)", "not an unknown"),
    ]);
}

#[test]
fn lists_grow_and_change() {
    assert_read([
        (
            "x, y = symbols('x y')\neqs = [x**2 - y**2]\neqs.append(x - 1)\nsolve(eqs, [x, y])",
            "x, y; x^2 - y^2; x - 1",
        ),
        (
            "x, y = symbols('x y')\neqs = []\neqs += [x - 1]\neqs.extend([y])\neqs[0] = x + 1\nsolve(eqs)",
            "x, y; x + 1; y",
        ),
        ("v = symbols('x1:3')\nsolve([v[0] - 1] + [v[1]], v)", "x1, x2; x1 - 1; x2"),
        ("eqs = {x == 1}; AppendTo[eqs, y == eqs2]; eqs2 = 3; Solve[eqs, {x, y}]", "x, y; x - 1; y - 3"),
        ("syms x y\ne = [x == 1];\ne = [e, y == x];\ne(1) = x == 2;\nsolve(e, [x y])", "x, y; x - 2; -x + y"),
        (
            "@var x[1:2]\nf = [x[1] - 1]\npush!(f, x[2] - 2x[1])\nsolve(System(f))",
            "x[1], x[2]; x[1] - 1; -2*x[1] + x[2]",
        ),
        ("R = QQ[x,y]\nI = ideal(x - 1)\nI = I + ideal(y)\ndim I", "x, y; x - 1; y"),
        (
            "ring r = 0, (x(1..2)), lp;\nideal I;\nI[1] = x(1) - 1/2;\nI = I, x(2);\ndef S = solve(std(I));",
            "x[1], x[2]; x[1] - 1/2; x[2]",
        ),
        (
            "r = fsolve(@both, [1 -1])\nfunction F = both(x)\nF(1) = x(1) - 1;\nF(2) = x(2);\nend",
            "x[1], x[2]; x[1] - 1; x[2]",
        ),
    ]);
    assert_refused([
        ("x, y = symbols('x y')\na = [x]\nb = a\nb.append(y)\nsolve(a)", "under another name"),
        ("x, y = symbols('x y')\na = [x]\nb = a\nb += [y]\nsolve(a)", "under another name"),
        ("x, y = symbols('x y')\na = [x, y]\na.pop()\nsolve(a)", "`a.pop` is not known"),
        ("x, y = symbols('x y')\na = [x, y]\nprint(a.pop())\nsolve(a)", "`a.pop` is not known"),
        ("x, y = symbols('x y')\na = [x, y]\nlast = a.pop()\nsolve(a)", "`a.pop` is not known"),
        ("x, y = symbols('x y')\nsolve([x - 1] * 2)", "is a list"),
        ("x, y = symbols('x y')\nsolve(groebner([x - y, x + y])[0])", "which entry"),
    ]);
}

#[test]
fn what_is_not_followed_must_not_touch_the_system() {
    assert_refused([
        (
            "x, y = symbols('x y')\nf = x\nfor k in range(3):\n    f = f*(x - k)\nsolve(f, x)",
            "loops and branches",
        ),
        ("x, y = symbols('x y')\na = 1\nif y:\n    a = 2\nsolve(x - a)", "loops and branches"),
        ("x, y = symbols('x y')\na = 1\nexec('b = 2')\nsolve(x - a)", "`exec` is not known"),
        ("x, y = symbols('x y')\nf = cancel_some(x)\nsolve(f)", "`cancel_some` is not known"),
        ("x, y = symbols('x y')\nf = x**2\n - 1\nsolve(f)", "stands apart"),
        ("x, y = symbols('x y')\nfirst = solve(x - 1)\nsolve(y - first[0])", "output of another call"),
        ("syms x\na = 1;\nfor k = 1:3\na = a + 1;\nend\nsolve(x - a)", "loops and branches"),
        ("a = 1; ++a; Solve[x == a, x]", "`++`"),
        ("a = 1; With[{a = 4}, Solve[x^2 == a, x]]", "`With` may change"),
        ("Select[Solve[x^2 == 1, x], (x /. #) > 0 &]", "`Select` may change"),
        ("a := 1: for k to 3 do a := a + 1 od: solve(x - a);", "loops and branches"),
        ("x + y = 1\nsolve(x - 2, x)", "stands apart"),
    ]);
    assert_noted([
        (
            "x, y = symbols('x y')\nplt.figure()\nfor k in range(3):\n    print(k)\nsolve(x - 1)",
            "`plt.figure()` (line 2) and 1 more were left out",
        ),
        (
            "from sympy import *\nx, y = symbols('x y')\ninit_printing()\nf = x - 1\npprint(f)\nf\nprint(solve(f))",
            "",
        ),
        ("x, y = symbols('x y')\ng = x + 1\nsolve(x - 1)", "`g = x + 1` (line 2) was left out"),
        ("x, y = symbols('x y')\nsolve(x - 1)[0]", "What is done with the solutions was left out"),
        (">>> solve(x**2 - 2)\n[-sqrt(2), sqrt(2)]", "The session's output was left out"),
        ("1\nx - 1;\ny - 2;", "The text after the 1 polynomial"),
    ]);
}

#[test]
fn each_language_has_its_own_signs() {
    assert_read([
        ("R = QQ[x]\nf = x^3^2 - 1 -- 4\nI = ideal(f)", "x; x^6 - 1"),
        ("syms x\nsolve(x^3^2 == 2^-1^2, x)\n%{\nsolve(x^2 == -1, x)\n%}", "x; x^6 - 1/4"),
        ("@var x\nk = 2\nSystem([x^2k - 1/2k - 1/2//3])", "x; x^4 - 7/4"),
        ("ring r = 0, (x), dp; poly f = x3^2 - 2/3^2;", "x; x^6 - 4/9"),
        ("ring r = 0, (d, e), dp; ideal I = 2e2 + d, 1/2de; solve(I);", "d, e; 2*e^2 + d; 1/2*d*e"),
    ]);
    assert_refused([
        ("x, y = symbols('x y')\nsolve(x - 1//2)", "`//`"),
        ("x, y = symbols('x y')\nn = 2\nf = x - 7 % n + 3\nsolve(f)", "`%`"),
        ("x, y = symbols('x y')\nsolve(x - 2^3)", "exclusive or"),
        ("x, y = symbols('x y')\nsolve(x - 2*E)", "its own meaning"),
        ("x, y = symbols('x y')\nsolve(x**2 - 2j*x)", "imaginary unit"),
        ("@var x\nSystem([x - 7÷2])", "`÷`"),
        ("solve([x^2 - y^2, %pi*x - 1\n], [x, y]);", "not rational"),
        ("ring r = 0, (x), dp; int a = 7; poly f = x - a/2;", "remainder"),
        ("ring r = (0, a), (x), dp; poly f = x - a;", "not the rationals"),
        ("R.<x> = PolynomialRing(IntegerModRing(7))\nI = R.ideal(x - 3)", "not the rationals"),
        ("R = QQ[x, y]/(x - 1)\nI = ideal(x^2 - y^2)", "ring is not understood"),
    ]);
}

#[test]
fn a_solver_may_stand_in_a_larger_expression() {
    assert_read([
        ("q = {u, v} /. Solve[{u == 1, v == u}, {u, v}, Reals] // FullSimplify", "u, v; u - 1; -u + v"),
        ("Length@NSolve[x^2 == a /. a -> 4, x]", "x; x^2 - 4"),
        ("x, y = symbols('x y')\nprint(len(sp.solve((x**2 - y).subs(y, S.Half), x)))", "x; x^2 - 1/2"),
        (
            "def main():\n    x = symbols('x')\n    print(solve(x - 2))\nif __name__ == '__main__':\n    main()",
            "x; x - 2",
        ),
    ]);
}

#[test]
fn bertini_lists_its_functions() {
    assert_read([
        (
            "variable_group x, y;\nfunction circle, line;\nconstant c;\nc = 2;\nline = x - c*y;\ncircle = x^2 + y^2 - 1;\nEND;",
            "x, y; x^2 + y^2 - 1; x - 2*y",
        ),
        (
            "INPUT\nvariable_group x, y;\nfunction f, g;\ns = x + 1;\nf = x^2 - y^2;\ng = f + x*y;\nEND;",
            "x, y; x^2 - y^2; x^2 + x*y - y^2",
        ),
        ("hom_variable_group x, y;\nfunction f;\nf = x^2 - y^2;\nEND;", "x, y; x^2 - y^2"),
    ]);
    assert_refused([
        ("hom_variable_group x, y;\nfunction f, g;\nf = x; g = y;\nEND;", "homogeneous group"),
        ("variable_group x;\nfunction f, g;\nf = x;\nEND;", "`g` has no formula"),
        ("variable_group x;\nfunction f;\nrandom c;\nf = x - c;\nEND;", "`random c` is not understood"),
    ]);
}

#[test]
fn a_print_hides_no_question_and_no_change() {
    assert_read([
        (
            "x, y = symbols('x y')\ndef g(a):\n    return solve(x**2 + a, x)\nr = g(3)\nprint(g(-3))",
            "x; x^2 - 3",
        ),
        ("x, y = symbols('x y')\nf = x - 1\ng = y - 2\nprint(diff(f, x))", "x, y; x - 1; y - 2"),
        ("def f(x):\n    return x - 1\ndef g(x):\n    return 2*f(x)", "x; 2*x - 2"),
        ("f = lambda x: x**2\nprint(brentq(lambda x: f(x) - 2, 0, 2))", "x; x^2 - 2; x >= 0; -x + 2 >= 0"),
        ("R = QQ[x]\nI = ideal(x - 1)\nJ = ideal(x)\ndegree I", "x; x - 1"),
        (
            "ring r = 0, (x, e), dp; ideal i = x2 - 3e+1, e; ideal j = x, e; vdim(i);",
            "x, e; x^2 - 3*e + 1; e",
        ),
    ]);
    assert_refused([
        ("x, y = symbols('x y')\nsolve(x - 2)\nprint(f'{solve(x + 3)}')", "an operator is missing"),
        ("f = lambda x: x**2\nprint(minimize(f, 0))", "`minimize` is not known"),
        (
            "x, y = symbols('x y')\na = 1\ndef g():\n    global a\n    a = 2\ng()\nsolve(x - a)",
            "changes the script's names",
        ),
        (
            "x, y = symbols('x y')\na = 1\nif __name__ != '__main__':\n    a = 2\nsolve(x - a)",
            "loops and branches",
        ),
        ("a = 1; Print[a = 2]; Solve[x == a, x]", "an assignment cannot stand here"),
        ("a = 1; b = (a = 2); Solve[x == a, x]", "an assignment cannot stand here"),
        ("a = 1; Set[a, 2]; Solve[x == a, x]", "`Set` is not known"),
        ("@var x\na = 1\nlet a = 2\nend\nsolve([x - a])", "`let` starts one"),
        ("R = QQ[x]\nI = ideal(x^2 - x)\ndegree saturate(I, x)", "`saturate` is not known"),
    ]);
}

#[test]
fn a_known_call_is_read_only_in_its_known_form() {
    assert_read([
        ("f(x) := x^2 - 2$ realroots(f(x), 1e-6);", "x; x^2 - 2"),
        ("syms x\nassume(x, 'real')\nsolve(x^2 == 2)", "x; x^2 - 2"),
        ("R = QQ[x_1..x_2]\nI = ideal(x_1 - 2, x_2)", "x_1, x_2; x_1 - 2; x_2"),
        (
            "R.<y,x> = QQ[]\ng = (x^3 + 2*y^2).gradient()\nideal(g[0] - 1, g[1]).variety(AA)",
            "y, x; 4*y - 1; 3*x^2",
        ),
    ]);
    assert_refused([
        ("x, y = symbols('x y')\nsolve(x - frac(7/2))", "with these arguments"),
        ("x, y = symbols('x y')\nsolve(x - pow(2, 5, mod=7))", "with these arguments"),
        ("x, y = symbols('x y')\nsolve(x - Integer(7/2))", "with these arguments"),
        ("var('x')\n(x^2 - 2).roots(ring=Zmod(7))", "only real solutions"),
    ]);
}

#[test]
fn a_name_without_a_formula_is_no_equation() {
    assert_read([
        ("x = fsolve(@f, 1)\nfunction [F, J] = f(x)\nF = x^2 - 2;\nJ = 2*x;\nend", "x; x^2 - 2"),
        ("from scipy.optimize import fsolve\ndef g(x): return x**2 - 5\nfsolve(x0=1, func=g)", "x; x^2 - 5"),
        ("solve([x^2 - y, x])", "x, y; x^2 - y; x"),
        ("solve(x, x)", "x; x"),
    ]);
    assert_refused([
        ("x = fsolve(@root2d, [0, 0])", "`root2d` has no formula"),
        ("solve([eq1, eq2])", "`eq1` has no formula"),
        ("from scipy.optimize import fsolve\nfsolve(x0=1)", "not understood with these arguments"),
    ]);
}

#[test]
fn every_way_to_change_a_name_is_followed_or_refused() {
    assert_read([
        ("ring r = 0, (x, y), dp;\nideal I = x2 - 1, y;\nI = x2 + 1, y;", "x, y; x^2 + 1; y"),
        ("ring r = 0, (x, y), dp;\nideal I = x2 - 1, y;\nI[2] = y - 3;", "x, y; x^2 - 1; y - 3"),
        ("ring r = 0, (x, y), dp;\nideal I = x2 - 1;\nI = I, y - x;", "x, y; x^2 - 1; -x + y"),
        ("from sympy import *\nx, y = symbols('x y')\na = 1\na: float = 2\nsolve(x**2 - a)", "x; x^2 - 2"),
        (
            "from scipy.optimize import fsolve\ndef f(x: float, a: int = 4) -> float:\n    return x**2 - a\nfsolve(f, 1)",
            "x; x^2 - 4",
        ),
        ("[x, y] = solve('x^2 + y = 4', 'x = y')", "x, y; x^2 + y - 4; x - y"),
    ]);
    assert_refused([
        (
            "from sympy import *\nx, y = symbols('x y')\neqs = [x - 1, y - 1]\ndel eqs[1]\nsolve(eqs)",
            "`del eqs` is not understood",
        ),
        (
            "from sympy import *\nx, y = symbols('x y')\na = 4\nfrom settings import a\nsolve(x**2 - a)",
            "`a` is not among the unknowns",
        ),
        ("pi = 3\nfrom sympy import *\nx, y = symbols('x y')\nsolve(x**2 - pi)", "`pi` is not rational"),
        (
            "from scipy.optimize import fsolve\n@shifted\ndef f(x):\n    return x - 1\nfsolve(f, 1)",
            "@shifted",
        ),
        ("modulus: 7$ solve(x^2 - 2, x);", "finite field"),
        ("x = 3; f[x_] = x^2 - 4; Solve[f[t] == t, t]", "already has a value"),
        (
            "from mpmath import findroot\nfindroot([lambda x, y: x - 4, lambda y, x: x - 1], (1, 1))",
            "by name or by place",
        ),
        ("f := x^4: solve(diff(f, x$2) + x, x);", "`$` makes a sequence"),
        ("R = QQ[x]\nI = ideal(x; x - 1)", "found `;`"),
        ("from sympy import *\nx, y = symbols('x y')\ng = [diff(x*y, v) for v in (x, y)]\nsolve(g)", "loops"),
    ]);
}

#[test]
fn a_plot_is_passed_over_if_its_function_changes_nothing() {
    assert_read([
        (
            "from scipy.optimize import fsolve\ndef f(x):\n    return x**3 - 5\nxs = np.linspace(0, 3)\nys = f(xs)\nplt.plot(xs, f(xs))\nfsolve(f, 2)",
            "x; x^3 - 5",
        ),
        ("f = @(x) x.^3 - 5;\nx = linspace(0, 3);\nplot(x, f(x))\nfzero(f, 2)", "x; x^3 - 5"),
    ]);
    assert_refused([(
        "from sympy import *\nx, y = symbols('x y')\neqs = [x - 1]\ndef f(t):\n    u = t + 1\n    eqs.append(y)\nts = linspace(0, 3)\nplot(ts, f(ts))\nsolve(eqs)",
        "`linspace` is not known",
    )]);
}

#[test]
fn each_language_has_its_gradient_and_its_solver() {
    assert_read([
        ("Solve[D[x^3 + y^3 - 3 x y, {{x, y}}] == 0, {x, y}]", "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x"),
        ("@var x y\nsolve(differentiate(x^3 + y^3 - 3x*y, [x, y]))", "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x"),
        (
            "ring r = 0, (x, y), dp;\npoly f = x3 + y3 - 3xy;\nideal I = jacob(f);",
            "x, y; 3*x^2 - 3*y; 3*y^2 - 3*x",
        ),
        ("Solve[x^2 == 4 && x y == 1, {x, y}]", "x, y; x^2 - 4; x*y - 1"),
        ("R = CC[x, y]\nF = {x^2 - 4, x*y - 1}\ns = solveSystem F\nrealPoints s", "x, y; x^2 - 4; x*y - 1"),
        (
            "from scipy.optimize import fsolve\ndef f(z):\n    F = np.empty((2))\n    F[0] = z[0]**2 - 2\n    F[1] = z[1]\n    return F\nfsolve(f, [1, 1])",
            "z[0], z[1]; z[0]^2 - 2; z[1]",
        ),
    ]);
}

#[test]
fn the_field_and_the_generators_of_a_ring() {
    assert_read([
        ("R = PolynomialRing(QQ, 'x,y')\nx, y = R.gens()\nideal(x^2 - y, x - 1)", "x, y; x^2 - y; x - 1"),
        ("Solve[Expand@(x^2 - 1) == 0, x]", "x; x^2 - 1"),
    ]);
    assert_refused([
        ("x = symbols('x')\ngroebner([x**2 - 2], x, modulus=7)", "only real solutions"),
        ("@var x a\nSystem([x^2 - a], parameters=[a])", "no values here"),
    ]);
}
