//! Checks that each new reference is one that its attribute admits.

use rustc_hash::FxHashMap;

use super::Findings;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, EntityId, Resolved, Type};
use crate::mapping::Mapping;
use crate::model::{InstanceId, Shape, ShapeId, Value};
use crate::translate::store::Store;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Admitted,
    /// The target has to take the attribute's entity as a further type.
    NeedsType(EntityId),
    /// Only by this select extension of an erratum.
    Extended(usize),
    Refused,
}

struct Doubt {
    holder: InstanceId,
    attribute: AttributeId,
    target: InstanceId,
    verdict: Verdict,
}

pub(super) fn check(store: &mut Store, findings: &mut Findings) {
    for doubt in doubts(store) {
        let shape = store.model().instance(doubt.target).shape;
        if let Verdict::NeedsType(entity) = doubt.verdict
            && let Some(wider) = store.widen(Some(shape), entity)
        {
            store.reshape(doubt.target, wider);
            continue;
        }
        let (severity, cause) = describe(store.mapping(), &doubt, &store.model().shapes[shape]);
        findings.add(
            store.object(doubt.holder),
            severity,
            "select-extension",
            &cause,
        );
    }
}

fn doubts(store: &Store) -> Vec<Doubt> {
    let mut verdicts: FxHashMap<(AttributeId, ShapeId), Verdict> = FxHashMap::default();
    let (model, mut doubts, mut extensions) = (store.model(), Vec::new(), Vec::new());
    for holder in store.written() {
        for (slot, &value) in model.shape(holder).slots.iter().zip(model.values(holder)) {
            if !matches!(value, Value::Reference(_) | Value::List(_)) {
                continue;
            }
            model.each_reference(value, &mut |target| {
                if store.is_from_base(holder) && store.is_from_base(target) {
                    return;
                }
                let shape = model.instance(target).shape;
                let verdict = *verdicts
                    .entry((slot.declaration, shape))
                    .or_insert_with(|| {
                        let (_, ty) = slot.value_type(&model.dictionary);
                        judge(store.mapping(), ty, &model.shapes[shape])
                    });
                match verdict {
                    Verdict::Admitted => return,
                    Verdict::Extended(index) if extensions.contains(&index) => return,
                    Verdict::Extended(index) => extensions.push(index),
                    _ => {}
                }
                doubts.push(Doubt {
                    holder,
                    attribute: slot.attribute,
                    target,
                    verdict,
                });
            });
        }
    }
    doubts
}

fn judge(mapping: &Mapping, ty: &Type, shape: &Shape) -> Verdict {
    let mim = &*mapping.mim;
    match mim.resolve(ty) {
        _ if !shape.unknown.is_empty() => Verdict::Admitted,
        Resolved::Plain(Type::Entity(entity)) if !shape.has(*entity) => Verdict::NeedsType(*entity),
        Resolved::Select(select) => {
            let extensions = &mapping.defaults.select_extensions;
            let erratum_for = |&entity: &EntityId| {
                let index = (extensions.iter())
                    .position(|own| own.entity == entity && select.selects.contains(&own.select));
                index.filter(|&index| mim[mim[extensions[index].select].schema].is_builtin)
            };
            let admitting = select.entities.iter().filter(|&&entity| shape.has(entity));
            match admitting.map(erratum_for).min() {
                Some(None) => Verdict::Admitted,
                Some(Some(index)) => Verdict::Extended(index),
                None => Verdict::Refused,
            }
        }
        _ => Verdict::Admitted,
    }
}

fn describe(mapping: &Mapping, doubt: &Doubt, target: &Shape) -> (Severity, String) {
    let (mim, extensions) = (&*mapping.mim, &mapping.defaults.select_extensions);
    if let Verdict::Extended(index) = doubt.verdict {
        let own = &extensions[index];
        let cause = format!(
            "the output relies on erratum {}, which adds {} to {}",
            own.erratum, mim[own.entity].name, mim[own.select].name
        );
        return (Severity::Note, cause);
    }
    let extension = extensions.iter().find(|own| target.has(own.entity));
    let erratum =
        extension.map_or_else(String::new, |own| format!(" (see erratum {})", own.erratum));
    let cause = format!(
        "{} refers to an instance of {}, which the MIM schema does not admit there{erratum}",
        mim.qualified(doubt.attribute),
        target.name
    );
    (Severity::Warning, cause)
}
