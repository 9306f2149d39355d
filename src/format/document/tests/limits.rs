//! Input that is too deep or too large is refused by name.

use pretty_assertions::assert_eq;

use super::faults::{assert_fault, faults, faults_with};
use super::*;
use crate::format::MAX_DEPTH;

#[test]
fn nesting_is_read_up_to_its_limit() {
    let nested = |objects: usize| {
        let (open, close) = (
            r#"{"next": {"Sample": "#.repeat(objects),
            "}}".repeat(objects),
        );
        format!(r#"{{"Sample": {{"s": {open}{{}}{close}}}}}"#)
    };
    let deepest = (MAX_DEPTH - 4) / 2;
    for (start, end) in [
        ("{\"objects\": ", "}"),
        ("objects: ", ""),
        ("objects: &a ", ""),
    ] {
        assert_eq!(
            read(&format!("{start}{}{end}", nested(deepest))).len(),
            deepest + 1
        );
        for objects in [deepest + 1, 20_000] {
            assert_fault(
                &format!("{start}{}{end}", nested(objects)),
                "1 too-deep",
                "128",
            );
        }
    }
}

#[test]
fn alias_expansion_is_limited() {
    let doubled = |level| format!(", &a{level} [*a{0}, *a{0}]", level - 1);
    let (long, aliases): (_, String) = ("x".repeat(10_000), (1..60).map(doubled).collect());
    let text = format!("objects: {{}}\n$schema: [&a0 [{long}]{aliases}]");
    assert_fault(&text, "2 alias-expansion", "the limit on alias expansion");
}

#[test]
fn the_limit_on_instances_counts_objects_in_place() {
    let mut options = options(&SMALL);
    options.limits.max_instances = 2;
    assert!(faults_with(&sample("next: {Sample: {}}"), &options).is_empty());
    assert_eq!(
        faults_with(&sample("next: {Sample: {next: {Sample: {}}}}"), &options),
        [
            "4 too-many-instances: the model has more than 2 objects, the limit on instances; \
          --max-instances raises it"
        ]
    );
}

#[test]
fn messages_quote_only_the_start_of_a_long_text() {
    let long = "x".repeat(900);
    let faults = faults(&format!(
        "objects:
           Sample: {{{long}: {{{long}: 1, size: {long}, next: {long}y, pair: [{long}]}}}}
           {long}: {{}}\n"
    ));
    assert_eq!(faults.len(), 5);
    assert!(faults.iter().all(|fault| fault.len() < 400), "{faults:#?}");
}
