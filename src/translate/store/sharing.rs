//! Who an instance belongs to, and a copy for the user that must not change it for the others.

use super::{Role, Site, Store, Undo};
use crate::express::AttributeId;
use crate::model::{InstanceId, Value};

impl Store<'_> {
    /// Counts the users of the base's instances from the references to those within reach, as
    /// (referrer, target).
    pub fn count_base_users(&mut self, references: &[(InstanceId, InstanceId)]) {
        for &(referrer, target) in references {
            self.notes[target.index()].users += u32::from(referrer != target);
        }
        for id in self.model.within_reach().iter() {
            let carriers = self.carriers(id).count() as u32;
            self.notes[id.index()].users = self.users(id).saturating_sub(carriers);
        }
    }

    /// Makes an instance of the base the root of an object.
    pub fn adopt(&mut self, id: InstanceId, object: InstanceId) {
        let note = &mut self.notes[id.index()];
        (note.role, note.object) = (Role::Root, Some(object));
    }

    /// From now on others may use the instance, so it is copied before a change.
    pub fn share(&mut self, id: InstanceId) {
        self.notes[id.index()].role = Role::Shared;
    }

    /// Keeps an instance from being merged with equal ones, since something is said of this one.
    pub fn keep_apart(&mut self, id: InstanceId) {
        if self.role(id) == Role::Step {
            self.notes[id.index()].role = Role::Part;
        }
    }

    /// Counts a use that is no reference to the instance: a path that ends on it backwards.
    pub fn count_use(&mut self, id: InstanceId) {
        self.notes[id.index()].users += 1;
        self.undos.push(Undo::Use(id));
    }

    /// An instance of the base that has lost a user since it was last given.
    pub fn next_released(&mut self) -> Option<InstanceId> {
        self.released.pop()
    }

    /// Each instance of the base that was copied, with the copy.
    pub fn copies(&self) -> &[(InstanceId, InstanceId)] {
        &self.copied
    }

    #[inline]
    pub fn companions(&self, root: InstanceId) -> &[InstanceId] {
        self.companions.get(&root).map_or(&[], Vec::as_slice)
    }

    pub fn add_companion(&mut self, root: InstanceId, companion: InstanceId) {
        self.companions.entry(root).or_default().push(companion);
    }

    pub fn remove_companions(&mut self, root: InstanceId) {
        for companion in self.companions.remove(&root).unwrap_or_default() {
            self.remove(companion);
        }
    }

    /// The instances that carry a derived attribute of `id`, each with its link.
    pub fn carriers(&self, id: InstanceId) -> impl Iterator<Item = (InstanceId, AttributeId)> {
        let firsts = self.links.firsts(id);
        (firsts.filter(|edge| self.mapping.carries[edge.attribute.index()]))
            .flat_map(move |edge| self.links.through(id, edge.attribute))
            .map(|edge| (edge.referrer, edge.attribute))
    }

    /// The instance at `site` if the paths from `root` may change it, else a copy put there.
    pub fn privatise(
        &mut self,
        (object, root): (Option<InstanceId>, InstanceId),
        site: Site,
        id: InstanceId,
    ) -> InstanceId {
        let is_private = match self.role(id) {
            _ if id == root || self.companions(root).contains(&id) => true,
            Role::Base => self.users(id) <= 1,
            Role::Root => !self.is_from_base(id),
            Role::Shared => false,
            Role::Step | Role::Part | Role::Removed => true,
        };
        if is_private {
            return id;
        }
        let copy = self.copy(id, Role::Step, object, root);
        for (carrier, link) in self.carriers(id).collect::<Vec<_>>() {
            let carrier = self.copy(carrier, Role::Part, object, root);
            self.set(carrier, link, Value::Reference(copy));
        }
        self.put_at(site, Value::Reference(copy));
        copy
    }

    /// What the instance refers to becomes shared.
    fn copy(
        &mut self,
        id: InstanceId,
        role: Role,
        object: Option<InstanceId>,
        home: InstanceId,
    ) -> InstanceId {
        // The values of unknown parts are not decoded, so the copy cannot have those parts.
        let entities = self.model.shape(id).entities.clone();
        let shape = self.model.shape_of(&entities);
        let copy = self.add(shape, role, object, Some(home));
        for index in 0..self.model.shape(copy).slots.len() {
            let attribute = self.model.shape(copy).slots[index].attribute;
            let value = self.model.get(id, attribute);
            self.set(copy, attribute, value);
            self.model.each_reference(value, &mut |inner| {
                let note = &mut self.notes[inner.index()];
                if note.role == Role::Step {
                    (note.role, note.home) = (Role::Shared, inner);
                }
            });
        }
        if self.is_from_base(id) {
            self.copied.push((id, copy));
        }
        copy
    }
}
