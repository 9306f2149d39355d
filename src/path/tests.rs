use super::*;
use crate::source::{Snippet, Source};

fn snippet(text: &str) -> Snippet {
    Snippet {
        text: text.into(),
        place: Source::new("path", text).place(0),
    }
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn published_paths_parse() {
    let corpus = std::env::var("STEPMAP_CORPUS").unwrap();
    let lines = std::fs::read_to_string(format!("{corpus}/refpaths.jsonl")).unwrap();
    let paths: Vec<String> = lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let failures: Vec<String> = (paths.iter().enumerate())
        .filter_map(|(index, path)| {
            Some(format!(
                "line {}: {}",
                index + 1,
                parse(&snippet(path)).err()?
            ))
        })
        .collect();
    println!(
        "{} of {} fail\n{}",
        failures.len(),
        paths.len(),
        failures.join("\n")
    );
    assert!(failures.len() * 200 <= paths.len());
}
