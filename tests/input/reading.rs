//! Comparing texts with their readings.

use zerosphere::System;

fn read(text: &str) -> String {
    let system = System::parse(text).unwrap_or_else(|error| panic!("{text}\n{}", error.render()));
    assert_eq!(
        System::parse(&system.to_string()).map(|again| again.to_string()),
        Ok(system.to_string()),
        "{text}"
    );
    system.to_string()
}

/// Reports every text that is not read as expected.
pub fn assert_read<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>) {
    let misread = cases.into_iter().filter_map(|(text, expected)| {
        let got = if let Err(error) = System::parse(text) { error.render() } else { read(text) };
        let got = got.replace(" = 0", "").replace("vars: ", "").replace('\n', "; ");
        (got != expected).then(|| format!("{text:?}\n  gave {got}\n   not {expected}\n"))
    });
    let misread: String = misread.collect();
    assert!(misread.is_empty(), "{misread}");
}

/// Reports every text that is not read as the plain one beside it is, in whatever order.
pub fn assert_same<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>) {
    let lines = |text: &str| {
        let read = if let Err(error) = System::parse(text) { error.render() } else { read(text) };
        let mut lines: Vec<String> = read.lines().map(str::to_owned).collect();
        lines.sort();
        lines
    };
    let misread = cases.into_iter().filter_map(|(text, plain)| {
        let (got, expected) = (lines(text), lines(&read(plain)));
        (got != expected).then(|| format!("{text:?}\n  gave {got:?}\n   not {expected:?}\n"))
    });
    let misread: String = misread.collect();
    assert!(misread.is_empty(), "{misread}");
}

/// Reports every text that is not refused with these words in its error.
pub fn assert_refused<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>) {
    let wrong = cases.into_iter().filter_map(|(text, words)| match System::parse(text) {
        Err(error) if format!("{error}\n{}", error.hint().unwrap_or_default()).contains(words) => None,
        Err(error) => Some(format!("{text:?}\n  said {error}\n   not {words}\n")),
        Ok(system) => Some(format!("{text:?}\n  is read as {:?}\n", system.to_string())),
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each text has a note with these words, or no note if there are none.
pub fn assert_noted<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>) {
    for (text, words) in cases {
        let system = System::parse(text).unwrap_or_else(|error| panic!("{text}\n{}", error.render()));
        let notes = system.notes().join("\n");
        assert!(notes.contains(words) && notes.is_empty() == words.is_empty(), "{text}\n{notes}");
    }
}
