//! Published paths. Run with `--nocapture` to see those that fail.

use super::*;
use crate::path::syntax::Operator;

const LONG_FORMS: [&str; 6] = [
    "10303-0439-mim_lf-ap239_product_life_cycle_support.exp",
    "ap210e2_v1_40_mim_lf.exp",
    "242_n8324_mim_lf.exp",
    "ap209_N8334_mim_lf.exp",
    "10303-0403-mim_lf-configuration_control_3d_design.exp",
    "AP214E3_2010.exp",
];

fn in_corpus(path: &str) -> String {
    let corpus = std::env::var("STEPMAP_CORPUS").unwrap();
    String::from_utf8_lossy(&std::fs::read(format!("{corpus}/{path}")).unwrap()).into_owned()
}

/// Each with its line.
fn paths() -> Vec<(usize, String)> {
    let lines = in_corpus("refpaths.jsonl");
    let paths = lines.lines().map(|it| serde_json::from_str(it).unwrap());
    (1..).zip(paths).collect()
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn published_paths_parse() {
    let paths = paths();
    let failures = (paths.iter())
        .filter_map(|(line, path)| Some((line, parse(&snippet(path)).err()?)))
        .inspect(|(line, fault)| println!("line {line}: {fault}"))
        .count();
    println!("{failures} of {} do not parse", paths.len());
    assert!(failures * 200 <= paths.len());
}

/// The paths come from many editions, so some are false in every long form at hand.
#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn published_paths_compile_against_a_long_form_that_has_their_names() {
    let long_forms =
        LONG_FORMS.map(|name| dictionary(&in_corpus(&format!("express/long-forms/{name}"))));
    let (mut compiled, mut rejected) = (0, 0);
    for (line, path) in paths() {
        let terms = parse(&snippet(&path)).unwrap_or_default();
        let mut fault = None;
        let mut fitting = long_forms.iter().filter(|mim| has_all_names(mim, &terms));
        let compiles = fitting.any(|mim| {
            let outcome = compile_from(mim, &Position::default(), &path);
            outcome.map_err(|own| fault.get_or_insert(own)).is_ok()
        });
        if compiles {
            compiled += 1;
        } else if let Some(fault) = fault {
            rejected += 1;
            println!("line {line}: {fault}");
        }
    }
    println!("{compiled} compile, {rejected} are rejected");
    assert!(rejected * 100 <= compiled);
}

/// Apart from the extensions of selects, which a long form has folded away.
fn has_all_names(mim: &Dictionary, terms: &[Term]) -> bool {
    let extends = |term: &Term| {
        matches!(
            term.kind,
            TermKind::Operator(Operator::ExtendedBy | Operator::Extends)
        )
    };
    let extensions = terms.windows(2).filter(|pair| pair.iter().any(extends));
    let extensions: Vec<_> = extensions.flatten().filter_map(Term::first_name).collect();
    terms.iter().all(|term| match &term.kind {
        TermKind::Name(name) | TermKind::Supertype(name) | TermKind::Member(name, _) => {
            mim.named(name).is_some() || extensions.contains(&name.as_str())
        }
        TermKind::Attribute(name) => (mim.entity(&name.entity))
            .is_some_and(|entity| mim.attribute(entity, &name.attribute).is_some()),
        TermKind::Group(_, inner) => has_all_names(mim, inner),
        _ => true,
    })
}
