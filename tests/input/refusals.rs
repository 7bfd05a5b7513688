//! Input that must be refused, and what the error says.

use insta::assert_snapshot;
use zerosphere::System;

/// The start of each text, and its error. Fails if a text is accepted.
fn errors<T: AsRef<str>>(texts: &[T]) -> String {
    let error = |text: &str| {
        let start: String = text.chars().take(60).collect();
        let Err(error) = System::parse(text) else { panic!("{start:?} is accepted") };
        format!("{start:?}\n{}\n\n", error.render())
    };
    texts.iter().map(|text| error(text.as_ref())).collect()
}

#[test]
fn an_error_shows_the_spot_and_the_mend() {
    let error = System::parse("# é\r\nx² + y = 1\r\ny - 3/(1 - 1)").unwrap_err();
    assert_eq!((error.line(), error.column()), (3, 7));
    assert_snapshot!(error.render(), @r"
    division by zero (line 3, column 7)
      3 | y - 3/(1 - 1)
        |       ^^^^^^^
    hint: this divisor equals 0
    ");
}

#[test]
fn what_has_a_slip_in_its_shape() {
    let texts = [
        " \n# nothing\n",
        "1 + 1 = 3",
        "x2 + y2 = 1\nx = y",
        "X^2 + y = 1\nx = y",
        "vars: x\nx - a",
        "vars: x, y\nz = x + y\nx - y",
        "vars: x, x\nx",
    ];
    assert_snapshot!(errors(&texts));
}

#[test]
fn what_is_not_algebraic() {
    let texts = [
        "sin(x) - y\nx - y",
        "Cos[x] == 0",
        "x^2 - pi\nx - 1",
        "2πx = 1",
        "2^x - 3",
        "x - 1/(2 - 2)",
        "x + I",
        "x^2 + i*y; x - y",
    ];
    assert_snapshot!(errors(&texts));
}

#[test]
fn what_is_unclear() {
    let texts = [
        "x^2 - 0,5",
        "x^2 + y^2 - 0,5",
        "x + 1,5y = 2",
        "x - 1,000",
        "x - (0,5)",
        "x^2 + y^2 = 1 x = y",
        "x - 1 000",
        "x = 2 (2.1)",
        "x = 2 ---(1)",
        "(0,5) = x",
        "{x = 1, y = 2",
        "[1, -3, 2]",
        "x, y\nx^2 - y, x - 1",
        "х^2 = y\nx = y",
        "x - 0.(3)",
        r"x - 2\frac{1}{2}",
        "x + x^2 + ... + x^9",
        "(x-1*(x+2)",
        "[x - 1, y - 2",
        "x - 1)",
        "x +",
        "x^2 =",
        "y(x) = x^2\ny = 1",
        "let a = 1\nlet a = 2\nx - a",
        "let a = b\nlet b = 2\nx - a",
        "let a = 1 in [3, 2]\nx - a",
        "let a\nx - a",
    ];
    assert_snapshot!(errors(&texts));
}

#[test]
fn solver_files_that_do_not_fit() {
    let texts = [
        "2\nx - i;\ny + x;",
        "2\nx - 1;\ny + x",
        "2 3\nx - 1;\ny + x;",
        "x,y\n65521\nx-1,\ny-2",
        "x,y\n0\nx-1\ny-2",
        "x,y\n0\nx-1,\nz-2",
        "R = ZZ/101[x]\nx - 1",
        "ring r = 7, (x), dp;\nx - 1",
        "Solve[x^2 == 4, x, Integers]",
    ];
    assert_snapshot!(errors(&texts));
}

#[test]
fn what_is_not_text() {
    assert_snapshot!(System::from_bytes(b"\x1f\x8b\x08\0").unwrap_err().render());
}

#[test]
fn what_is_past_a_limit() {
    let lines = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    let texts = [
        "x^1000000000 - 1".to_owned(),
        "(x^1000)^1000 - 1".to_owned(),
        "x^201 - y; x - y".to_owned(),
        "(a+b+c+d+e+f+1)^200; a; b; c; d; e".to_owned(),
        "x - 10^999999999".to_owned(),
        "x - 9^9^9^9".to_owned(),
        "x - 1e999999999999999999999".to_owned(),
        format!("x - {}", "7".repeat(20_001)),
        format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000)),
        format!("x{}", "^1".repeat(50_000)),
        " ".repeat(5 << 20),
        lines(13, |k| format!("x{k} - 1\n")),
        lines(5000, |_| "x - 1\n".to_owned()),
        "x".repeat(100),
        lines(200, |_| "(x+y+1)^150 - (x+y+1)^150 + ".to_owned()) + "x; y",
        "a0 := [x, x]\n".to_owned() + &lines(60, |k| format!("a{} := [a{k}, a{k}]\n", k + 1)),
    ];
    assert_snapshot!(errors(&texts));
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
