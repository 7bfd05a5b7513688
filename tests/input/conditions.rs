//! Inequalities, intervals, and restrictions in words or in a script.

use crate::reading::{assert_noted, assert_read, assert_refused, assert_same};

#[test]
fn every_spelling_of_a_sign() {
    assert_read([
        ("x^2 = 2, x > 0, x <= 3, x != 1", "x; x^2 - 2; x > 0; -x + 3 >= 0; x - 1 != 0"),
        ("x^2 < 1", "x; -x^2 + 1 > 0"),
    ]);
    assert_same(
        [
            "x^2 = 2, 0 ≤ x < 3, x ≠ 1",
            "x^2 - 2\n3 > x ⩾ 0\nx <> 1",
            "x^2 = 2 and x in [0, 3) and x ~= 1",
            r"$x^2 = 2$, $x \geq 0$, $x \lt 3$, $x \neq 1$",
            "$x^2 = 2$, $x \\in \\left[0, 3\\right)$, $x \\not= 1$",
            r"Solve[x^2 == 2 && 0 \[LessEqual] x < 3 && x != 1, x]",
            "syms x\nsolve(x^2 == 2, x >= 0, x < 3, x ~= 1)",
            "solve({x^2 = 2, x >= 0, x < 3, x <> 1}, x);",
            "x = symbols('x')\nsolve(And(Eq(x**2, 2), Ge(x, 0), Lt(x, 3), Ne(x, 1)))",
        ]
        .map(|text| (text, "x^2 = 2; x >= 0; x < 3; x != 1")),
    );
    assert_refused([
        ("x = 1, x ≠ y ≠ z", "only the neighbours"),
        ("x^2 = 2 x > 0", "a new equation may start here"),
        ("x^2 = 2, x ~= 1.4", "about equal"),
        ("x^2 = 1\nx > 0,5", "a comma inside a number"),
    ]);
}

#[test]
fn a_list_shares_its_bounds() {
    assert_same(
        [
            "x^2 = y, x = y, x, y > 0",
            "x^2 = y\nx = y\n0 < x, y",
            "x^2 = y\nx = y\nwhere x and y > 0",
            "{x^2 == y, x == y, x, y > 0}",
            r"\begin{aligned} x^2 &= y \\ x &= y \\ x, y &> 0 \end{aligned}",
            r"$$x^2 = y, \quad x = y \quad (x, y > 0)$$",
            "x^2 = y, x = y, (x, y) > (0, 0)",
            "x^2 = y, x = y, x, y ∈ (0, ∞)",
            r"$x^2 = y$, $x = y$, $x, y \in \mathbb{R}_{>0}$",
        ]
        .map(|text| (text, "x^2 = y; x = y; x > 0; y > 0")),
    );
    assert_same([
        ("x = y, 0 < x, y < 1", "x = y; x > 0; y > 0; x < 1; y < 1"),
        ("x = y, 0 < x, x < 1", "x = y; x > 0; x < 1"),
        ("x = y, 2 < x, y < 1", "x = y; x > 2; y < 1"),
        ("x = y, 0 < x and y < 1", "x = y; x > 0; y < 1"),
        ("x^2 = y, x < y, y < 1", "x^2 = y; x < y; y < 1"),
        ("x^3 = x, x ≠ -1, 1", "x^3 = x; x != -1; x != 1"),
        ("x = y, x, y ≠ 0", "x = y; x != 0; y != 0"),
        ("x = y, (x, y) ≠ (0, 1)", "x = y; x^2 + (y - 1)^2 != 0"),
        ("x = y, x + y ∈ [0, 1]", "x = y; x + y >= 0; x + y <= 1"),
    ]);
    assert_noted([("x = y, 0 < x, y < 1", "both bounds on each name"), ("x^2 = 2, x ∈ ℝ⁺", "without 0")]);
    assert_refused([
        ("x = y, -a < x, y < a", "or be two conditions"),
        ("{x == y, 0 < x, y < 1}", "or be two conditions"),
        ("x^2 = y, x + y, x - y > 0", "share the inequality"),
        ("solve([x*y - 1, x, y > 0])", "share the inequality"),
        ("x_1 = x_2, x_1 x_2 = 1, x_i > 0", "is in no equation"),
    ]);
}

#[test]
fn a_condition_stands_anywhere_in_a_sentence() {
    assert_same(
        [
            "x^2 = 2 for x > 0",
            "x^2 = 2 (x > 0)",
            "x^2 = 2 s.t. x > 0",
            r"x^2 = 2 \left\{x > 0\right\}",
            "x^2 = 2, 0 < x < ∞",
            "x^2 = 2\nsubject to:\nx > 0",
            "Let x > 0. Solve x^2 = 2.",
            "Solve for x > 0: x^2 = 2",
            "For $x > 0$, solve $x^2 = 2$.",
            "If $x > 0$ and $x^2 = 2$, find $x$.",
            "Find all real $x > 0$ such that $x^2 = 2$.",
            "let a = 2, x > 0\nx^2 = a",
            "f = x^2 - 2\nx > 0",
            "Let $f(x) = x^2 - 2$. Solve $f(x) = 0$ for $x > 0$.",
        ]
        .map(|text| (text, "x^2 = 2; x > 0")),
    );
    assert_same([
        ("1. x + y = 3\n2. xy = 2\nx > 1", "x + y = 3; x y = 2; x > 1"),
        ("x^2 - 2\n-1 < x < 5", "x^2 = 2; x > -1; x < 5"),
        ("x^2 = 2, 0 < 2 x < 5", "x^2 = 2; 2x > 0; 2x < 5"),
        ("y = x^2 > 1", "y = x^2; x^2 > 1"),
    ]);
    assert_refused([
        ("x^2 = 2, x > 1 or x < -1", "after `or`"),
        ("Let a, b > 0 with ab = 1. Prove that a + b >= 2", "after `Prove`"),
        ("y = x if x > 0\ny = -x if x < 0", "by cases"),
        ("y = x, x > 0\ny = -x, x <= 0", "by cases"),
        (r"f(x) = \begin{cases} x^2, & x > 0 \\ -x, & x \le 0 \end{cases}", "by cases"),
    ]);
}

#[test]
fn restrictions_in_words() {
    assert_same(
        [
            "Find the positive solutions: x + y = 3, xy = 2",
            "Find all positive real numbers x, y such that x + y = 3 and xy = 2.",
            "Let $x, y$ be positive reals satisfying $x + y = 3$ and $xy = 2$.",
            "Solve over the positive reals\nx + y = 3\nxy = 2",
            "x + y = 3\nxy = 2\nwhere x and y are real and positive",
            "x + y = 3\nxy = 2\nAll variables are positive.",
        ]
        .map(|text| (text, "x + y = 3; x y = 2; x > 0; y > 0")),
    );
    assert_same([
        (
            "x + y = 1, xy = -2, where x is positive and y is non-negative",
            "x + y = 1; x y = -2; x > 0; y >= 0",
        ),
        ("x + y = 1\nxy = -2\nFind the positive value of x.", "x + y = 1; x y = -2; x > 0"),
        (
            "Let a, b be distinct nonzero reals with a^2 = b + 2, b^2 = a + 2",
            "a^2 = b + 2; b^2 = a + 2; a != b; a != 0; b != 0",
        ),
        ("What is the positive solution to $x^2 = 2$?", "x^2 = 2; x > 0"),
        ("Find the negative roots of x^3 - x", "x^3 = x; x < 0"),
        ("Find the roots of x^3 - x in [0, 2]", "x^3 = x; x >= 0; x <= 2"),
        ("Solve x^3 = x on the interval (0, 2)", "x^3 = x; x > 0; x < 2"),
        ("Find x in (0, 2) such that: x^3 = x", "x^3 = x; x > 0; x < 2"),
        (r"Find all $(x, y) \in \mathbb{R}^2$ such that $1/x = y$", "1/x = y"),
        ("Let x, y in R.\nx^2 + y = 3", "x^2 + y = 3"),
        ("Solve the rational equation 1/x = 2", "1/x = 2"),
        (
            "vars: positive, count\npositive + count = 3; count > 1",
            "vars: positive, count\ncount + positive = 3\n1 < count",
        ),
    ]);
    assert_noted([("Find the positive roots of x^2 - 2", "a condition on every unknown")]);
}

#[test]
fn a_denied_sign_is_its_opposite() {
    assert_same(
        [
            "Solve x^2 = 4, excluding negative roots",
            "x^2 = 4\nReject the negative root.",
            "Ignoring any negative solutions, solve $x^2 = 4$.",
            "x^2 = 4, x is not negative",
            "x^2 = 4\nx cannot be negative",
            "x = symbols('x', negative=False, imaginary=False)\nsolve(x**2 - 4)",
            "x = symbols('x', extended_negative=False)\nsolve(x**2 - 4)",
        ]
        .map(|text| (text, "x^2 = 4; x >= 0")),
    );
    assert_same([
        ("x = symbols('x', positive=False)\nsolve(x**2 - 4)", "x^2 = 4; x <= 0"),
        ("x = symbols('x', nonnegative=False)\nsolve(x**2 - 4)", "x^2 = 4; x < 0"),
        ("x = symbols('x', nonpositive=False)\nsolve(x**2 - 4)", "x^2 = 4; x > 0"),
        ("x = symbols('x', zero=False)\nsolve(x**2 - x)", "x^2 = x; x != 0"),
    ]);
    assert_noted([("x = symbols('x', negative=False)\nsolve(x**2 - 4)", "")]);
    assert_refused([
        ("x^2 = 4\nDo not ignore negative roots.", "what this excludes"),
        ("x^2 = 4\nNegative roots are rejected.", "beside `rejected`"),
        ("x^2 = 4, dropping negative roots", "a word or an unknown"),
        ("x = symbols('x', real=False)\nsolve(x**2 - 4)", "`real=False` is not an interval"),
        ("x = symbols('x', integer=False)\nsolve(x**2 - 4)", "`integer=False` is not an interval"),
        ("x = symbols('x', zero=True)\nsolve(x**2 - x)", "`zero=True` is not an interval"),
    ]);
}

#[test]
fn a_restriction_that_names_no_unknown_may_need_there_to_be_one() {
    assert_same(
        [
            "Find the non-zero solutions of x^3 = x",
            "Find the nontrivial solutions: x^3 = x",
            "Solve x^3 = x, excluding the zero solution",
        ]
        .map(|text| (text, "x^3 = x; x != 0")),
    );
    assert_same([
        ("Find the nonzero solutions: x^2 = 2y^2", "x^2 = 2y^2"),
        ("x^2 = y, x = y\nAll variables are nonzero.", "x^2 = y; x = y; x != 0; y != 0"),
        ("y = x^2, x in [3, 5]", "y = x^2; x >= 3; x <= 5"),
    ]);
    assert_refused(
        [
            "y = x^2 on [3,5]",
            "Solve x^2 + y^2 = 1, y = x in [0, 1]",
            "Find the nonzero solutions: x^2 = 2y^2 on [0, 1]",
            "Find the nonzero solutions: x^2 = y, x = y",
            "Find the nontrivial solutions (x, y): x^2 = y, x = y",
            "x^2 = y, x = y, excluding negative solutions",
        ]
        .map(|text| (text, "one unknown or about each")),
    );
}

#[test]
fn a_parameters_range_needs_its_own_word() {
    for word in ["In", "IN", "on", "on ", "Over"] {
        let text = format!("let r = 2 {word}[0, 3]\nx^2 + y^2 = r^2\nx + y = 2");
        assert_refused([(&text[..], "a parameter's range or a condition")]);
    }
    assert_read([("vars: In[0,3], x\nIn[0,3]^2 = x", "In[0,3], x; In[0,3]^2 - x")]);
}

#[test]
fn a_sign_is_not_lost_to_its_wording() {
    assert_same([("Which positive number satisfies $x^2 = 4$?", "x^2 = 4; x > 0")]);
    assert_refused([("x^2 = 4, x +ve", "could be a sign"), ("x^2 = 4, x -ve", "could be a sign")]);
    assert_read([("ve^2 = 4, x - ve", "ve, x; ve^2 - 4; -ve + x")]);
}

#[test]
fn both_signs_can_be_excluded() {
    assert_same([
        (r"x^3 = x, x \neq \pm 1", "x^3 = x; x != 1; x != -1"),
        ("x^3 = x, x != +-1", "x^3 = x; x != 1; x != -1"),
        ("x^3 = x, x ≠ 0, ±1", "x^3 = x; x != 0; x != 1; x != -1"),
        ("x^2 = 2x + 1 (x ≠ 1 ± √2)", "x^2 = 2x + 1; x != 1 + √2; x != 1 - √2"),
        ("x = y, x, y ≠ +/-1", "x = y; x != 1; x != -1; y != 1; y != -1"),
        ("x^2 +-3x = 4", "x^2 - 3x = 4"),
    ]);
    assert_refused(
        ["x^3 = x, x ≠ ±1 ± 2", "x^3 = x, x > ±1", "x = +-1", "x = 1 +- 2"].map(|text| (text, "two systems")),
    );
}

#[test]
fn a_tag_is_dropped_only_if_it_is_a_label() {
    assert_same(
        [r"x^2 = 4 \tag{x > 0}", r"x^2 = 4 \tag*{$x \gt 0$}", r"x^2 = 4 \tag{for positive $x$}"]
            .map(|text| (text, "x^2 = 4; x > 0")),
    );
    assert_same(
        [r"x^2 = 4 \tag{2.1a}\label{x>0}", r"x^2 = 4 \tag{$\ast$}", r"x^2 = 4 \tag{Pythagoras}"]
            .map(|text| (text, "x^2 = 4")),
    );
    assert_refused([
        (r"x^2 = y \tag{$y = 4$}", "a label or one more equation"),
        (r"x^2 = 4 \tag{$x \in \mathbb{Z}$}", "other numbers than the real ones"),
    ]);
}

#[test]
fn what_cannot_be_applied_is_noted_or_refused() {
    assert_noted([
        ("Find all positive integers x, y such that x + y = 3, xy = 2", "`integers` was left out"),
        ("Find the positive and negative roots of x^2 - 2", "`positive` was left out"),
        ("Find the greatest root of $x^2 = 4$", "`greatest` was left out"),
        ("The sum of x and y is positive.\nx^2 = 1\ny^2 = 4", "`positive` was left out"),
        ("x = Symbol('x', integer=True)\nsolve(x**2 - 1)", "`integer=True` was left out"),
        ("from scipy.optimize import *\nbrentq(lambda x: x**2 - 2, 0, np.pi)", "`0, np.pi` was left out"),
        ("x = symbols('x')\nfound = solve(x**2 - 1)\n[s for s in found if s > 0]", "was left out"),
    ]);
    assert_refused([
        ("Find all positive integers x, y such that x^2 + y^2 = 25", "`integers` restricts"),
        ("Find the solution in the first quadrant: 1/x + y = 5, xy = 2", "`quadrant` restricts"),
        ("x, y = symbols('x y', integer=True)\nsolve(x**2 - y)", "`integer=True` restricts"),
        ("x = symbols('x')\nsolveset(1/x - 1, x, domain=S.Naturals)", "`Naturals` restricts"),
        ("x = symbols('x')\nfound = solve(1/x - x)\n[s for s in found if s > 0]", "cannot be applied"),
        ("x = symbols('x')\nsolve(Or(Eq(x**2, 1), x > 0))", "two systems"),
        ("Solve[x^2 == 2 && x ∈ Integers, x]", "not an interval"),
        ("syms x\nassume(x, 'integer')\nsolve(x^2 == 2)", "not an interval"),
        ("fsolve(x^2 = 4, x, avoid={x = 2});", "only some of the solutions"),
        ("from scipy.optimize import *\nbrentq(lambda x: x**2 - 4, a=0, b=5)", "only some of the solutions"),
        ("var('x')\nsolve(1/x == 2, x, domain='integer')", "cannot be applied"),
        ("Find the roots from 0 to 5 of x^2 - 4", "`from` restricts"),
        ("Find the solutions other than 2: x^2 = 4", "`than` restricts"),
        ("How many positive and how many negative roots does $x^3 - 3x + 1 = 0$ have?", "another sign"),
        ("x^2 = 2, x in {1, 2}", "needs an interval"),
        ("x = y, (x, y) ∈ [0, 1]^2", "this set is not understood"),
    ]);
}

#[test]
fn assumptions_hold_as_their_language_says() {
    assert_same(["x, y = symbols('x y', positive=True, real=True)\nsolve(x**2 - 2)","x, a = symbols('x a', positive=True)\nsolve((x**2 - a).subs(a, 2), x)","from z3 import *\nx = Real('x')\ns = Solver()\ns.add(x*x == 2, x > 0)\nif s.check() == sat:\n    print(s.model())","Solve[x^2 == 2, x, PositiveReals]","Solve[{x^2 == 2, Element[x, PositiveReals]}, x]","Solve[x^2 == 2, x, Assumptions -> x > 0]","Assuming[x > 0, Solve[x^2 == 2, x]]","syms x positive\nsolve(x^2 == 2)","syms x\nassume(x < 5)\nassume(x, 'positive')\nsolve(x^2 == 2)","x = sym('x', 'positive');\nsolve(x^2 == 2)","solve(x^2 = 2, x) assuming x > 0;","solve(x^2 = 2, x, useassumptions) assuming positive;","restart: assume(x::positive): solve(x^2 = 2, x);","var('x', domain='positive')\nsolve(x^2 == 2, x)","var('x')\nassume(x > 0)\nsolve(x^2 == 2, x)\nassume(x > 5)","assume(x > 0)$ solve(x^2 = 2, x);"].map(|text| (text, "x^2 = 2; x > 0")));
    assert_same(
        [
            "x = Symbol('x', positive=True)\nx = Symbol('x')\nsolve(x**2 - 2)",
            "syms x\nassume(x > 0)\nassume(x, 'clear')\nsolve(x^2 == 2)",
            "var('x')\nassume(x > 0)\nforget()\nsolve(x^2 == 2, x)",
        ]
        .map(|text| (text, "x^2 = 2")),
    );
    assert_same([("syms x\nassume(x > 0)\nassumeAlso(x < 5)\nsolve(x^2 == 2)", "x^2 = 2; x > 0; x < 5")]);
    assert_refused([
        ("assume(x > 0); assume(x < 5); solve(x^2 = 2, x);", "replace an assumption"),
        ("syms x\nlow = rand(1);\nassume(x > low)\nsolve(x^2 == 2)", "`rand` is not known"),
    ]);
}

#[test]
fn a_range_is_a_condition_and_a_start_is_not() {
    assert_same(
        [
            "x = symbols('x')\nsolveset(x**2 - 2, x, Interval(0, 5))",
            "x = symbols('x')\nnsolve(x**2 - 2, x, (0, 5), solver='bisect')",
            "from scipy.optimize import *\nbrentq(lambda x: x**2 - 2, 5, 0)",
            "from scipy.optimize import *\nroot_scalar(lambda x: x**2 - 2, bracket=[0, 5])",
            "FindRoot[x^2 == 2, {x, 1, 0, 5}]",
            "Reduce[x^2 == 2 && x ∈ Interval[{0, 5}], x]",
            "syms x\nvpasolve(x^2 == 2, x, [0 5])",
            "f = @(x) x.^2 - 2;\nfzero(f, [0 5])",
            "fsolve(x^2 = 2, x = 0..5);",
            "var('x')\nfind_root(x^2 == 2, 0, 5)",
            "f: x^2 - 2$ find_root(f, x, 0, 5);",
        ]
        .map(|text| (text, "x^2 = 2; x >= 0; x <= 5")),
    );
    assert_same([
        ("x = symbols('x')\nsolveset(x**2 - 2, x, domain=Interval.Lopen(0, oo))", "x^2 = 2; x > 0"),
        ("x = symbols('x')\nsolveset(x**2 - 2, x, sp.Interval(-oo, 1, right_open=True))", "x^2 = 2; x < 1"),
        ("syms x y\nvpasolve([x^2 == 2, y == x], [x y], [0 Inf; NaN NaN])", "x^2 = 2; y = x; x >= 0"),
    ]);
    assert_same(
        [
            "syms x y\nvpasolve([x^2 == 2, y == x], [x y], [0 5])",
            "fsolve({x^2 = 2, y = x}, {x = 1, y = 1});",
            "FindRoot[{x^2 == 2, y == x}, {{x, 0, 5}, {y, 1}}]",
        ]
        .map(|text| (text, "x^2 = 2; y = x")),
    );
}
