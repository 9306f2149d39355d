//! What `stepmap test` says of the built-in modules.

use pretty_assertions::assert_eq;

use super::load;
use crate::trial::{self, TestResults};
use crate::{Translator, builtin};

/// The lines of the text form that tell of a loss.
pub(super) fn losses(results: &TestResults) -> Vec<String> {
    let mut text = Vec::new();
    results.write_text(&mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    let pairs = text.lines().zip(text.lines().skip(1));
    let lost = pairs.filter(|(line, _)| line.starts_with("  LOST"));
    lost.map(|(line, fault)| format!("{line}; {}", fault.trim()))
        .collect()
}

/// Each module is tried in the smallest set that holds it.
#[test]
fn every_built_in_entity_and_row_comes_back() {
    let mut lost = Vec::new();
    for set in builtin::sets() {
        let is_own = |module: &str| builtin::set_with([module].into_iter()).name == set.name;
        if set.modules.iter().any(|module| is_own(module)) {
            let mut translator = load(&Translator::builder().modules(set.name));
            let results = trial::round_trips(&mut translator, &|module, _| is_own(module));
            assert!(results.tallies().iter().all(|it| it.survives > it.untested));
            lost.extend(losses(&results));
        }
    }
    assert_eq!(lost, [""; 0]);
}
