//! Finds what a name on the command line means.

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{AttributeId, EntityId};
use crate::mapping::Mapping;

pub(super) fn find_entity(mapping: &Mapping, name: &str) -> Result<EntityId, Diagnostic> {
    let arm = &*mapping.arm;
    arm.entity(name).ok_or_else(|| {
        let mut hint = did_you_mean(name, arm.entities.iter().map(|entity| &*entity.name));
        if let Some(element) = mapping.mim.entity(name) {
            let uses = |id: &EntityId| {
                mapping
                    .rule(*id)
                    .forms
                    .iter()
                    .any(|form| form.types.contains(&element))
            };
            let users: Vec<_> = arm
                .entity_ids()
                .filter(uses)
                .take(8)
                .map(|id| format!("`{}`", arm[id].name))
                .collect();
            if !users.is_empty() {
                hint = format!(
                    "; it is a MIM entity, which stands for {}",
                    users.join(", ")
                );
            }
        }
        Diagnostic::error(
            "unknown-name",
            format!("the ARM has no entity `{name}`{hint}"),
        )
    })
}

pub(super) fn find_attribute(
    mapping: &Mapping,
    entity: EntityId,
    name: &str,
) -> Result<AttributeId, Diagnostic> {
    let arm = &*mapping.arm;
    let stated = mapping.stated_attributes(entity);
    let Some(found) = arm.attribute(entity, name) else {
        let names: Vec<_> = stated.iter().map(|&id| &*arm[id].name).collect();
        let hint = match did_you_mean(name, names.iter().copied()) {
            hint if hint.is_empty() && !names.is_empty() => {
                format!("; it has `{}`", names.join("`, `"))
            }
            hint => hint,
        };
        let message = format!("`{}` has no attribute `{name}`{hint}", arm[entity].name);
        return Err(Diagnostic::error("unknown-name", message));
    };
    Ok(stated
        .into_iter()
        .find(|&id| arm[id].original == arm[found].original)
        .unwrap_or(found))
}
