//! Finds for each entity the least object that its rules allow and that comes back, if one does.

use rayon::prelude::*;

use super::results::{Status, Verdict};
use super::specimen::{Extent, Setting, Specimens};
use super::trip::Bench;
use crate::express::{AttributeKind, EntityId, Resolved, Type};
use crate::mapping::Mapping;
use crate::model::InstanceId;
use crate::validate::{self, Scope};

/// So many of the objects that could refer to another are tried as its user.
const MAX_USERS: usize = 6;

/// So many of the types that a reference allows are tried.
const MAX_TYPES: usize = 3;

/// How many rules of the ARM the least object breaks.
fn broken_rules(
    mapping: &Mapping,
    specimens: &Specimens,
    entity: EntityId,
    own: &Setting,
) -> usize {
    let Ok(model) = specimens.make(mapping, entity, own, Extent::Least) else {
        return usize::MAX;
    };
    let findings = validate::validate(&model, Scope::Rules, &mut Vec::new()).findings;
    let on_it = findings
        .iter()
        .filter(|own| own.instance == Some(InstanceId(0)));
    on_it.count()
}

/// Gives least objects the optional attributes that WHERE rules demand.
pub(super) fn meet_rules(mapping: &Mapping, specimens: &mut Specimens, entities: &[EntityId]) {
    let arm = &*mapping.arm;
    let setting = |&entity: &EntityId| {
        let (lineage, mut setting) = (&arm[entity].lineage, Setting::default());
        if lineage.iter().all(|&own| arm[own].where_rules.is_empty()) {
            return setting;
        }
        let mut broken = broken_rules(mapping, specimens, entity, &setting);
        for &attribute in lineage.iter().flat_map(|&own| &arm[own].attributes) {
            if broken > 0 && arm[attribute].optional {
                setting.demanded.push(arm[attribute].original);
                match broken_rules(mapping, specimens, entity, &setting) {
                    fewer if fewer < broken => broken = fewer,
                    _ => drop(setting.demanded.pop()),
                }
            }
        }
        setting
    };
    let settings: Vec<_> = entities.par_iter().map(setting).collect();
    for (entity, setting) in entities.iter().zip(settings) {
        specimens.settings[entity.index()] = setting;
    }
}

/// The verdict on each least object. Those that come back are preferred as values of the others,
/// so that a fault counts against its own row only.
pub(super) fn settle(
    bench: &Bench,
    specimens: &mut Specimens,
    entities: &[EntityId],
) -> Vec<Verdict> {
    let mapping = &bench.translator.mapping;
    let mut verdicts = vec![Verdict::SURVIVES; entities.len()];
    let mut open: Vec<usize> = (0..entities.len()).collect();
    let mut tries_more = false;
    loop {
        let attempt = |&index: &usize| {
            let entity = entities[index];
            let own = &specimens.settings[entity.index()];
            let first = bench.trip(specimens, entity, own, Extent::Least).verdict;
            if first.status == Status::Survives {
                return (first, None);
            }
            let flagged = has_flag(mapping, entity).then(|| Setting {
                flag: true,
                ..own.clone()
            });
            let broken = if tries_more {
                broken_rules(mapping, specimens, entity, own)
            } else {
                0
            };
            let users = (broken > 0).then(|| with_users(mapping, specimens, entity));
            let others = (1..if tries_more { MAX_TYPES } else { 1 }).map(|passed_over| Setting {
                passed_over,
                ..own.clone()
            });
            let demanded = (users.into_iter().flatten())
                .filter(|other| broken_rules(mapping, specimens, entity, other) < broken);
            match first_to_survive(
                bench,
                specimens,
                entity,
                flagged.into_iter().chain(others).chain(demanded),
            ) {
                Some(setting) => (Verdict::SURVIVES, Some(setting)),
                None => {
                    let larger = Setting {
                        has_members: true,
                        ..own.clone()
                    };
                    let larger = may_be_empty(mapping, entity).then_some(larger);
                    (
                        first,
                        first_to_survive(bench, specimens, entity, larger.into_iter()),
                    )
                }
            }
        };
        let outcomes: Vec<_> = open.par_iter().map(attempt).collect();
        for (&index, (verdict, setting)) in open.iter().zip(outcomes) {
            let own = &mut specimens.settings[entities[index].index()];
            let survives = setting.is_some() || verdict.status == Status::Survives;
            *own = Setting {
                survives,
                ..setting.unwrap_or_else(|| own.clone())
            };
            verdicts[index] = verdict;
        }
        let before = open.len();
        open.retain(|&index| !specimens.settings[entities[index].index()].survives);
        if open.len() == before && std::mem::replace(&mut tries_more, true) {
            return verdicts;
        }
    }
}

/// Rows of an entity that cannot stand alone can still be tried on an object that has a user.
pub(super) fn add_users(bench: &Bench, specimens: &mut Specimens, entities: &[EntityId]) {
    loop {
        let lost = entities.par_iter().filter(|own| {
            let setting = &specimens.settings[own.index()];
            !setting.survives && setting.user.is_none()
        });
        let found = lost.filter_map(|&entity| {
            let settings = with_users(&bench.translator.mapping, specimens, entity).into_iter();
            Some((
                entity,
                first_to_survive(bench, specimens, entity, settings)?,
            ))
        });
        let found: Vec<_> = found.collect();
        if found.is_empty() {
            return;
        }
        for (entity, setting) in found {
            specimens.settings[entity.index()] = setting;
        }
    }
}

fn first_to_survive(
    bench: &Bench,
    specimens: &Specimens,
    entity: EntityId,
    mut settings: impl Iterator<Item = Setting>,
) -> Option<Setting> {
    settings.find(|own| {
        bench
            .trip(specimens, entity, own, Extent::Least)
            .verdict
            .status
            == Status::Survives
    })
}

fn may_be_empty(mapping: &Mapping, entity: EntityId) -> bool {
    let arm = &*mapping.arm;
    let mut attributes = arm[entity]
        .lineage
        .iter()
        .flat_map(|&own| &arm[own].attributes);
    attributes
        .any(|&id| matches!(arm.resolve(&arm[id].ty), Resolved::Aggregate(own) if own.lower == 0))
}

fn has_flag(mapping: &Mapping, entity: EntityId) -> bool {
    let arm = &*mapping.arm;
    let mut attributes = arm[entity]
        .lineage
        .iter()
        .flat_map(|&own| &arm[own].attributes);
    attributes.any(|&id| {
        matches!(
            arm.resolve(&arm[id].ty),
            Resolved::Plain(Type::Boolean | Type::Logical)
        )
    })
}

/// An entity's setting with each of the smallest objects that may refer to it, not through a select.
fn with_users(mapping: &Mapping, specimens: &Specimens, entity: EntityId) -> Vec<Setting> {
    let arm = &*mapping.arm;
    let refers = |ty: &Type| {
        let member = match arm.resolve(ty) {
            Resolved::Aggregate(aggregate) => &aggregate.member,
            _ => ty,
        };
        matches!(member, Type::Entity(target) if arm.is_a(entity, *target))
    };
    let users = specimens.ranked(mapping, arm.entity_ids().collect());
    let each = users.into_iter().flat_map(|user| {
        let attributes = arm[user]
            .lineage
            .iter()
            .flat_map(|&own| &arm[own].attributes);
        let explicit = attributes.filter(|&&id| arm[id].kind == AttributeKind::Explicit);
        explicit
            .filter(|&&id| refers(&arm[id].ty))
            .map(move |&id| Setting {
                user: Some((user, arm[id].original)),
                ..specimens.settings[entity.index()].clone()
            })
    });
    each.take(MAX_USERS).collect()
}
