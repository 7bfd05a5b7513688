//! Input that must be refused, and what the error says.

use zerosphere::System;

/// Each case is a text, and words that its error must hold.
fn assert_refused<T: AsRef<str>>(cases: &[(T, &str)]) {
    let wrong = cases.iter().filter_map(|(text, words)| {
        let said =
            System::parse(text.as_ref()).map_or_else(|error| error.render(), |_| "accepted".to_owned());
        (!said.contains(words)).then(|| format!("{:.60?}: expected {words:?}\n{said}\n", text.as_ref()))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn an_error_shows_the_spot_and_the_mend() {
    let error = System::parse("# é\r\nx² + y = 1\r\ny - 3/(x + 1)").unwrap_err();
    assert_eq!((error.line(), error.column()), (3, 7));
    let expected = [
        "dividing by an unknown does not give a polynomial (line 3, column 7)",
        "  3 | y - 3/(x + 1)",
        "    |       ^^^^^^^",
        "hint: multiply the equation through by `(x + 1)`",
    ];
    assert_eq!(error.render(), expected.join("\n"));
}

#[test]
fn what_is_not_square() {
    assert_refused(&[
        (" \n# nothing\n", "no equation"),
        ("x^2+y^2-1", "1 equation in 2 unknowns"),
        ("f(x, y) = x^2 - 1", "1 equation in 2 unknowns"),
        ("y = x^2", "1 equation in 2 unknowns"),
        ("z = x^2 + y^2 - 1\nx = y", "2 equations in 3 unknowns"),
        ("x-1\ny-1\n-x+y", "3 equations in 2 unknowns"),
        ("x + y = 1\nxy = 2\nx = y", "3 equations in 2 unknowns"),
        ("1 + 1 = 3", "1 equation in 0 unknowns"),
        ("x2 + y2 = 1\nx = y", "write `x^2`"),
        ("X^2 + y = 1\nx = y", "capitals"),
        ("x - x\nx + y", "equation 1 is 0 = 0"),
        ("vars: x\nx - a", "`a` is not among the unknowns"),
        ("vars: x, y\nz = x + y\nx - y", "`z` is not among the unknowns"),
        ("vars: x, x\nx", "listed twice"),
    ]);
}

#[test]
fn what_is_not_a_rational_polynomial() {
    assert_refused(&[
        ("sin(x) - y\nx - y", "`sin` is not a polynomial"),
        ("Cos[x] == 0", "`Cos` is not a polynomial"),
        ("x^2 - sqrt(2)", "s^2 = 2"),
        (r"x = \sqrt{2}", "s^2 = 2"),
        ("x = √2", "s^2 = 2"),
        ("x^2 - pi\nx - 1", "not rational"),
        ("2πx = 1", "not rational"),
        ("x^-1 - 2", "negative power"),
        ("x^(1/2) - 2", "fractional power"),
        ("2^x - 3", "in an exponent"),
        ("x - 1/(2 - 2)", "division by zero"),
        ("|x| = 1", "absolute value"),
        ("x^2 <= 1", "only equations"),
        ("x + I", "imaginary unit"),
        ("x^2 + i*y; x - y", "imaginary unit"),
    ]);
}

#[test]
fn what_is_unclear() {
    assert_refused(&[
        ("x^2 - 0,5", "`0.5`"),
        ("x^2 + y^2 - 0,5", "`0.5`"),
        ("x + 1,5y = 2", "`1.5`"),
        ("x - 1,000", "comma inside a number"),
        ("x - (0,5)", "comma"),
        ("x^2 + y^2 = 1 x = y", "a new equation may start"),
        ("x - 1 000", "operator is missing"),
        ("x = 2 (2.1)", "the equation's number"),
        ("x = 2 ---(1)", "`---` is not understood"),
        ("(0,5) = x", "comma"),
        ("{x = 1, y = 2", "not closed"),
        ("x^2\n> 1", "only equations"),
        ("x' = x - 1", "for equilibria"),
        ("[1, -3, 2]", "rather than its coefficients"),
        ("x, y\nx^2 - y, x - 1", "start it with `vars:`"),
        ("х^2 = y\nx = y", "Cyrillic"),
        ("x - 0.(3)", "repeating decimal"),
        (r"x - 2\frac{1}{2}", "mixed number"),
        ("x + x^2 + ... + x^9", "leaves something out"),
        ("(x-1*(x+2)", "not closed"),
        ("[x - 1, y - 2", "bracket"),
        ("x - 1)", "closes nothing"),
        ("x +", "nothing follows"),
        ("x^2 =", "lacks a side"),
        ("y(x) = x^2\ny = 1", "function or a factor"),
        ("f(x) = x^2\nf(2x) = 1", "its own arguments"),
        ("let a = 1\nlet a = 2\nx - a", "defined twice"),
        ("let a = b\nlet b = 2\nx - a", "before it has a value"),
        ("let a = 1 in [3, 2]\nx - a", "range is empty"),
        ("let a\nx - a", "not a parameter"),
    ]);
}

#[test]
fn solver_files_that_do_not_fit() {
    assert_refused(&[
        ("2\nx - i;\ny + x;", "complex coefficients"),
        ("2\nx - 1;\ny + x", "promises 2 polynomials"),
        ("2 3\nx - 1;\ny + x;", "promises 3 unknowns"),
        ("x,y\n65521\nx-1,\ny-2", "characteristic"),
        ("x,y\n0\nx-1\ny-2", "comma is missing"),
        ("x,y\n0\nx-1,\nz-2", "`z` is not among"),
        ("R = ZZ/101[x]\nx - 1", "characteristic"),
        ("ring r = 7, (x), dp;\nx - 1", "characteristic"),
        ("Solve[x^2 == 4, x, Integers]", "only real solutions"),
    ]);
    assert!(System::from_bytes(b"\x1f\x8b\x08\0").unwrap_err().message().contains("not a plain text file"));
}

#[test]
fn what_is_past_a_limit() {
    let lines = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    assert_refused(&[
        ("x^1000000000 - 1".to_owned(), "degree limit"),
        ("(x^1000)^1000 - 1".to_owned(), "degree limit"),
        ("x^201 - y; x - y".to_owned(), "degree limit"),
        ("(a+b+c+d+e+f+1)^200; a; b; c; d; e".to_owned(), "term limit"),
        ("x - 10^999999999".to_owned(), "coefficient limit"),
        ("x - 9^9^9^9".to_owned(), "coefficient limit"),
        ("x - 1e999999999999999999999".to_owned(), "coefficient limit"),
        (format!("x - {}", "7".repeat(20_001)), "coefficient limit"),
        (format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000)), "nesting limit"),
        (format!("x{}", "^1".repeat(50_000)), "nesting limit"),
        (" ".repeat(5 << 20), "size limit"),
        (lines(13, |k| format!("x{k} - 1\n")), "12 unknowns"),
        (lines(5000, |_| "x - 1\n".to_owned()), "limit of 1000"),
        ("x".repeat(100), "64 characters"),
        (lines(200, |_| "(x+y+1)^150 - (x+y+1)^150 + ".to_owned()) + "x; y", "work limit"),
        (
            "a0 := [x, x]\n".to_owned() + &lines(60, |k| format!("a{} := [a{k}, a{k}]\n", k + 1)),
            "limit of 1000",
        ),
    ]);
}

#[test]
fn real_use_is_within_the_limits() {
    let horner = (0..1000).fold("1".to_owned(), |inner, k| format!("({inner})*x + {k}"));
    let wilkinson: String = (1..=1000).map(|k| format!("(x - {k})")).collect();
    let ten: String = (0..10).map(|k| format!("x{k}^2 - 1\n")).collect();
    let megabyte = "123456789/1000*x^7 + ".repeat(50_000) + "1";
    for text in [&horner, &wilkinson, &ten, &megabyte, "(x + y + 1)^120; (x - 2y + 3)^120"] {
        assert_eq!(System::parse(text).err(), None, "{text:.40}");
    }
}

#[test]
fn an_error_holds_no_control_characters() {
    for text in ["x \x1b[2J", "x + \u{202e}1", "x - 1/(x\x07) # \u{9b}", "vars: \x1b]0;title\x07"] {
        let shown = System::parse(text).unwrap_err().render();
        assert!(!shown.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'), "{shown:?}");
    }
}
