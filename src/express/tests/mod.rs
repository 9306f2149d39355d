mod corpus;
mod loading;
mod parsing;

use crate::express::{Builtins, Dictionary, load};
use crate::source::Source;

fn schema(declarations: &str) -> String {
    format!("SCHEMA s; {declarations}\nEND_SCHEMA;")
}

/// Each source is named by its index.
fn loaded(given: &[&str], builtin: &[&str], builtins: Builtins) -> (Dictionary, Vec<String>) {
    let sources = |texts: &[&str]| -> Vec<_> {
        let numbered = texts.iter().enumerate();
        numbered
            .map(|(index, text)| Source::new(index.to_string(), *text))
            .collect()
    };
    let mut diagnostics = Vec::new();
    let dictionary = load(
        &sources(given),
        &sources(builtin),
        builtins,
        &mut diagnostics,
    );
    (
        dictionary,
        diagnostics.iter().map(ToString::to_string).collect(),
    )
}

fn clean(declarations: &str) -> Dictionary {
    let (dictionary, faults) = loaded(&[&schema(declarations)], &[], Builtins::All);
    assert_eq!(faults, [""; 0]);
    dictionary
}
