//! The command, as a process.
#![cfg(feature = "cli")]

use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const CIRCLE_AND_PARABOLA: &str = "x^2 + y^2 = 1; y = x^2";

struct Outcome {
    status: i32,
    out: String,
    errors: String,
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_zerosphere"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn run_on(input: &[u8], arguments: &[&str]) -> Outcome {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

fn run(arguments: &[&str]) -> Outcome {
    run_on(b"", arguments)
}

fn report(outcome: &Outcome) -> Value {
    serde_json::from_str(&outcome.out).unwrap_or_else(|_| panic!("{}{}", outcome.out, outcome.errors))
}

fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).to_str().unwrap().to_owned()
}

#[test]
fn a_file_a_pipe_an_argument_and_a_link_give_one_report() {
    let file = scratch("circle and parabola.txt");
    std::fs::write(&file, CIRCLE_AND_PARABOLA).unwrap();
    let first = run(&["count", "--json", &file]);
    let (answer, golden) = (report(&first), (5f64.sqrt() - 1.0) / 2.0);
    assert_eq!((first.status, &*first.errors), (0, ""));
    assert_eq!(
        json!([answer["schema"], answer["status"], answer["method"]]),
        json!([1, "complete", "adaptive"])
    );
    assert_eq!(
        json!([answer["variables"], answer["count"], answer["affine"]["count"]]),
        json!([["x", "y"], 2, 2])
    );
    assert!((answer["zeros"][0]["affine"][1].as_f64().unwrap() - golden).abs() < 1e-14);

    let link = run(&["link", &file]).out;
    for other in [
        run_on(CIRCLE_AND_PARABOLA.as_bytes(), &["count", "--json", "-"]),
        run_on(CIRCLE_AND_PARABOLA.as_bytes(), &["count", "--json"]),
        run(&["count", "--json", "-e", "x^2 + y^2 = 1", "-e", "-x^2 + y"]),
        run(&["count", "--json", "--threads", "1", "-e", &link]),
    ] {
        assert_eq!(other.out, first.out);
    }
}

#[test]
fn the_summary_shows_the_system_the_verdict_and_the_solutions() {
    let outcome = run(&["count", "-e", "let a = 10; (x - a)(2x + 1)^2"]);
    let expected = [
        "Read 1 equation in x, with a = 10:",
        "  4*x^3 - 36*x^2 - 39*x - 10 = 0",
        "",
        "Proved: exactly 2 real solutions.",
        "",
        "  #   x    multiplicity",
        "  1  -0.5             2",
        "  2  10               1",
    ];
    assert_eq!((outcome.status, outcome.out.lines().collect::<Vec<_>>()), (0, expected.to_vec()));
}

#[test]
fn a_partial_answer_has_status_3_and_says_where() {
    let outcome = run(&["count", "-e", "x^2 + y^2 - 1; 2x^2 + 2y^2 - 2"]);
    assert_eq!(outcome.status, 3);
    assert!(
        outcome.out.contains("Partial answer") && outcome.out.contains("unresolved region"),
        "{}",
        outcome.out
    );
}

#[test]
fn the_papers_methods_list_their_levels() {
    let outcome = run(&["count", "-e", "x^2 - 2", "--method", "paper-fp", "--bits", "40", "--condition"]);
    assert_eq!(outcome.status, 0);
    for words in ["Count_Roots_2 halted", "2 real projective zeros", "40-bit", "grid points", "≤ κ ≤"] {
        assert!(outcome.out.contains(words), "{words}: {}", outcome.out);
    }
}

#[test]
fn within_asks_only_for_a_box() {
    let outcome = run(&["count", "--json", "--within", "5", "-e", "y = x^2; y = x^2 + 1"]);
    let answer = report(&outcome);
    assert_eq!((outcome.status, &answer["zeros"]), (0, &json!([])));
    assert!(answer["affine"]["count"] == 0 || answer["affine"]["complete_within"].as_f64().unwrap() >= 5.0);
}

#[test]
fn a_box_gets_a_count_unless_a_solution_is_on_its_border() {
    for (reach, words) in
        [("1", "no real solution with"), ("3", "exactly 2 real solutions with"), ("2", "among those listed")]
    {
        let outcome = run(&["count", "--within", reach, "-e", "x^2 = 4; y^3 = 16y"]);
        assert!(outcome.status == 0 && outcome.out.contains(words), "{}", outcome.out);
    }
}

#[test]
fn the_summary_says_where_it_cannot_decide_or_show() {
    for (text, words) in [
        ("x^2 + y^2 = 1; y = 1", "Near (x, y) = (0, 1)"),
        ("y = x^2; y = x^2 + 1", "the direction (x, y) = ±(0, 1)"),
        ("(x - 1)(x - 1 - 1e-30)", "Rows that look equal"),
    ] {
        let outcome = run(&["count", "-e", text]);
        assert!(outcome.out.contains(words), "{}", outcome.out);
    }
}

/// A sphere of zeros in many dimensions, on which the paper's method never halts.
const ENDLESS: [&str; 5] =
    ["count", "--method", "paper", "-e", "a^2+b^2+c^2+d^2+e^2-1; a^2+b^2+c^2+d^2+e^2-1; a^3; b^3; c^3"];

#[test]
fn a_timeout_gives_the_partial_report() {
    let outcome = run(&[&ENDLESS[..], &["--json", "--timeout", "0.01"]].concat());
    let answer = report(&outcome);
    assert_eq!(
        json!([outcome.status, answer["status"], answer["stopped"], answer["count"]]),
        json!([3, "partial", "time", null])
    );
}

#[cfg(unix)]
#[test]
fn an_interrupt_gives_the_partial_report() {
    let mut child = start(&ENDLESS);
    let (mut out, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    // The system is shown once the handler is set.
    out.read_line(&mut text).unwrap();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    out.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert!(text.contains("interrupted"), "{text}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start(&["count"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"x^2 - 2").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn bad_input_and_usage_have_status_2_and_name_the_cause() {
    let cases: [(&[&str], &str); 16] = [
        (&["count", "x^2", "=", "2"], "in quotes after -e"),
        (&["count", "-e", "x", "--method", "paper", "--certificate", "unused"], "--method adaptive"),
        (&["count", "-e", "x", "--certificate", "-"], "needs a file"),
        (&["verify", "no such file"], "cannot read"),
        (&["count", "-e", "x^2 + y^2 = 1"], "1 equation in 2 unknowns"),
        (&["count", "-e", "x \x1b[2J"], "U+001B"),
        (&["count"], "no equation"),
        (&["count", "no such\x1b[2J file"], "cannot read"),
        (&["count", "x^2=2"], "put -e before"),
        (&["count", "file", "-e", "x"], "cannot be used with"),
        (&["count", "-e", "x", "--timeout", "-1"], "seconds"),
        (&["count", "-e", "x", "--within", "nan"], "positive"),
        (&["count", "-e", "x", "--bits", "24"], "--method paper-fp"),
        (&["count", "-e", "x - y", "--within", "1"], "homogeneous"),
        (&["count", "-e", "index.html#v=2&f=x"], "newer version"),
        (&["link", "-e", "x +"], "nothing follows"),
    ];
    for (arguments, words) in cases {
        let outcome = run(arguments);
        assert_eq!((outcome.status, &*outcome.out), (2, ""), "{arguments:?}");
        assert!(outcome.errors.contains(words) && !outcome.errors.contains('\x1b'), "{}", outcome.errors);
    }
}

#[test]
fn a_choice_between_readings_is_told() {
    for (text, words) in [
        ("- x + y\n- x - 1", "not as a bullet"),
        ("e^2-2e-3", "`2e-3` was read as one number"),
        ("xy = 1; x = 2", "xy was read as x·y"),
        ("1/2x = 1", "1/2x was read as x/2"),
    ] {
        assert!(run(&["count", "-e", text]).out.contains(words), "{text}");
    }
}

#[test]
fn a_restriction_that_is_left_out_is_told() {
    for (text, words) in [
        ("x = symbols('x', positive=True)\nsolve(x**2 - 2, x)", Some("`positive`")),
        ("syms x integer\nsolve(x^2 - 2, x)", Some("`integer`")),
        ("Solve[x^2 == 2, x, PositiveReals]", Some("`PositiveReals`")),
        ("solveset(x**2 - 2, x, domain=S.Integers)", Some("`Integers`")),
        ("Poly(x**2 - 2, x, modulus=7)", Some("`modulus`")),
        ("Find the positive roots: x^2 = 2", Some("`positive`")),
        ("vpasolve(x^2 == 2, x, [0 3])", Some("start or range")),
        ("Solve[x^2 == 2, x, Reals]", None),
        ("x^2 = 2 # one is positive", None),
        ("vars: positive\npositive^2 = 2", None),
        ("let modulus = 2\nx^2 = modulus", None),
    ] {
        let out = run(&["count", "-e", text]).out;
        assert!(out.contains("exactly 2 real solutions"), "{text}");
        assert_eq!(out.contains("was left out"), words.is_some(), "{text}");
        assert!(words.is_none_or(|words| out.contains(&format!("{words} was left out"))), "{text}");
    }
}

#[test]
fn a_plot_goes_to_standard_output_or_a_file() {
    for text in ["x^3 = x", CIRCLE_AND_PARABOLA, "x^2 + y^2 + z^2 - 1; x - y; x + y - 2z"] {
        let (file, printed) = (scratch("figure.svg"), run(&["plot", "-e", text]));
        assert!(printed.out.contains("<svg") && printed.out.trim_end().ends_with("</svg>"));
        assert!(printed.status == 0 && printed.errors.contains("Proved: exactly"), "{}", printed.errors);
        assert_eq!(run(&["plot", "-e", text, "-o", &file]).out, "");
        assert_eq!(std::fs::read_to_string(&file).unwrap(), printed.out);
    }
    let partial = run(&["plot", "--method", "paper", "-e", "x^2 + y^2 - 1; y - 1"]);
    assert!(partial.status == 3 && partial.out.contains("</svg>"));
}

#[test]
fn a_certificate_is_verified_until_it_is_changed() {
    let file = scratch("certificate.json");
    let counted = run(&["count", "--json", "-e", CIRCLE_AND_PARABOLA, "--certificate", &file]);
    assert_eq!((counted.status, &report(&counted)["count"]), (0, &json!(2)));
    let (verified, text) = (run(&["verify", &file]), std::fs::read_to_string(&file).unwrap());
    assert_eq!(verified.status, 0, "{}", verified.errors);
    assert!(verified.out.contains("x^2 + y^2 - 1 = 0") && verified.out.contains("exactly 2 real solutions"));
    assert_eq!(run_on(text.as_bytes(), &["verify", "-"]).out, verified.out);

    let mut changed: Value = serde_json::from_str(&text).unwrap();
    changed["claims"]["count"] = json!(3);
    for (bytes, words) in [
        (&*changed.to_string(), "rejected"),
        (&text[..text.len() / 2], "not a readable certificate"),
        (&counted.out, "not a readable certificate"),
    ] {
        let outcome = run_on(bytes.as_bytes(), &["verify", "-"]);
        assert_eq!((outcome.status, &*outcome.out), (1, ""));
        assert!(outcome.errors.contains(words), "{}", outcome.errors);
    }
}

#[test]
fn a_partial_answer_has_a_certificate_for_what_it_claims() {
    let file = scratch("partial certificate.json");
    assert_eq!(run(&["count", "-e", "(x^2 - 2)^2 (x - 3); y - x^2 + x", "--certificate", &file]).status, 3);
    let verified = run(&["verify", &file]);
    assert!(verified.status == 0 && verified.out.contains("at least"), "{}{}", verified.out, verified.errors);
}

#[test]
fn a_refused_command_leaves_files_as_they_were() {
    let file = scratch("kept.txt");
    std::fs::write(&file, "x^2 - 2").unwrap();
    for (arguments, words) in [
        (["plot", &file, "-o", &file], "is the input"),
        (["count", &file, "--certificate", &file], "is the input"),
        (["plot", "-ex+", "-o", &file], "nothing follows"),
        (["plot", &file, "-o", &scratch("no folder/figure.svg")], "cannot write"),
    ] {
        let outcome = run(&arguments);
        assert!(outcome.status == 2 && outcome.errors.contains(words), "{}", outcome.errors);
    }
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "x^2 - 2");
}

#[test]
fn a_link_holds_the_text_as_typed() {
    let outcome =
        run(&["link", "-e", "x^2 = 2 # √2", "--method", "paper", "--base", "https://example.org/z/#old"]);
    assert_eq!(outcome.out, "https://example.org/z/#v=1&f=%78%5E2%20%3D%202%20%23%20%E2%88%9A2&m=paper\n");
}
