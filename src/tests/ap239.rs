//! Holds the built-in selects to those of AP239's ARM long form.

use std::path::Path;

use pretty_assertions::assert_eq;

use crate::builtin;
use crate::diagnostic::Diagnostics;
use crate::express::{Builtins, Dictionary, Resolved, load};
use crate::source::Source;

const LONG_FORM: &str = "express/long-forms/10303-0439-arm_lf-ap239_product_life_cycle_support.exp";

/// The select that says what each kind of assignment applies to.
const SELECTS: [&str; 17] = [
    "activity_item",
    "activity_method_item",
    "affected_item_select",
    "approval_item",
    "assigned_name_select",
    "certification_item",
    "classification_item",
    "contract_item",
    "date_or_date_time_item",
    "documented_element_select",
    "effectivity_item",
    "event_item",
    "external_identification_item",
    "identification_item",
    "location_assignment_select",
    "organization_or_person_in_organization_item",
    "security_classification_item",
];

fn long_form() -> Dictionary {
    let corpus = std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS names the corpus");
    let bytes = std::fs::read(Path::new(&corpus).join(LONG_FORM)).unwrap();
    let source = Source::new("AP239", String::from_utf8_lossy(&bytes));
    load(&[source], &[], Builtins::Imported, &mut Diagnostics::new())
}

/// `None` if the dictionary lacks the select or the entity.
fn admits(dictionary: &Dictionary, select: &str, entity: &str) -> Option<bool> {
    let Resolved::Select(select) = dictionary.resolve_defined(dictionary.defined_type(select)?)
    else {
        return None;
    };
    let entity = dictionary.entity(entity)?;
    Some(
        select
            .entities
            .iter()
            .any(|&it| dictionary.is_a(entity, it)),
    )
}

/// The entities of one built-in module that can have objects.
fn entities_of<'d>(arm: &'d Dictionary, schema: &'d str) -> impl Iterator<Item = &'d str> {
    let entities = arm.entities.iter();
    entities
        .filter(move |entity| arm[entity.schema].name == schema && !entity.is_abstract)
        .map(|entity| entity.name.as_str())
}

#[test]
#[ignore = "needs the corpus"]
fn an_assignment_applies_to_all_that_it_does_in_ap239() {
    let ([ours, _], theirs) = (builtin::all_dictionaries(), long_form());
    let (mut lacking, mut admitted) = (Vec::new(), 0);
    for select in SELECTS {
        for entity in ours.entities.iter().filter(|it| !it.is_abstract) {
            if admits(&theirs, select, &entity.name) == Some(true) {
                admitted += 1;
                if admits(ours, select, &entity.name) != Some(true) {
                    lacking.push(format!("{select}: {}", entity.name));
                }
            }
        }
    }
    assert_eq!(lacking, [""; 0]);
    assert!(admitted > 500, "only {admitted} pairs were compared");
}

#[test]
#[ignore = "needs the corpus"]
fn every_select_takes_zones_and_locations_where_ap239_does() {
    let ([ours, _], theirs) = (builtin::all_dictionaries(), long_form());
    let (mut faults, mut admitted) = (Vec::new(), 0);
    for select in ours.types.iter().map(|ty| ty.name.as_str()) {
        // A zone is a product, which CAD files give more than AP239 does; a location is exact.
        for (schema, is_exact) in [("Zonal_breakdown_arm", false), ("Location_arm", true)] {
            for entity in entities_of(ours, schema) {
                match (
                    admits(ours, select, entity),
                    admits(&theirs, select, entity),
                ) {
                    (Some(true), Some(true)) => admitted += 1,
                    (Some(false), Some(true)) => faults.push(format!("{select} lacks {entity}")),
                    (Some(true), Some(false)) if is_exact => {
                        faults.push(format!("{select} takes {entity}"));
                    }
                    _ => {}
                }
            }
        }
    }
    assert_eq!(faults, [""; 0]);
    assert!(admitted > 100, "only {admitted} pairs were compared");
}
