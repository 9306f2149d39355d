//! Tests mapping tables: with objects made from the schema, and with their author's cases.

mod blame;
pub(crate) mod cases;
mod choice;
mod completion;
mod results;
mod rows;
mod samples;
mod settings;
mod specimen;
mod trip;

use rayon::prelude::*;

pub(crate) use self::results::CaseResult;
pub use self::results::TestResults;

use self::blame::Findings;
use self::results::EntityResult;
use self::specimen::{Extent, Specimens};
use self::trip::Bench;
use crate::api::Translator;
use crate::express::{EntityId, Schema};
use crate::mapping::Mapping;

/// Takes every entity and row for which `is_wanted` holds there and back. It is given the names
/// of a module and of an entity.
pub(crate) fn round_trips(
    translator: &mut Translator,
    is_wanted: &(dyn Fn(&str, &str) -> bool + Sync),
) -> TestResults {
    let findings = Findings::new(&translator.mapping);
    let mut specimens = Specimens::new(&translator.mapping);
    let bench = Bench {
        translator,
        findings: &findings,
    };
    let arm = &*bench.translator.mapping.arm;
    let concrete: Vec<_> = (arm.entity_ids().filter(|&id| !arm[id].is_abstract)).collect();
    settings::meet_rules(&translator.mapping, &mut specimens, &concrete);
    let least = settings::settle(&bench, &mut specimens, &concrete);
    let full = |entity: EntityId| {
        let own = &specimens.settings[entity.index()];
        bench.trip(&specimens, entity, own, Extent::Full).verdict
    };
    let entities = (concrete.par_iter().zip(least))
        .map(|(&entity, least)| (entity, module_of(&bench.translator.mapping, entity), least))
        .filter(|(entity, module, _)| is_wanted(module, &arm[*entity].name))
        .map(|(entity, module, least)| EntityResult {
            entity: arm[entity].name.clone(),
            module,
            least,
            full: full(entity),
        })
        .collect();
    settings::add_users(&bench, &mut specimens, &concrete);
    TestResults {
        entities,
        rows: rows::verdicts(translator, &findings, &specimens, is_wanted),
        cases: Vec::new(),
    }
}

/// The module that maps an entity, or else the one that its schema is named after.
fn module_of(mapping: &Mapping, entity: EntityId) -> String {
    let of_schema = |schema: &Schema| {
        let name = schema.name.to_ascii_lowercase();
        name.strip_suffix("_arm").unwrap_or(&name).to_owned()
    };
    match mapping.rule(entity).forms.first() {
        Some(form) => mapping.rows[form.row].module.clone(),
        None => of_schema(&mapping.arm[mapping.arm[entity].schema]),
    }
}
