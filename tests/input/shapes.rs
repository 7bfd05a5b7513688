//! More or fewer equations than unknowns.

use zerosphere::System;

use crate::reading::{assert_read, assert_refused, assert_same};

#[test]
fn any_number_of_equations_is_read() {
    assert_read([
        ("x^2 + y^2 - 1", "x, y; x^2 + y^2 - 1"),
        ("x - 1\ny - 1\n-x + y", "x, y; x - 1; y - 1; -x + y"),
        ("x+y=1,2x-y=0,3x=1", "x, y; x + y - 1; 2*x - y; 3*x - 1"),
        ("x - x\nx + y", "x, y; 0; x + y"),
        ("x^2 + y^2\n - 1 = 0", "x, y; x^2 + y^2 - 1"),
        ("Solve $$x^2 + y^2 = 4$$ where $x$ is real.", "x, y; x^2 + y^2 - 4"),
        ("solve([x**2 - y, x - y], [x, y, z])", "x, y, z; x^2 - y; x - y"),
        ("3 2\nx - 1;\ny - 1;\nx - y;", "x, y; x - 1; y - 1; x - y"),
        ("x, y\n0\nx - 1,\ny - 1,\nx - y", "x, y; x - 1; y - 1; x - y"),
    ]);
}

#[test]
fn names_are_taken_apart_as_is_likeliest() {
    assert_read([
        ("xy = 1", "x, y; x*y - 1"),
        ("ab = 6, a > 0", "a, b; a*b - 6; a > 0"),
        ("x^2 + ax + 1 = 0", "a, x; a*x + x^2 + 1"),
        ("ab + bc + ca = 3", "a, b, c; a*b + a*c + b*c - 3"),
        ("vx + vy = 1", "vx, vy; vx + vy - 1"),
        ("x^2 + 2*dx = 1", "dx, x; x^2 + 2*dx - 1"),
        ("px^2 + py^2 = 25\npx = 3\npy = 4", "px, py; px^2 + py^2 - 25; px - 3; py - 4"),
    ]);
}

#[test]
fn a_sign_of_a_slip_is_refused() {
    assert_refused([
        ("y = mx + c", "`m*x` or the one unknown `mx`"),
        ("x2 + y2 = 1", "`x^2` without its ^"),
        ("x^2 = e", "Euler's number"),
        ("(a) x^2 = 4", "a label or an unknown"),
        ("x + y = 3 (A)\nx*y = 2 (B)", "a label or an unknown"),
        ("sqrt(2*9.81*h) = 5 m/s", "a unit or an unknown"),
        ("x^2 = 4, x > o", "`o` is in no equation"),
        ("sqrt2x = 4", "a root or an unknown"),
        ("x^2 = root2", "a root or an unknown"),
        ("√(x - 1)^2 = 2", "could"),
        ("Find the roots of y = x^2 - 1", "asks for zeros"),
        ("Find the roots of $x^3=x$ other than $x=0$.", "unclear what is asked"),
        ("Solve $x^2=4$. The book says $x=2$.", "unclear what is asked"),
        ("Solve $|x-1|=2$. I tried the case $x>1$.", "unclear what is asked"),
        ("Determine whether x^2 = y has solutions", "a word or an unknown"),
        ("sqrt(x) = 2\nso x = 4", "a word or an unknown"),
        ("x^2 = 4, x = 2, -2", "`-2` has no ="),
        ("x - 1\ny - 1\nx + y\n- 2", "the rest of the line before"),
        ("Maximize: z = xy\nx + y = 10", "something else than the zeros"),
        ("syms x y\nf = x^2 + y^2 - 1;\ng = x - y;\nh = x*y;", "no solver is called"),
        ("3\nx - 1;\ny - 1;\nx - y;", "promises 3 unknowns"),
    ]);
}

#[test]
fn unknown_words_are_refused_where_they_may_bring_a_remark() {
    assert_refused(
        [
            "Solve $x^2=4$. My teacher says $x=2$.",
            "My teacher says $x=2$. Solve $x^2=4$.",
            "Solve $x^2=4$. WolframAlpha shows $x>0$.",
            "x^2 = 4\nWolframAlpha: x > 0",
            "Solve $x^2=4$. $x<0$ is impossible.",
            "Solve $x^2=4$. The solution is $x=2$.",
            "Solve $x^2=4$. We have $x=2$.",
            "Solve $1/x+y=2$. The calculator printed $x=1$.",
            "For which k does $x^2+kx+1=0$ have exactly one solution?",
            "Find k for a repeated root: $x^2+kx+1=0$",
        ]
        .map(|text| (text, "unclear what is asked")),
    );
    assert_same([
        (
            "Find where the circle $x^2+y^2=25$ meets the line $y=1$, with $x>0$.",
            "x^2 + y^2 = 25; y = 1; x > 0",
        ),
        ("A fence gives $x+y=10$. The area is $xy=24$. Assume $x>y$.", "x + y = 10; x y = 24; x > y"),
        ("Let $x>0$ be the width of a garden. Its area gives $x^2=15$.", "x^2 = 15; x > 0"),
        ("Use Newton's method to find the positive root of $x^3=8$. Show your work.", "x^3 = 8; x > 0"),
        ("Solve by elimination: $x+y=1$, $x-y=0$, $2x=1$.", "x + y = 1; x - y = 0; 2x = 1"),
        ("north: x = 1\nsouth: y = 2\neast: x + y = 3", "x = 1; y = 2; x + y = 3"),
        ("How many solutions does $x^2+y^2=1$ have?", "x^2 + y^2 = 1"),
    ]);
}

#[test]
fn one_exercise_may_have_a_label() {
    assert_same(
        ["a) x^2 = 4", "c) $x^2 = 4$", "12) Solve x^2 = 4", "iv) x^2 = 4"].map(|text| (text, "x^2 = 4")),
    );
    assert_same([("3) x + y = 3\nx - y = 1", "x + y = 3; x - y = 1")]);
    assert_refused([
        ("x) (x + 1) = 0", "closes nothing"),
        ("a) x^2 = 4\nb) x^2 = 9", "an exercise of its own"),
        ("1. $1/x = 4$\n2. $x^2 = 9$", "an exercise of its own"),
    ]);
}

#[test]
fn only_homogeneous_polynomials_one_short_of_square_are_projective() {
    for (text, is_projective) in [
        ("x^2 = 2y^2", true),
        ("x^2 = 2y^2, x > 0", false),
        ("x/y = 2", false),
        ("x + y + z = 0", false),
        ("x' = a*x", false),
        ("variable_group x, y;\nfunction f;\nf = x^2 - y^2;\nEND;", false),
    ] {
        assert_eq!(System::parse(text).unwrap().is_homogeneous(), is_projective, "{text}");
    }
}
