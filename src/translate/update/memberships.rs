//! Puts a new instance in a list of the base, where the file's schema wants each of its kind in one.

use super::Editor;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, EntityId};
use crate::model::{Cell, InstanceId, Model, Value};
use crate::translate::store::Store;
use crate::translate::to_mim::Findings;

/// The code of the note. It stands for the difference that reading the output back then finds.
pub(crate) const JOINED: &str = "joined-list";

/// A list that took a member, and the object of the edited ARM that the member stands for.
pub(super) struct Joined {
    list_object: Option<InstanceId>,
    list: InstanceId,
    attribute: AttributeId,
    member_object: InstanceId,
}

impl Editor<'_, '_> {
    pub(super) fn join_lists(&mut self) -> Vec<Joined> {
        let mut joined = Vec::new();
        for &(entity, attribute) in &self.plans.mapping.defaults.memberships {
            let store = self.writer.store();
            let is_new = |&(_, root): &(InstanceId, InstanceId)| {
                !store.is_from_base(root) && store.model().is_a(root, entity)
            };
            let roots = self.edit.after.ids().map(|id| (id, self.writer.root(id)));
            let newcomers: Vec<_> = roots.filter(is_new).collect();
            if newcomers.is_empty() {
                continue;
            }
            let members = members(store, entity, attribute);
            for (member_object, root) in newcomers {
                let store = self.writer.store_mut();
                let Some(list) = list_for(store, root, &members) else {
                    continue;
                };
                store.act_for(Some(member_object));
                append(store, list, attribute, root);
                let mut objects = self.base.objects_on(list);
                joined.push(Joined {
                    list_object: objects.find_map(|old| self.edit.new_of(old)),
                    list,
                    attribute,
                    member_object,
                });
            }
        }
        joined
    }
}

impl Joined {
    pub fn note(&self, store: &Store, arm: &Model, findings: &mut Findings) {
        let mim = store.model();
        let cause = format!(
            "{} is added to its {}, since the file's schema wants it in one {}",
            arm.mention(self.member_object),
            mim.dictionary[self.attribute].name,
            mim.shape(self.list).name,
        );
        findings.add(self.list_object, Severity::Note, JOINED, &cause);
    }
}

/// Each instance of `entity` that a list holds, with the instance that has the list.
fn members(store: &Store, entity: EntityId, attribute: AttributeId) -> Vec<[InstanceId; 2]> {
    let mut members = Vec::new();
    let all = store.base_ids().chain(store.new_ids());
    for list in all.filter(|&id| store.is_live(id)) {
        let cell = store.model().cell(list, attribute);
        for &value in cell.map_or(&[][..], |cell| store.members(cell)) {
            match value {
                Value::Reference(id) if store.model().is_a(id, entity) => members.push([id, list]),
                _ => {}
            }
        }
    }
    members
}

/// The list of the base whose member refers to most of what `new` does. None if a list has `new`.
fn list_for(store: &Store, new: InstanceId, members: &[[InstanceId; 2]]) -> Option<InstanceId> {
    if members.iter().any(|&[member, _]| member == new) {
        return None;
    }
    let model = store.model();
    let shared_references = |member| {
        let pairs = model.values(member).iter().zip(model.values(new));
        (pairs.filter(|(a, b)| a == b && matches!(a, Value::Reference(_)))).count()
    };
    let of_base = members.iter().filter(|[_, list]| store.is_from_base(*list));
    let nearest = of_base.rev().max_by_key(|[id, _]| shared_references(*id));
    nearest.map(|&[_, list]| list)
}

fn append(store: &mut Store, list: InstanceId, attribute: AttributeId, member: InstanceId) {
    let Some(cell) = store.model().cell(list, attribute) else {
        return;
    };
    store.grow(cell);
    if let Value::List(span) = store.model().value(cell) {
        let last = span.range().end - 1;
        store.put(list, attribute, last as Cell, Value::Reference(member));
    }
}
