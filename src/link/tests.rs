use super::*;

fn link(text: &str, method: Option<Method>, extra: &[(&str, &str)]) -> Link {
    let extra = extra.iter().map(|&(key, value)| (key.to_owned(), value.to_owned())).collect();
    Link { text: Some(text.to_owned()), method, extra }
}

fn long_text() -> String {
    (1..400).map(|k| format!("{}*x^{k} + ", k * k * 7919 % 10007)).collect::<String>() + "1"
}

/// These must open, with this meaning, in every release.
#[test]
fn version_1_links_open() {
    let samples = [
        ("#v=1&f=x%5E2%2By%5E2-1%0Ax-y&m=paper", link("x^2+y^2-1\nx-y", Some(Method::Paper), &[])),
        ("v=1&f=%78%5E2%20%3D%202&m=paper-fp&s=3.2", link("x^2 = 2", Some(Method::PaperFp), &[("s", "3.2")])),
        ("v=1&f=%78-1&m=auto", link("x-1", None, &[])),
        ("v=1&f=x^2+y^2=1;x=y", link("x^2+y^2=1;x=y", None, &[])),
        ("v=1&f=x+%2B+1+%3D+0&m=adaptive", link("x + 1 = 0", Some(Method::Adaptive), &[])),
        ("v=1&f=%78%2D%31", link("x-1", None, &[])),
        ("v=1&later=a%26b&f=%23%0Ax&m=quantum&flag", link("#\nx", None, &[("later", "a&b"), ("flag", "")])),
        (
            "v=1&z=eJyrOLRJQVuhEkjaKhhyVQLJCgBJ3QZr&m=paper",
            link("x² + y² = 1\ny = x", Some(Method::Paper), &[]),
        ),
        ("v=1&lesson=2", Link { extra: vec![("lesson".into(), "2".into())], ..Link::default() }),
        ("", Link::default()),
    ];
    for (fragment, expected) in samples {
        assert_eq!(Link::decode(fragment), Ok(expected), "{fragment}");
    }
}

#[test]
fn links_read_back_and_need_no_quoting() {
    for text in ["", "+", "x", "# <b>&f=1%\n(𝑥+1)² = 2*y\r\n", &long_text()] {
        let original = link(text, Some(Method::Paper), &[("a b", "1&2=3"), ("view", "plane")]);
        let fragment = original.encode();
        assert!(fragment.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"%&=-._".contains(&byte)));
        assert_eq!(fragment.starts_with("v=1&z="), text.len() > LONGEST_PLAIN);
        assert_eq!(Link::decode(&fragment), Ok(original));
    }
}

#[test]
fn a_cut_link_never_opens_as_another_system() {
    for text in ["x^2 + y^2 - 100\nx - 25y", "x² − 10", &long_text()] {
        let fragment = link(text, Some(Method::Paper), &[]).encode();
        for end in 1..fragment.len() {
            match Link::decode(&fragment[..end]) {
                Ok(opened) => assert_eq!(opened.text.as_deref(), Some(text), "{}", &fragment[..end]),
                Err(error) => assert_eq!(error, LinkError::Damaged),
            }
        }
    }
}

#[test]
fn bad_links_name_their_fault() {
    let bomb = link(&"1".repeat(MAX_TEXT_BYTES + 1), None, &[]).encode();
    assert!(bomb.len() < 50_000);
    assert_eq!(Link::decode(&bomb), Err(LinkError::OverCompressed));
    for length in [MAX_TEXT_BYTES + 1, MAX_FRAGMENT_BYTES] {
        assert_eq!(Link::decode(&format!("v=1&f={}", "x".repeat(length))), Err(LinkError::Oversized));
    }
    for newer in ["v=2&f=x", "v=1.1&f=x", "v=99999999999999999999999"] {
        assert_eq!(Link::decode(newer), Err(LinkError::TooNew));
    }
    for damaged in ["v=&f=x", "v=one&f=x", "v=1&f=x%5", "v=1&f=x%C2", "v=1&z=!", "v=1&z=AAAA"] {
        assert_eq!(Link::decode(damaged), Err(LinkError::Damaged), "{damaged}");
    }
}
