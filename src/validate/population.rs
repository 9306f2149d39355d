//! A model with the indexes that rules need, shared by all threads.

use std::sync::OnceLock;

use super::code::Program;
use crate::express::EntityId;
use crate::format::part21;
use crate::model::{InstanceId, Model, Referrers, UNDECODED};

pub(super) struct Population<'a> {
    pub model: &'a Model,
    pub referrers: Referrers,
    pub has_unknown_types: bool,
    /// For each instance, whether an opaque record refers to it in a way that was not decoded.
    /// Empty without such records.
    has_hidden_users: Vec<bool>,
    by_shape: OnceLock<Vec<Vec<InstanceId>>>,
}

fn is_opaque(model: &Model, id: InstanceId) -> bool {
    model.instance(id).first == UNDECODED || !model.shape(id).unknown.is_empty()
}

impl<'a> Population<'a> {
    pub fn new(model: &'a Model, program: &Program) -> Self {
        let wanted = |attribute| program.inverts_all || program.inverted.contains(&attribute);
        let (referrers, has_hidden_users) =
            rayon::join(|| Referrers::new(model, wanted), || hidden_uses(model));
        Self {
            model,
            referrers,
            has_unknown_types: model.ids().any(|id| !model.shape(id).unknown.is_empty()),
            has_hidden_users,
            by_shape: OnceLock::new(),
        }
    }

    /// Whether some of its types or values are not known.
    #[inline]
    pub fn is_opaque(&self, id: InstanceId) -> bool {
        !self.has_hidden_users.is_empty() && is_opaque(self.model, id)
    }

    #[inline]
    pub fn has_hidden_users(&self, id: InstanceId) -> bool {
        self.has_hidden_users.get(id.index()) == Some(&true)
    }

    /// The instances of an entity and of its subtypes, in file order.
    pub fn extent(&self, entity: EntityId) -> Vec<InstanceId> {
        let by_shape = self.by_shape.get_or_init(|| {
            let mut by_shape = vec![Vec::new(); self.model.shapes.len()];
            for id in self.model.ids() {
                by_shape[self.model.instance(id).shape.index()].push(id);
            }
            by_shape
        });
        let mut extent: Vec<InstanceId> = (self.model.shapes.iter())
            .filter(|(_, shape)| shape.has(entity))
            .flat_map(|(id, _)| by_shape[id.index()].iter().copied())
            .collect();
        extent.sort();
        extent
    }
}

fn hidden_uses(model: &Model) -> Vec<bool> {
    if !model.ids().any(|id| is_opaque(model, id)) {
        return Vec::new();
    }
    // The known parts of a complex record account for some of its references.
    let mut balance = vec![0i32; model.len()];
    part21::each_raw_reference(model, &|id| is_opaque(model, id), |_, target| {
        balance[target.index()] += 1;
    });
    for id in model.ids().filter(|&id| is_opaque(model, id)) {
        for &value in model.values(id) {
            model.each_reference(value, &mut |target| balance[target.index()] -= 1);
        }
    }
    balance.into_iter().map(|hidden| hidden > 0).collect()
}
