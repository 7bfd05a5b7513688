//! Every subcommand, flag and exit status. `reports` has what the flags of `count` do to a report.

use std::fs;

use crate::common::{run, run_on, scratch};

const SYSTEM: &str = "x^2 = 2";

#[test]
fn count_and_plot_take_every_run_option() {
    let cases: [(&[&str], i32); 9] = [
        (&[], 0),
        (&["--method", "adaptive", "--within", "2.5", "--threads", "1"], 0),
        (&["--method=paper", "--timeout", "inf", "--memory", "100"], 0),
        (&["--method", "paper-fp", "--bits", "53", "--timeout", "59.5"], 0),
        (&["--threads", "0"], 0),
        (&["--timeout", "0"], 3),
        (&["--timeout", "-1"], 2),
        (&["--method", "no-such-method"], 2),
        (&["--no-such-flag"], 2),
    ];
    for (flags, status) in cases {
        for subcommand in ["count", "plot"] {
            let outcome = run(&[&[subcommand, "-e", SYSTEM], flags].concat());
            assert_eq!(outcome.status, status, "{subcommand} {flags:?}: {}", outcome.errors);
            // An answer goes to standard output, and an error does not.
            assert_eq!(outcome.out.is_empty(), status == 2, "{subcommand} {flags:?}");
        }
    }
}

#[test]
fn a_system_comes_from_a_file_a_pipe_arguments_or_a_link() {
    let (text, file) = ("x^2 = 2\n-y = x", scratch("release system.txt"));
    fs::write(&file, text).unwrap();
    for subcommand in [&["count", "--json"][..], &["plot"], &["link"]] {
        let with = |input: &str, source: &[&str]| {
            let outcome = run_on(input.as_bytes(), &[subcommand, source].concat());
            assert_eq!(outcome.status, 0, "{subcommand:?} {source:?}: {}", outcome.errors);
            outcome.out
        };
        let expected = with("", &[&file]);
        assert_eq!(with(text, &[]), expected);
        assert_eq!(with(text, &["-"]), expected);
        assert_eq!(with("", &["-e", "x^2 = 2", "--equations", "-y = x"]), expected);
        assert_eq!(with("", &["-e", "index.html#v=1&f=%78%5E2%20%3D%202%0A-y%20%3D%20x&m=auto"]), expected);
        assert_eq!(run(&[subcommand, &["-e", "x +"]].concat()).status, 2);
        assert_eq!(run(&[subcommand, &[&scratch("no such file")]].concat()).status, 2);
    }
}

#[test]
fn plot_writes_svg_where_it_is_told() {
    let svg = run(&["plot", "-e", SYSTEM]).out;
    assert!(svg.contains("<svg") && svg.trim_end().ends_with("</svg>"));
    for flag in ["-o", "--output"] {
        let file = scratch("release figure.svg");
        fs::write(&file, "").unwrap();
        assert_eq!(run(&["plot", "-e", SYSTEM, flag, &file]).status, 0);
        assert_eq!(fs::read_to_string(&file).unwrap(), svg);
        assert_eq!(run(&["plot", "-e", SYSTEM, flag, "-"]).out, svg);
    }
}

#[test]
fn verify_accepts_what_count_writes() {
    let file = scratch("release certificate.json");
    fs::write(&file, "").unwrap();
    assert_eq!(run(&["verify", &file]).status, 1);
    assert_eq!(run(&["count", "-e", SYSTEM, "--certificate", &file]).status, 0);
    assert_eq!(run(&["verify", &file]).status, 0);
    assert_eq!(run_on(include_bytes!("certificates/v1-tangent.json"), &["verify", "-"]).status, 0);
    assert_eq!(run(&["verify", &scratch("no such file")]).status, 2);
}

#[test]
fn link_prints_an_address() {
    assert_eq!(run(&["link", "-e", SYSTEM]).out, "index.html#v=1&f=%78%5E2%20%3D%202&m=auto\n");
    for method in ["adaptive", "paper", "paper-fp"] {
        let outcome = run(&["link", "-e", SYSTEM, "--base", "https://example.org/z/", "--method", method]);
        assert_eq!(outcome.out, format!("https://example.org/z/#v=1&f=%78%5E2%20%3D%202&m={method}\n"));
    }
}

#[test]
fn help_and_version_succeed() {
    for arguments in
        [&["--help"][..], &["-h"], &["help"], &["help", "plot"], &["count", "-h"], &["--version"], &["-V"]]
    {
        let outcome = run(arguments);
        assert!(outcome.status == 0 && outcome.out.contains("zerosphere"), "{arguments:?}");
    }
}
