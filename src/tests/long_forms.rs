//! Holds what the built-in modules say of the protocols to their long forms.

use std::path::Path;

use pretty_assertions::assert_eq;

use crate::diagnostic::Diagnostics;
use crate::express::{Builtins, Dictionary, Resolved, load};
use crate::source::Source;
use crate::{Report, Translator, builtin};

const AP239_ARM: &str = "10303-0439-arm_lf-ap239_product_life_cycle_support.exp";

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

fn long_form(name: &str) -> Dictionary {
    let corpus = std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS names the corpus");
    let bytes = std::fs::read(Path::new(&corpus).join("express/long-forms").join(name)).unwrap();
    let source = Source::new(name, String::from_utf8_lossy(&bytes));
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
    let ([ours, _], theirs) = (builtin::all_dictionaries(), long_form(AP239_ARM));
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
    let ([ours, _], theirs) = (builtin::all_dictionaries(), long_form(AP239_ARM));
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

#[test]
#[ignore = "needs the corpus"]
fn each_protocol_has_the_entities_that_it_is_known_to_have() {
    let translator = (Translator::builder().modules("all")).build(&mut Report::default());
    let mapping = translator.unwrap().mapping;
    let names = || mapping.defaults.known.iter().flat_map(|it| &it.entities);
    let undeclared = names().filter(|name| mapping.mim.entity(name).is_none());
    assert_eq!(undeclared.collect::<Vec<_>>(), [""; 0]);
    for file in [
        "ap203.exp",
        "10303-0403-mim_lf-configuration_control_3d_design.exp",
        "AP214E3_2010.exp",
        "242_n8324_mim_lf.exp",
    ] {
        let theirs = long_form(file);
        let known = names().filter(|name| mapping.defaults.knows(&theirs.schemas[0].name, name));
        let known: Vec<_> = known.map(|it| it.trim_end_matches("_edition_1")).collect();
        assert!(known.len() > 80, "{file}: only {}", known.len());
        let lacking = known.iter().filter(|name| theirs.entity(name).is_none());
        assert_eq!(lacking.collect::<Vec<_>>(), [&""; 0], "{file}");
    }
}
