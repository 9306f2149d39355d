//! docs/diagnostics.md lists every code of the source, and no other.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;
use regex::Regex;

use crate::support::in_project;

/// Words with a hyphen that the source has for other reasons.
const NO_CODES: [&str; 1] = ["euc-kr"];

/// The source without its tests.
fn gather(folder: &Path, source: &mut String) {
    for path in fs::read_dir(folder).unwrap().map(|own| own.unwrap().path()) {
        match path.file_stem().unwrap().to_string_lossy() {
            name if name.ends_with("tests") => {}
            _ if path.is_dir() => gather(&path, source),
            _ => {
                let text = fs::read_to_string(path).unwrap();
                source.extend(text.split("#[cfg(test)]\nmod tests {").next());
            }
        }
    }
}

fn captures(pattern: &str, text: &str) -> BTreeSet<String> {
    let pattern = Regex::new(pattern).unwrap();
    (pattern.captures_iter(text).map(|found| found[1].to_owned())).collect()
}

#[test]
fn every_code_is_listed_with_what_to_do() {
    let (mut source, mut listed) = (String::new(), BTreeSet::new());
    gather(&in_project("src"), &mut source);
    let page = fs::read_to_string(in_project("docs/diagnostics.md")).unwrap();
    for row in page.lines().filter_map(|line| line.strip_prefix("| `")) {
        let (codes, advice) = row.split_once(" | ").unwrap();
        assert!(advice.split(' ').count() > 3, "{row}");
        listed.extend(captures("([a-z0-9-]+)`", codes));
    }
    // A code of one word is known by the call that takes it.
    let mut codes = captures(r#""([a-z][a-z0-9]*(?:-[a-z0-9]+)+)""#, &source);
    let call = r#"(?:error|warning|warn|note|fault|Fault::new)\([ \n]*"([a-z]+)","#;
    codes.extend(captures(call, &source));
    codes.retain(|code| !listed.contains(code) && !NO_CODES.contains(&&**code));
    listed.retain(|code| !source.contains(&format!("\"{code}\"")));
    assert_eq!((codes, listed), Default::default(), "(unlisted, unused)");
}
