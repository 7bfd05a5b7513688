use std::collections::BTreeMap;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};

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

/// The release's page wrote these. tests/release/main.rs says what is promised of them.
#[test]
fn released_links_open_whole() {
    #[derive(Deserialize)]
    struct Stored {
        fragment: String,
        text: String,
        method: Method,
        keys: BTreeMap<String, String>,
    }
    let file = std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release/links.json")).unwrap();
    for (name, stored) in serde_json::from_slice::<BTreeMap<String, Stored>>(&file).unwrap() {
        let link = Link::decode(&stored.fragment).expect(&name);
        assert_eq!((link.text, link.method), (Some(stored.text), Some(stored.method)), "{name}");
        assert_eq!(BTreeMap::from_iter(link.extra), stored.keys, "{name}");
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

/// Any characters, but often those that mean something in a fragment. A repeated text gets compressed.
fn any_text() -> impl Strategy<Value = String> {
    let character = prop_oneof![select(&['x', '2', 'B', '%', '+', ' ', '&', '=', '#'][..]), any::<char>()];
    (vec(character, 0..24), select(&[1, 1, 100][..]))
        .prop_map(|(text, times)| String::from_iter(text).repeat(times))
}

fn any_link() -> impl Strategy<Value = Link> {
    let method = proptest::option::of(select(METHODS.map(|(method, _)| method).to_vec()));
    let extra = btree_map("[a-z%&= é]{2,6}", ".{0,8}", 0..4);
    (any_text(), method, extra).prop_map(|(text, method, extra)| Link {
        text: Some(text),
        method,
        extra: Vec::from_iter(extra),
    })
}

proptest! {
    #![proptest_config(crate::numeric::testing::seeded(256))]

    #[test]
    fn any_link_reads_back(link in any_link()) {
        prop_assert_eq!(Link::decode(&link.encode()), Ok(link));
    }

    #[test]
    fn any_cut_keeps_the_text_or_is_noticed(link in any_link(), cut: Index) {
        // A text without a letter or digit cannot carry the mark, and is no system either.
        let link = Link { text: link.text.map(|text| format!("x{text}")), ..link };
        let fragment = link.encode();
        match Link::decode(&fragment[..=cut.index(fragment.len())]) {
            Ok(opened) => prop_assert_eq!(opened.text, link.text),
            Err(error) => prop_assert_eq!(error, LinkError::Damaged),
        }
    }
}
