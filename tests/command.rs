//! The command, as a process.
#![cfg(feature = "cli")]

mod common;

use std::io::Write;

use insta::assert_snapshot;
use serde_json::{Value, json};

use common::{Outcome, run, run_on, scratch, start};

const CIRCLE_AND_PARABOLA: &str = "x^2 + y^2 = 1; y = x^2";

/// A command line and all that it printed, for a snapshot.
fn transcript(arguments: &[&str], outcome: &Outcome) -> String {
    let quoted = |word: &&str| {
        let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || "-.".contains(c));
        if is_plain { (*word).to_owned() } else { format!("{word:?}") }
    };
    let line = arguments.iter().map(quoted).collect::<Vec<_>>().join(" ");
    // Windows names the program with its extension.
    format!("$ zerosphere {line}\n{}{}\n", outcome.out, outcome.errors)
        .replace("zerosphere.exe", "zerosphere")
}

/// The transcripts of command lines that must each end with `status` and print no error.
fn transcripts(status: i32, lines: &[&[&str]]) -> String {
    let checked = |arguments: &&[&str]| {
        let outcome = run(arguments);
        assert_eq!((outcome.status, &*outcome.errors), (status, ""), "{arguments:?}");
        transcript(arguments, &outcome)
    };
    lines.iter().map(checked).collect()
}

fn report(outcome: &Outcome) -> Value {
    serde_json::from_str(&outcome.out).unwrap_or_else(|_| panic!("{}{}", outcome.out, outcome.errors))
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
        run(&["count", "--json", "-e", "x^2 + y^2 = 1", "-e", "y - x^2"]),
        run(&["count", "--json", "--threads", "1", "-e", &link]),
    ] {
        assert_eq!(other.out, first.out);
    }
}

#[test]
fn the_notes_reach_the_report() {
    let notes =
        |second| report(&run(&["count", "--json", "-e", "x^2 + y^2 = 1", "-e", second]))["notes"].clone();
    assert_eq!(notes("y - x^2"), json!([]));
    assert_eq!(notes("-x^2 + y"), json!(["A line that starts with a sign was read as a new equation."]));
}

#[test]
fn help() {
    let lines: [&[&str]; 5] =
        [&["--help"], &["count", "--help"], &["plot", "--help"], &["verify", "--help"], &["link", "--help"]];
    assert_snapshot!(transcripts(0, &lines));
}

#[test]
fn complete_answers() {
    let lines: [&[&str]; 8] = [
        &["count", "-e", CIRCLE_AND_PARABOLA],
        &["count", "-e", "let a = 10; (x - a)(2x + 1)^2"],
        &["count", "-e", "x^2 + 1"],
        &["count", "-e", "x + y = 1; x + y = 2"],
        &["count", "-e", "x^2 - 4y^2"],
        &["count", "-e", "x = 1e400"],
        &["count", "-e", "(x - 1)(x - 1 - 1e-30)"],
        &["count", "-e", "x^2 = 2", "--condition"],
    ];
    assert_snapshot!(transcripts(0, &lines));
}

#[test]
fn multiple_zeros_and_a_degenerate_infinity() {
    let lines = [
        "x^2 + y^2 = 1; y = 1",
        "x^2 + y^2 = 1; (y - 1)(y - x)",
        "y = x^2; y = x^2 + 1",
        "y = x^2; y = x^3",
        "(x^2 + y^2)(x - 1); (x^2 + y^2)(y - 2)",
    ]
    .map(|text| ["count", "-e", text]);
    assert_snapshot!(transcripts(0, &lines.each_ref().map(|line| &line[..])));
}

#[test]
fn exact_forms_digits_and_minimal_polynomials() {
    let lines: [&[&str]; 8] = [
        &["count", "-e", "x^2 + y^2 = 1; 3y = 4x"],
        &["count", "-e", "9x^2 - 6x = 19"],
        &["count", "-e", "x^3 = 2e-1200; y = 0"],
        &["count", "-e", "x^3 = 2x", "--digits", "30"],
        &["count", "-e", "(x^2 - 2)^2", "--digits", "60"],
        &["count", "-e", "x^3 = 2e1200", "--digits", "5"],
        &["count", "-e", "x^2 - 2y^2", "--digits", "5"],
        &["count", "-e", CIRCLE_AND_PARABOLA, "--minimal-polynomials"],
    ];
    assert_snapshot!(transcripts(0, &lines));
}

/// The complex solutions are a cone, whose only real point is its tip.
const CONE: &str = "x^2 + y^2 + z^2; x (x^2 + y^2 + z^2); y (x^2 + y^2 + z^2)";

#[test]
fn partial_answers() {
    let lines: [&[&str]; 2] = [&["count", "-e", CONE], &["count", "-e", "x^2 = 2", "--timeout", "0"]];
    assert_snapshot!(transcripts(3, &lines));
}

#[test]
fn infinitely_many_solutions() {
    let lines: [&[&str]; 2] = [
        &["count", "-e", "x^2 + y^2 - 1; 2x^2 + 2y^2 - 2"],
        &["count", "-e", "(x + y + 1)(x - 1); (x + y + 1)(2y - 1)", "--minimal-polynomials"],
    ];
    assert_snapshot!(transcripts(3, &lines));
}

#[test]
fn conditions_fractions_roots_and_any_number_of_equations() {
    let finite = [
        "sqrt(x + 2) = x",
        "x^2 + y^2 = 4; x^2 - y^2 = 1; x > 0; y >= 0",
        "1/(s^2 - 4) + s = 1/(s^2 - 4) + 2",
        "x^2 (x - 1)(x + 1) = 0; x > -1",
        "vars: x, y; x = 1; y = 2; x + y = 3.001",
        "vars: x, y; (x - 1)^2 + (y + 2)^2 = 0",
    ]
    .map(|text| ["count", "-e", text]);
    let infinite: [&[&str]; 2] =
        [&["count", "-e", "vars: x, y; x^2 + y^2 = 1"], &["count", "-e", "vars: x; x^2 < 1"]];
    assert_snapshot!(transcripts(0, &finite.each_ref().map(|line| &line[..])) + &transcripts(3, &infinite));
}

#[test]
fn the_played_system_is_named() {
    let lines: [&[&str]; 3] = [
        &["count", "-e", "sqrt(x + 2) = x", "--method", "paper"],
        &["count", "-e", "x^2 = sqrt(3); x > 0", "--method", "paper-fp", "--bits", "40"],
        &["count", "-e", "1/x = x", "--condition"],
    ];
    let singular: [&[&str]; 1] = [&["count", "-e", "x^2 + y^2 = 1; y = 1; x >= 0", "--method", "paper"]];
    assert_snapshot!(transcripts(0, &lines) + &transcripts(3, &singular));
}

#[test]
fn a_question_has_a_certificate_or_a_warning() {
    let file = scratch("question certificate.json");
    let count = |text| run(&["count", "-e", text, "--certificate", &file]);
    let _ = std::fs::remove_file(&file);
    for (text, status, reason) in
        [("vars: x; x^2 < 1", 3, "infinitely many"), ("vars: x, y; (x - 1)^2 + y^2 = 0", 0, "cannot hold")]
    {
        let outcome = count(text);
        assert_eq!(outcome.status, status);
        assert!(outcome.errors.starts_with("warning: no certificate") && outcome.errors.contains(reason));
        assert!(!outcome.errors.contains("older") && !std::fs::exists(&file).unwrap());
    }
    let outcome = count("sqrt(x + 2) = x");
    assert_eq!((outcome.status, &*outcome.errors), (0, ""));
    assert!(run(&["verify", &file]).out.contains("exactly 1 real solution\n"));
    assert!(count("vars: x; x^2 < 1").errors.contains("an older one"));

    // For a box it proves the count in all of space.
    assert_eq!(run(&["count", "-e", "x^3 = 9x; x > -1", "--within", "1", "--certificate", &file]).status, 0);
    assert!(run(&["verify", &file]).out.contains("exactly 2 real solutions\n"));
}

#[test]
fn levels_of_the_papers_methods() {
    let halting: [&[&str]; 2] = [
        &["count", "-e", "x^2 - 2", "--method", "paper"],
        &["count", "-e", "x^2 - 2", "--method", "paper-fp", "--bits", "40", "--condition"],
    ];
    let failing: [&[&str]; 2] = [
        &["count", "-e", "(x - 1)^2", "--method", "paper"],
        &["count", "-e", "x^5 = 2x", "--method", "paper-fp", "--bits", "8"],
    ];
    assert_snapshot!(transcripts(0, &halting) + &transcripts(3, &failing));
}

const SUM_AND_PRODUCT: &str = "x + y = 70; x y = 1000";

#[test]
fn fitted_runs() {
    let lines: [&[&str]; 4] = [
        &["count", "-e", SUM_AND_PRODUCT, "--method", "paper", "--fit"],
        &["count", "-e", "x^2 - 4y^2", "--fit"],
        &["link", "-e", SUM_AND_PRODUCT, "--fit"],
        &["link", "-e", "x^2 - 4y^2", "--fit"],
    ];
    assert_snapshot!(transcripts(0, &lines));
}

#[test]
fn a_fitted_report_and_plot_speak_the_user_s_coordinates() {
    let answer = report(&run(&["count", "--json", "--method", "paper", "--fit", "-e", "(x - 700)(x - 900)"]));
    let mut solutions = [0, 1].map(|k| answer["zeros"][k]["affine"][0].as_f64().unwrap());
    solutions.sort_by(f64::total_cmp);
    assert_eq!((solutions, &answer["fit"]["centre"]), ([700.0, 900.0], &json!(["800"])));
    let plot = run(&["plot", "--method", "paper", "--fit", "-e", "(x - 700)(x - 900)"]);
    assert!(plot.status == 0 && plot.out.contains(">800<"), "{}", plot.out);
    assert_eq!(run(&["plot", "--fit", "--within", "1", "-e", "x = 1"]).status, 2);
}

#[test]
fn within_asks_only_for_a_box() {
    let outcome = run(&["count", "--json", "--within", "5", "-e", "y = x^2; y = x^2 + 1"]);
    let answer = report(&outcome);
    assert_eq!((outcome.status, &answer["zeros"]), (0, &json!([])));
    assert!(answer["affine"]["count"] == 0 || answer["affine"]["complete_within"].as_f64().unwrap() >= 5.0);
}

/// A box gets a count unless a solution is on its border.
#[test]
fn answers_in_a_box() {
    let lines = ["1", "3", "2"].map(|reach| ["count", "--within", reach, "-e", "x^2 = 4; y^3 = 16y"]);
    assert_snapshot!(transcripts(0, &lines.each_ref().map(|line| &line[..])));
}

/// Twelve equations whose first grid has about 10⁹ points, so that only a timeout or a signal ends the run.
fn endless() -> String {
    (0..12)
        .map(|k| format!("x{k}^9 - 30x{k}^7 + 273x{k}^5 - 820x{k}^3 + 576x{k} = x{}\n", (k + 1) % 12))
        .collect()
}

#[test]
fn a_timeout_gives_the_partial_report() {
    let outcome = run(&["count", "--method", "paper", "-e", &endless(), "--json", "--timeout", "0.01"]);
    let answer = report(&outcome);
    assert_eq!(
        json!([outcome.status, answer["status"], answer["stopped"], answer["count"]]),
        json!([3, "partial", "time", null])
    );
}

#[cfg(unix)]
#[test]
fn an_interrupt_gives_the_partial_report() {
    use std::io::{BufRead, BufReader, Read};
    use std::process::Command;

    let mut child = start(&["count", "--method", "paper", "-e", &endless()]);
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
fn bad_input_and_usage() {
    let lines: [&[&str]; 21] = [
        &["count", "x^2", "=", "2"],
        &["count", "-e", "x", "--method", "paper", "--certificate", "unused"],
        &["count", "-e", "x", "--certificate", "-"],
        &["verify", "no such file"],
        &["count", "-e", "x2 + y2 = 1"],
        &["count", "-e", "x \x1b[2J"],
        &["count"],
        &["count", "no such\x1b[2J file"],
        &["count", "x^2=2"],
        &["count", "file", "-e", "x"],
        &["count", "-e", "x", "--timeout", "-1"],
        &["count", "-e", "x", "--within", "nan"],
        &["count", "-e", "x", "--bits", "24"],
        &["count", "-e", "x - y", "--within", "1"],
        &["count", "-e", "x", "--digits", "0"],
        &["count", "-e", "x", "--digits", "10001"],
        &["count", "-e", "x", "--digits", "5", "--method", "paper"],
        &["count", "-e", "x", "--minimal-polynomials", "--method", "paper-fp"],
        &["count", "-e", "x - y", "--minimal-polynomials"],
        &["count", "-e", "index.html#v=2&f=x"],
        &["link", "-e", "x +"],
    ];
    let refused = |arguments: &[&str]| {
        let outcome = run(arguments);
        assert_eq!((outcome.status, &*outcome.out), (2, ""), "{arguments:?}");
        assert!(!outcome.errors.contains('\x1b'), "{}", outcome.errors);
        transcript(arguments, &outcome)
    };
    // Each operating system has its own words for this.
    let not_found = std::fs::File::open("no such file").unwrap_err().to_string();
    assert_snapshot!(lines.map(refused).concat().replace(&not_found, "[not found]"));
}

#[test]
fn notes_on_a_choice_between_readings() {
    let lines =
        ["- x + y\n- x - 1", "e^2-2e-3", "xy = 1; x = 2", "1/2x = 1"].map(|text| ["count", "-e", text]);
    assert_snapshot!(transcripts(0, &lines.each_ref().map(|line| &line[..])));
}

#[test]
fn a_restriction_that_is_left_out_is_told() {
    for (text, words) in [
        ("syms x integer\nsolve(x^2 - 2, x)", Some("`integer`")),
        ("solveset(x**2 - 2, x, domain=S.Integers)", Some("`Integers`")),
        ("Poly(x**2 - 2, x, modulus=7)", Some("`modulus`")),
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
    let tangency = run(&["plot", "-e", "x^2 + y^2 - 1; y - 1"]);
    assert!(tangency.status == 0 && tangency.out.contains(">double<"), "{}", tangency.errors);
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
fn a_check_that_is_given_up_says_how_to_allow_more() {
    let conics = include_bytes!("release/certificates/v1-conics.json");
    let outcome = run_on(conics, &["verify", "-", "--timeout", "0"]);
    assert_eq!((outcome.status, &*outcome.out), (1, ""));
    assert!(outcome.errors.contains("the time ran out\nhint: --timeout"), "{}", outcome.errors);
    assert_eq!(run_on(conics, &["verify", "-", "--timeout", "inf"]).status, 0);
}

#[test]
fn a_box_holds_the_radius_as_typed() {
    let out = run(&["count", "--within", "0.30000000000000001", "-e", "x = 0.300000000000000005"]).out;
    assert!(out.contains("[-0.30000000000000004, 0.30000000000000004]") && out.contains("  1  0.3"), "{out}");
}

#[test]
fn a_narrow_region_has_the_digits_that_its_radius_needs() {
    let out = run(&["count", "-e", &CONE.replace("x^2", "(3x - 1)^2")]).out;
    assert!(out.contains("Near (x, y, z) = (0.333333333333333, 0, 0), within"), "{out}");
}

#[test]
fn a_partial_answer_has_a_certificate_for_what_it_claims() {
    let file = scratch("partial certificate.json");
    let cone_and_point = "(x^2 + y^2 + z^2)(x - 1); (x^2 + y^2 + z^2)(y - 2); (x^2 + y^2 + z^2)(z - 3)";
    assert_eq!(run(&["count", "-e", cone_and_point, "--certificate", &file]).status, 3);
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
