//! What `arm2mim` writes under AP239's name passes AP239's long form, or a message says why not.

use std::path::Path;

use super::population::Population;
use super::{CHECKING, Random, complaints, seeds, written};
use crate::{Diagnostic, Format, Report, Translator};

const LONG_FORM: &str = "express/long-forms/10303-0439-mim_lf-ap239_product_life_cycle_support.exp";

/// Whether a message of the writer is about what the long form finds.
fn explains(said: &Diagnostic, finding: &Diagnostic) -> bool {
    let (said, code, found) = (said.message(), said.code(), finding.message());
    // `#4 entity: cause`
    let (subject, cause) = found.split_once(": ").unwrap_or(("", found));
    let entity = subject.rsplit(' ').next().unwrap_or_default();
    match code {
        "protocol-rule" if found.contains("restrict_product_category") => {
            said.contains("categories")
        }
        "protocol-rule" => said.contains(&format!("the output's {entity}")),
        "select-extension" => said
            .split(' ')
            .any(|word| word.ends_with("_item") && found.contains(word)),
        "cycle" => cause.contains("acyclic") || finding.code() == "cycle",
        _ if said.ends_with(found) => true,
        _ => cause.split_once(" is broken").is_some_and(|(rule, _)| {
            said.to_lowercase()
                .contains(&format!("{subject}: {rule} is broken"))
        }),
    }
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn a_file_under_the_name_of_ap239_meets_its_long_form_or_says_why_not() {
    let path = Path::new(&std::env::var_os("STEPMAP_CORPUS").unwrap()).join(LONG_FORM);
    let ap239 = (Translator::builder()
        .mim_schema(path)
        .build(&mut Report::default()))
    .unwrap();
    let (mut unexplained, mut faulty) = (Vec::new(), 0);
    for seed in seeds(200) {
        let text = Population::lossless(&CHECKING.mapping.arm, &mut Random(seed)).text();
        let (mut said, mut found) = (Report::default(), Report::default());
        let arm = CHECKING.read("model.json", &*text, &mut said).unwrap();
        let file = written(
            &CHECKING,
            &CHECKING.to_mim(&arm, &mut said).unwrap(),
            Format::Part21,
        );
        if let Ok(mim) = ap239.read("model.stp", &*file, &mut found) {
            let _ = ap239.validate(&mim, &mut found);
        }
        faulty += usize::from(!complaints(&found).is_empty());
        for finding in complaints(&found) {
            if !said.diagnostics().iter().any(|own| explains(own, finding)) {
                unexplained.push(format!("seed {seed}: {finding}"));
            }
        }
    }
    assert!(unexplained.is_empty(), "{}", unexplained.join("\n"));
    assert!(faulty > 0, "the models are too tame");
}
