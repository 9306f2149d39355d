//! The instances that some entity mapping is about, and the ARM entities that each may be.

use super::claims::MOST_FORMS;
use super::recognise::Key;
use crate::express::EntityId;
use crate::mapping::{Form, Mapping};
use crate::model::{InstanceId, Model, ShapeId, Shapes, UNDECODED};

#[derive(Clone, Copy)]
pub(in crate::translate) struct Subject {
    pub instance: InstanceId,
    pub first_key: Key,
    pub(super) decision: u32,
}

pub(in crate::translate) struct Candidate<'m> {
    pub entity: EntityId,
    pub shape: ShapeId,
    /// The most specific first.
    pub forms: Vec<&'m Form>,
}

/// For each 64 instances: which are subjects, and how many subjects come before them.
pub(super) struct Ranks(Vec<(u64, u32)>);

impl Ranks {
    /// The index of an instance among the subjects.
    #[inline]
    pub fn of(&self, instance: InstanceId) -> Option<usize> {
        let ((bits, before), bit) = (self.0[instance.index() / 64], 1 << (instance.index() % 64));
        (bits & bit != 0).then(|| (before + (bits & (bit - 1)).count_ones()) as usize)
    }
}

/// For each MIM shape.
pub(super) fn candidates<'m>(
    mapping: &'m Mapping,
    mim: &Model,
    shapes: &mut Shapes,
) -> Vec<Vec<Candidate<'m>>> {
    let arm = &*mapping.arm;
    let concrete: Vec<EntityId> = (arm.entity_ids())
        .filter(|&entity| !arm[entity].is_abstract && !mapping.rule(entity).forms.is_empty())
        .collect();
    let mut candidate = |entity, shape: &crate::model::Shape| {
        let mut forms: Vec<&Form> = (mapping.rule(entity).forms.iter())
            .filter(|form| form.usage.reads() && form.types.iter().all(|&ty| shape.has(ty)))
            .take(MOST_FORMS)
            .collect();
        forms.sort_by_key(|form| std::cmp::Reverse(form.types.len()));
        (!forms.is_empty()).then(|| Candidate {
            entity,
            shape: shapes.intern(arm, &[entity], &[]),
            forms,
        })
    };
    (mim.shapes.iter())
        .map(|(_, shape)| {
            let entities = concrete.iter();
            entities.filter_map(|&id| candidate(id, shape)).collect()
        })
        .collect()
}

/// In file order, with the number of keys that they take. A record that is not decoded could only
/// be read on demand, and nothing demands it.
pub(super) fn subjects(mim: &Model, candidates: &[Vec<Candidate>]) -> (Vec<Subject>, Ranks, Key) {
    let counts: Vec<Key> = candidates.iter().map(|own| own.len() as Key).collect();
    let (mut subjects, mut next_key) = (Vec::new(), 0);
    let ranks = (0..mim.len()).step_by(64).map(|first| {
        let (mut bits, before) = (0, subjects.len() as u32);
        for instance in mim.read_ids_in(first..mim.len().min(first + 64)) {
            let record = mim.instance(instance);
            let count = counts[record.shape.index()];
            if count > 0 && record.first != UNDECODED {
                subjects.push(Subject {
                    instance,
                    first_key: next_key,
                    decision: 0,
                });
                bits |= 1 << (instance.index() % 64);
                next_key += count;
            }
        }
        (bits, before)
    });
    let ranks = Ranks(ranks.collect());
    (subjects, ranks, next_key)
}
