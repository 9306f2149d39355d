//! Which objects an instance is, when several entity mappings fit it.

use super::probe::is_named;
use crate::express::EntityId;
use crate::mapping::{Form, Mapping};
use crate::path::Facts;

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

/// A claim that fell, although its entity mapping fits and says more than those that stand.
pub(in crate::translate) struct Fallen {
    /// Among the candidates of the instance.
    pub candidate: usize,
    /// Its mapping compares with a value, as none that stands does.
    pub is_named: bool,
    /// The MIM entities that only its mapping names.
    pub own_types: Vec<EntityId>,
}

/// Of `claims`, by candidate, those worth a word: the one that says most comes first.
pub(super) fn fallen(mapping: &Mapping, fits: &[Fit], claims: &[(usize, Fit)]) -> Vec<Fallen> {
    let arm = &mapping.arm;
    let mut known = Facts::default();
    (fits.iter()).for_each(|(_, form)| known.extend(Facts::of(&form.test)));
    let mut ranked = Vec::new();
    for &(candidate, (entity, form)) in claims {
        let mut own_types = form.types.clone();
        own_types.retain(|ty| !fits.iter().any(|(_, form)| form.types.contains(ty)));
        let is_named = is_named(&form.test) && Facts::of(&form.test).unknown_to(&known) > 0;
        if (is_named || !own_types.is_empty())
            && !mapping.rule(entity).is_on_demand
            && !fits.iter().any(|&(other, _)| arm.is_a(other, entity))
        {
            let says = (is_named, own_types.len());
            let fallen = Fallen {
                candidate,
                is_named,
                own_types,
            };
            ranked.push(((std::cmp::Reverse(says), arm[entity].lineage.len()), fallen));
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    // A subtype with the mapping of its supertype falls with it, and adds nothing.
    ranked.dedup_by(|(_, later), (_, earlier)| {
        let fit = |own: &Fallen| {
            claims
                .iter()
                .find(|it| it.0 == own.candidate)
                .map(|it| it.1)
        };
        matches!((fit(later), fit(earlier)), (Some((sub, a)), Some((base, b)))
            if arm.is_a(sub, base) && a.types == b.types && a.test == b.test)
    });
    ranked.into_iter().map(|(_, fallen)| fallen).collect()
}
