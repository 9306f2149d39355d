//! A model with the indexes that rules need, shared by all threads.

use std::sync::OnceLock;

use super::code::Program;
use crate::express::EntityId;
use crate::format::part21;
use crate::model::{IdSet, InstanceId, Model, Referrers, UNDECODED};

pub(super) struct Population<'a> {
    pub model: &'a Model,
    pub referrers: Referrers,
    pub has_unknown_types: bool,
    /// The instances that a rule can reach, and to which an opaque record refers in a way that was
    /// not decoded. `None` without such records.
    with_hidden_users: Option<IdSet>,
    by_shape: OnceLock<Vec<Vec<InstanceId>>>,
}

fn is_opaque(model: &Model, id: InstanceId) -> bool {
    model.instance(id).first == UNDECODED || !model.shape(id).unknown.is_empty()
}

impl<'a> Population<'a> {
    pub fn new(model: &'a Model, program: &Program) -> Self {
        let wanted = |attribute| program.inverts_all || program.inverted.contains(&attribute);
        let (referrers, with_hidden_users) =
            rayon::join(|| Referrers::new(model, wanted), || hidden_uses(model));
        Self {
            model,
            referrers,
            has_unknown_types: model.ids().any(|id| !model.shape(id).unknown.is_empty()),
            with_hidden_users,
            by_shape: OnceLock::new(),
        }
    }

    /// Whether some of its types or values are not known.
    #[inline]
    pub fn is_opaque(&self, id: InstanceId) -> bool {
        self.with_hidden_users.is_some() && is_opaque(self.model, id)
    }

    #[inline]
    pub fn has_hidden_users(&self, id: InstanceId) -> bool {
        self.with_hidden_users.as_ref().is_some_and(|it| it.has(id))
    }

    /// The instances of an entity and of its subtypes, in file order.
    pub fn extent(&self, entity: EntityId) -> Vec<InstanceId> {
        let by_shape = self.by_shape.get_or_init(|| {
            let mut by_shape = vec![Vec::new(); self.model.shapes.len()];
            for id in self
                .model
                .ids()
                .filter(|&id| !self.model.shape(id).entities.is_empty())
            {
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

fn hidden_uses(model: &Model) -> Option<IdSet> {
    model.ids().find(|&id| is_opaque(model, id))?;
    let mut targets = model.within_reach();
    // An extent has the records of its type, decoded or not.
    let is_known: Vec<bool> = model
        .shapes
        .iter()
        .map(|it| !it.1.entities.is_empty())
        .collect();
    let known = model
        .unread
        .iter()
        .filter(|&id| is_known[model.instance(id).shape.index()]);
    known.for_each(|id| targets.insert(id));
    // The known parts of a complex record account for some of its references.
    let mut balance = vec![0i32; model.len()];
    for (_, target) in part21::raw_references_to(model, &targets, &|id| is_opaque(model, id)) {
        balance[target.index()] += 1;
    }
    for id in model.read_ids().filter(|&id| is_opaque(model, id)) {
        for &value in model.values(id) {
            model.each_reference(value, &mut |target| balance[target.index()] -= 1);
        }
    }
    Some(
        targets
            .iter()
            .filter(|id| balance[id.index()] > 0)
            .collect(),
    )
}
