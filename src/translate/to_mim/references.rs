//! Checks that each reference is one that its attribute admits.

use rustc_hash::FxHashMap;

use super::Builder;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, Resolved, Type};
use crate::model::{InstanceId, ShapeId, Value};
use crate::translate::to_arm::plan::slot_type;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Admitted,
    /// The target has to take the attribute's entity as a further type.
    NeedsType(crate::express::EntityId),
    /// Only by this select extension of an erratum.
    Extended(usize),
    Refused,
}

impl Builder<'_, '_> {
    pub(super) fn check_references(&mut self) {
        let mut verdicts: FxHashMap<(AttributeId, ShapeId), Verdict> = FxHashMap::default();
        let mut findings: Vec<(InstanceId, AttributeId, InstanceId, Verdict)> = Vec::new();
        let (model, new) = (
            &self.draft.model,
            self.draft.base_len as u32..self.draft.model.len() as u32,
        );
        let ids = self
            .draft
            .touched
            .iter()
            .copied()
            .chain(new.map(InstanceId));
        for id in ids.filter(|&id| self.draft.is_live(id)) {
            for (slot, &value) in model.shape(id).slots.iter().zip(model.values(id)) {
                if !matches!(value, Value::Reference(_) | Value::List(_)) {
                    continue;
                }
                model.each_reference(value, &mut |target| {
                    let shape = model.instance(target).shape;
                    let verdict = verdicts.entry((slot.declaration, shape));
                    let verdict = *verdict
                        .or_insert_with(|| self.judge(slot_type(&model.dictionary, slot).1, shape));
                    let is_old = self.draft.is_from_base(id) && self.draft.is_from_base(target);
                    let is_repeat = matches!(verdict, Verdict::Extended(_))
                        && findings.iter().take(64).any(|(.., own)| *own == verdict);
                    if verdict != Verdict::Admitted && !is_old && !is_repeat {
                        findings.push((id, slot.attribute, target, verdict));
                    }
                });
            }
        }
        for (id, attribute, target, verdict) in findings {
            self.act_on(id, attribute, target, verdict);
        }
    }

    fn judge(&self, ty: &Type, shape: ShapeId) -> Verdict {
        let (mim, shape) = (&*self.mapping.mim, &self.draft.model.shapes[shape]);
        match mim.resolve(ty) {
            _ if !shape.unknown.is_empty() => Verdict::Admitted,
            Resolved::Plain(Type::Entity(entity)) if !shape.has(*entity) => {
                Verdict::NeedsType(*entity)
            }
            Resolved::Select(select) => {
                let extensions = &self.mapping.defaults.select_extensions;
                let extension_for = |entity| {
                    extensions.iter().position(|own| {
                        own.entity == entity && select.selects.contains(&own.select)
                    })
                };
                let admitting = || {
                    select
                        .entities
                        .iter()
                        .copied()
                        .filter(|&entity| shape.has(entity))
                };
                let needs_erratum = |entity| {
                    extension_for(entity)
                        .filter(|&index| mim[mim[extensions[index].select].schema].is_builtin)
                };
                match admitting().map(needs_erratum).min() {
                    Some(None) => Verdict::Admitted,
                    Some(Some(index)) => Verdict::Extended(index),
                    None => Verdict::Refused,
                }
            }
            _ => Verdict::Admitted,
        }
    }

    fn act_on(
        &mut self,
        id: InstanceId,
        attribute: AttributeId,
        target: InstanceId,
        verdict: Verdict,
    ) {
        let mapping = self.mapping;
        let shape = self.draft.model.instance(target).shape;
        if let Verdict::NeedsType(entity) = verdict
            && let Some(wider) = self.draft.widen(Some(shape), entity)
        {
            return self.draft.reshape(target, wider);
        }
        let (name, shape) = (
            mapping.mim.qualified(attribute),
            &self.draft.model.shapes[shape],
        );
        let mut extensions = mapping.defaults.select_extensions.iter();
        let (severity, cause) = match (verdict, extensions.find(|own| shape.has(own.entity))) {
            (Verdict::Extended(index), _) => {
                let own = &mapping.defaults.select_extensions[index];
                let (select, entity) =
                    (&mapping.mim[own.select].name, &mapping.mim[own.entity].name);
                let cause = format!(
                    "the output relies on erratum {}, which adds {entity} to {select}",
                    own.erratum
                );
                (Severity::Note, cause)
            }
            (_, extension) => {
                let erratum = extension
                    .map_or_else(String::new, |own| format!(" (see erratum {})", own.erratum));
                let cause = format!(
                    "{name} refers to an instance of {}, which the MIM schema does not admit there{erratum}",
                    shape.name
                );
                (Severity::Warning, cause)
            }
        };
        self.report_on(id, severity, "select-extension", &cause);
    }
}
