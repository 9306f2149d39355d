//! From a store to the model that is written: a new file, or the changes to a base.

use rayon::prelude::*;

use super::{Role, Store};
use crate::model::{InstanceId, Model, Value, equal};
use crate::translate::{ToMim, Update};

/// A store whose equal helpers are merged. It takes no more changes.
pub(in crate::translate) struct Finished<'m> {
    store: Store<'m>,
    /// For each instance, the one that stands for it.
    standing: Vec<InstanceId>,
}

impl<'m> Store<'m> {
    /// Whether the arenas have outgrown the 32 bits that address them.
    pub fn is_too_large(&self) -> bool {
        self.model.cells.len().max(self.model.text.len()) >= u32::MAX as usize
    }

    /// `anchors` are never merged into others.
    pub fn finish(mut self, anchors: &[InstanceId]) -> Finished<'m> {
        let standing = self.merge(anchors);
        Finished {
            store: self,
            standing,
        }
    }
}

impl<'m> Finished<'m> {
    pub fn store(&self) -> &Store<'m> {
        &self.store
    }

    /// Leaves out what was removed, and numbers the rest in the order of their objects.
    pub fn into_new_file(self, object_count: usize) -> ToMim {
        let Store {
            mut model,
            notes,
            links,
            ..
        } = self.store;
        drop(links);
        let bucket = |index: usize| notes[index].object.map_or(0, |object| object.index() + 1);
        let live = || (0..notes.len()).filter(|&index| notes[index].role != Role::Removed);
        let mut starts = vec![0u32; object_count + 2];
        live().for_each(|index| starts[bucket(index) + 1] += 1);
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let count = starts[object_count + 1] as usize;
        let (mut instances, mut origins) = (model.instances[..count].to_vec(), vec![None; count]);
        let mut new_ids = vec![0; notes.len()];
        for index in live() {
            let id = &mut starts[bucket(index)];
            instances[*id as usize] = model.instances[index];
            instances[*id as usize].number = u64::from(*id) + 1;
            origins[*id as usize] = notes[index].object;
            new_ids[index] = *id;
            *id += 1;
        }
        model.instances = instances;
        let standing = &self.standing;
        redirect(&mut model, |id| {
            InstanceId(new_ids[standing[id.index()].index()])
        });
        ToMim { model, origins }
    }

    /// Keeps every id, and tells which instances differ from those of `base`.
    pub fn into_update(self, base: &Model) -> Update {
        let written: Vec<_> = self.store.written().collect();
        let Store {
            mut model, notes, ..
        } = self.store;
        redirect(&mut model, |id| self.standing[id.index()]);
        let is_as_before = |id: InstanceId| {
            let mut pairs = model.values(id).iter().zip(base.values(id));
            model.shape(id).entities == base.shape(id).entities
                && pairs.all(|(&new, &old)| equal((&model, new), (base, old), &|a, b| a == b))
        };
        let differs = |&id: &InstanceId| id.index() >= base.len() || !is_as_before(id);
        let origins = (written.into_iter().filter(differs))
            .filter_map(|id| Some((id, notes[id.index()].object?)))
            .collect();
        Update {
            removed: notes.iter().map(|own| own.role == Role::Removed).collect(),
            model,
            origins,
        }
    }
}

fn redirect(model: &mut Model, to: impl Fn(InstanceId) -> InstanceId + Sync) {
    let cells = model.cells.par_iter_mut().with_min_len(1 << 14);
    cells.for_each(|value| {
        if let Value::Reference(target) = value {
            *target = to(*target);
        }
    });
}
