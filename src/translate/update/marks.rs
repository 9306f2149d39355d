//! Keeps a new user of an object from taking the type of its old users.
//!
//! A root of the base may hold the mark of one user's type, as a context does that is named for
//! zones. A new user that must not have that type gets an unmarked copy.

use rustc_hash::FxHashMap;

use super::base::Base;
use crate::express::EntityId;
use crate::mapping::Form;
use crate::model::{InstanceId, Value};
use crate::path::Touch;
use crate::translate::edit::Edit;
use crate::translate::store::{Role, Store};
use crate::translate::to_mim::Writer;

pub(super) fn shed(edit: &Edit, base: &Base, writer: &mut Writer) {
    let (store, mapping) = (writer.store(), writer.store().mapping());
    let roots: Vec<_> = store
        .written()
        .filter(|&id| store.role(id) == Role::Root)
        .collect();
    let (mut copies, mut forms_by_shape) = (FxHashMap::default(), FxHashMap::default());
    for root in roots {
        let Some(object) = writer.store().object(root) else {
            continue;
        };
        let forms = forms_by_shape.entry(edit.after.instance(object).shape);
        let forms: &Vec<&Form> = forms.or_insert_with(|| {
            let shape = edit.after.shape(object);
            let is_subtype = |&entity: &EntityId| {
                !shape.has(entity)
                    && (shape.leaves.iter()).any(|&leaf| mapping.arm.is_a(entity, leaf))
            };
            let subtypes = mapping.arm.entity_ids().filter(is_subtype);
            subtypes
                .flat_map(|entity| &mapping.rule(entity).forms)
                .collect()
        });
        // All references of an object that has changed its type count as new.
        let is_retyped = edit.old(object).is_some() && edit.unchanged(object).is_none();
        for form in forms {
            let Some((touch, marked)) = marked_reference(writer.store(), root, form) else {
                continue;
            };
            let is_old = !is_retyped
                && writer.store().is_from_base(root)
                && base.mim.get(root, touch.attribute) == Value::Reference(marked);
            let Some(owner) = writer.store().object(marked).filter(|_| !is_old) else {
                continue;
            };
            let copy = copies
                .entry(marked)
                .or_insert_with(|| writer.copy_object(owner, marked));
            if let Some(copy) = *copy {
                (writer.store_mut()).put(root, touch.attribute, touch.cell, Value::Reference(copy));
            }
        }
    }
}

/// The reference through which `root` meets `form`, if it leads to a root of the base.
fn marked_reference(store: &Store, root: InstanceId, form: &Form) -> Option<(Touch, InstanceId)> {
    let mut matcher = store.matcher();
    let holds = matcher.holds(&form.test, root);
    let touch = *(matcher.trail.first()).filter(|touch| holds && !touch.is_backward)?;
    match store.model().value(touch.cell) {
        Value::Reference(marked)
            if store.is_from_base(marked) && store.role(marked) == Role::Root =>
        {
            Some((touch, marked))
        }
        _ => None,
    }
}
