//! Which objects an instance is, when several entity mappings fit it.

use crate::express::EntityId;
use crate::mapping::{Form, Mapping};

pub(in crate::translate) type Fit<'m> = (EntityId, &'m Form);

pub(super) struct Ranking<'m> {
    /// The leaf types of each possible object; the first is the instance's own.
    pub groups: Vec<Vec<Fit<'m>>>,
    /// A group with as good a claim as the first.
    pub tie: Option<usize>,
}

pub(super) fn rank<'m>(mapping: &'m Mapping, fits: &[Fit<'m>]) -> Ranking<'m> {
    let arm = &mapping.arm;
    let mut leaves = fits.to_vec();
    leaves
        .retain(|&(own, _)| !(fits.iter()).any(|&(other, _)| other != own && arm.is_a(other, own)));
    let defeats = |fit: &Fit| {
        let winners = leaves.iter().filter(|other| mapping.beats(**other, *fit));
        winners.count()
    };
    let mut ranked: Vec<(usize, Fit)> = leaves.iter().map(|fit| (defeats(fit), *fit)).collect();
    ranked.sort_by_key(|(defeats, _)| *defeats);
    let mut ranking = Ranking {
        groups: Vec::new(),
        tie: None,
    };
    for (defeats, fit) in ranked {
        let can_join = |group: &&mut Vec<Fit>| {
            let mut entities: Vec<_> = group.iter().map(|(entity, _)| *entity).collect();
            entities.push(fit.0);
            !group.iter().any(|other| mapping.beats(*other, fit))
                && arm.combination_fault(&arm.closure(&entities)).is_none()
        };
        match ranking.groups.iter_mut().find(can_join) {
            Some(group) => group.push(fit),
            None => {
                if defeats == 0 && !ranking.groups.is_empty() {
                    ranking.tie.get_or_insert(ranking.groups.len());
                }
                ranking.groups.push(vec![fit]);
            }
        }
    }
    ranking
}
