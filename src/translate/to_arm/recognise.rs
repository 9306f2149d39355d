//! Finds the ARM types that each instance has.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::claims::FALLEN;
pub(super) use super::decide::Fallen;
use super::decide::{self, Fit};
use super::marks::is_blank;
use super::plan::{self, Absence, AttributePlan, RoutePlan};
use super::subjects::{Candidate, Ranks, Subject, candidates, subjects};
use crate::express::{AttributeId, EntityId};
use crate::format::part21;
use crate::mapping::Mapping;
use crate::model::{Cell, InstanceId, Level, Model, Shape, ShapeId, Shapes, Value};
use crate::path::{self, Links, Matcher, Step, Touch};

/// Numbers a claim, or the n-th object of an instance. An instance's keys are consecutive.
pub(in crate::translate) type Key = u32;

/// Work is split in runs of this many instances, whatever the number of threads.
pub(super) const RUN: usize = 4096;

pub(in crate::translate) struct Recognition<'m> {
    pub mapping: &'m Mapping,
    pub mim: &'m Model,
    pub links: Links<'m>,
    pub shapes: Shapes,
    /// For each ARM shape, one for each slot.
    pub plans: Vec<Vec<AttributePlan<'m>>>,
    /// The instances that some entity mapping is about, in file order.
    pub subjects: Vec<Subject>,
    /// Each companion, with the instance of the object that it belongs to.
    pub companions: FxHashMap<InstanceId, InstanceId>,
    /// The file is of a protocol that the tables were not written for.
    pub(super) is_lenient: bool,
    /// For each MIM attribute, whether a route of `plans` follows it, either way.
    pub(super) is_followed: Vec<bool>,
    /// For each MIM shape.
    candidates: Vec<Vec<Candidate<'m>>>,
    ranks: Ranks,
    /// For each claim, its form and whether it stands, as `claims` has it.
    pub(super) claims: Vec<AtomicU8>,
    decisions: Vec<Decision<'m>>,
    /// From a companion of an entity back to the object's instance.
    companion_links: Vec<(EntityId, AttributeId)>,
}

pub(in crate::translate) struct Decision<'m> {
    /// The first is the instance's own object. The others exist if an attribute ends on them.
    pub objects: Vec<(ShapeId, Vec<Fit<'m>>)>,
    pub tie: Option<usize>,
    /// The instance has an object whether or not an attribute ends on it.
    pub stands_alone: bool,
    pub(super) fallen: Vec<Fallen>,
    /// The MIM subtypes that the objects' entity mappings ask for, on any instance.
    pub(super) tested: Vec<EntityId>,
}

impl<'m> Recognition<'m> {
    pub fn new(mapping: &'m Mapping, mim: &'m Model) -> Self {
        debug_assert_eq!(mim.level, Level::Mim);
        let mut shapes = Shapes::default();
        let candidates = candidates(mapping, mim, &mut shapes);
        let (links, (subjects, ranks, key_count)) = rayon::join(
            || Links::new(mim, &mapping.followed_back),
            || subjects(mim, &candidates),
        );
        let forms = mapping.rules.iter().flat_map(|rule| &rule.forms);
        let companion_links = (forms.flat_map(|form| &form.companions))
            .filter_map(|(entity, step)| match step {
                Step::Back { attribute, .. } => Some((*entity, *attribute)),
                _ => None,
            })
            .collect();
        let mut recognition = Self {
            mapping,
            mim,
            links,
            shapes,
            plans: Vec::new(),
            subjects,
            companions: FxHashMap::default(),
            is_lenient: (part21::file_schemas(mim).iter())
                .any(|name| mapping.defaults.is_lenient(name)),
            is_followed: vec![false; mapping.mim.attributes.len()],
            candidates,
            ranks,
            claims: (0..key_count).map(|_| AtomicU8::new(0)).collect(),
            decisions: Vec::new(),
            companion_links,
        };
        recognition.plan_new_shapes();
        recognition.match_forms();
        let mut supports = recognition.check_all();
        recognition.settle(&mut supports);
        recognition.claim_companions();
        recognition.settle(&mut supports);
        recognition.decide();
        recognition.plan_new_shapes();
        recognition
    }

    pub fn matcher(&self) -> Matcher<'_> {
        Matcher::new(self.mim, &self.links)
    }

    pub fn key_count(&self) -> usize {
        self.claims.len()
    }

    #[inline]
    pub fn subject(&self, instance: InstanceId) -> Option<&Subject> {
        Some(&self.subjects[self.ranks.of(instance)?])
    }

    pub fn subject_of(&self, key: Key) -> &Subject {
        &self.subjects[self.subjects.partition_point(|own| own.first_key <= key) - 1]
    }

    /// The instance of an object, the plans of its slots, and its leaf types.
    pub fn object(&self, key: Key) -> (InstanceId, &[AttributePlan<'m>], &[Fit<'m>]) {
        self.object_of(self.subject_of(key), key)
    }

    /// The same, with no search if `instance` is the object's.
    pub fn object_on(
        &self,
        instance: InstanceId,
        key: Key,
    ) -> (InstanceId, &[AttributePlan<'m>], &[Fit<'m>]) {
        let subject = self.subject(instance);
        self.object_of(subject.unwrap_or_else(|| self.subject_of(key)), key)
    }

    fn object_of(
        &self,
        subject: &Subject,
        key: Key,
    ) -> (InstanceId, &[AttributePlan<'m>], &[Fit<'m>]) {
        let (shape, leaves) = &self.decision(subject).objects[(key - subject.first_key) as usize];
        (subject.instance, &self.plans[shape.index()], leaves)
    }

    #[inline]
    pub fn decision(&self, subject: &Subject) -> &Decision<'m> {
        &self.decisions[subject.decision as usize]
    }

    /// The ARM type of the instance's own object.
    pub(super) fn own_shape(&self, instance: InstanceId) -> Option<&Shape> {
        let (shape, _) = self.decision(self.subject(instance)?).objects.first()?;
        Some(&self.shapes[*shape])
    }

    #[inline]
    pub fn candidates(&self, instance: InstanceId) -> &[Candidate<'m>] {
        &self.candidates[self.mim.instance(instance).shape.index()]
    }

    /// The object that a route finds at the end of its path, and that object's instance.
    #[inline]
    pub fn object_at(&self, end: InstanceId, route: &RoutePlan) -> Option<(Key, InstanceId)> {
        self.here_or_at_owner(end, |subject| {
            let accepts = |(entity, _): &Fit| route.accepts[entity.index()];
            let mut objects = self.decision(subject).objects.iter();
            let index = objects.position(|(_, leaves)| leaves.iter().any(accepts))?;
            Some((subject.first_key + index as Key, subject.instance))
        })
    }

    /// The first mandatory attribute of a candidate that has no value.
    pub fn missing_slot(
        &self,
        matcher: &mut Matcher,
        instance: InstanceId,
        candidate: &Candidate,
        mut relies_on: impl FnMut(Key),
    ) -> Option<usize> {
        let plans = &self.plans[candidate.shape.index()];
        (0..plans.len()).find(|&slot| {
            plans[slot].absence == Absence::Fatal
                && !self.has_value(matcher, instance, plans, slot, &mut relies_on)
        })
    }

    /// Whether an attribute has a value of its own, by the claims that stand.
    #[inline]
    pub(super) fn has_value(
        &self,
        matcher: &mut Matcher,
        instance: InstanceId,
        plans: &[AttributePlan],
        slot: usize,
        relies_on: &mut impl FnMut(Key),
    ) -> bool {
        let mut find = |slot: usize, avoided| {
            self.find_value(matcher, instance, &plans[slot], avoided, relies_on)
        };
        let Some(cell) = find(slot, None) else {
            return false;
        };
        match plans[slot].distinct_from {
            Some(sibling) if cell.is_some() && plans[sibling].absence == Absence::Fatal => {
                find(sibling, None) != Some(cell)
                    || find(slot, cell).is_some()
                    || find(sibling, cell).is_some()
            }
            _ => true,
        }
    }

    /// Finds a value that is not in the `avoided` cell, and gives its cell if it has one.
    #[inline]
    fn find_value(
        &self,
        matcher: &mut Matcher,
        instance: InstanceId,
        plan: &AttributePlan,
        avoided: Option<Cell>,
        relies_on: &mut impl FnMut(Key),
    ) -> Option<Option<Cell>> {
        let mut cell = None;
        let mut is_value = |rank: usize, end, trails: [&[Touch]; 2]| {
            let route = &plan.routes[rank];
            cell = super::read::last_move(trails).map(|last| last.cell);
            match end {
                _ if avoided.is_some() && cell == avoided => false,
                Value::Reference(end) if !route.accepts.is_empty() => {
                    self.claim_at(end, route).map(&mut *relies_on).is_some()
                }
                Value::Reference(_) => route.is_flag,
                _ => super::read::can_hold(self, plan, route, end),
            }
        };
        let is_found = (plan.forks.iter())
            .any(|fork| fork.each(matcher, &mut self.matcher(), instance, &mut is_value))
            || plan.lone.iter().any(|&rank| {
                let steps = &plan.routes[rank].route.steps;
                matcher.each(steps, instance, &mut |end, trail| {
                    is_value(rank, end, [trail, &[]])
                })
            });
        is_found.then_some(cell)
    }

    #[inline]
    fn here_or_at_owner<T>(
        &self,
        end: InstanceId,
        find: impl Fn(&Subject) -> Option<T>,
    ) -> Option<T> {
        self.subject(end).and_then(&find).or_else(|| {
            let mut links = self.companion_links.iter();
            links.find_map(|&(entity, attribute)| match self.mim.get(end, attribute) {
                Value::Reference(owner) if self.mim.is_a(end, entity) => {
                    let has_companions = |candidate: &Candidate| {
                        (candidate.forms.iter()).any(|form| !form.companions.is_empty())
                    };
                    self.candidates(owner)
                        .iter()
                        .find(|own| has_companions(own))?;
                    find(self.subject(owner)?)
                }
                _ => None,
            })
        })
    }

    fn claim_at(&self, end: InstanceId, route: &RoutePlan) -> Option<Key> {
        self.here_or_at_owner(end, |subject| {
            let mut claims = (subject.first_key..).zip(self.candidates(subject.instance));
            let fits = |(key, candidate): &(Key, &Candidate)| {
                route.accepts[candidate.entity.index()] && self.stands(*key)
            };
            claims.find(fits).map(|(key, _)| key)
        })
    }

    #[inline]
    pub(super) fn stands(&self, key: Key) -> bool {
        (1..FALLEN).contains(&self.claims[key as usize].load(Relaxed))
    }

    fn fits(&self, subject: &Subject) -> impl Iterator<Item = Fit<'m>> {
        let claims = &self.claims[subject.first_key as usize..];
        (self.candidates(subject.instance).iter().zip(claims)).filter_map(|(candidate, claim)| {
            let form = claim.load(Relaxed).checked_sub(1)?;
            Some((candidate.entity, *candidate.forms.get(form as usize)?))
        })
    }

    /// The claims that fell, each with the index of its candidate.
    fn fallen(&self, subject: &Subject) -> Vec<(usize, Fit<'m>)> {
        let claims = &self.claims[subject.first_key as usize..];
        let claims = self.candidates(subject.instance).iter().zip(claims);
        (claims.enumerate())
            .filter_map(|(index, (candidate, claim))| {
                let form = claim.load(Relaxed).checked_sub(FALLEN + 1)?;
                Some((index, (candidate.entity, candidate.forms[form as usize])))
            })
            .collect()
    }

    fn plan_new_shapes(&mut self) {
        let new = self.shapes.iter().skip(self.plans.len());
        let plans: Vec<_> = new
            .map(|(_, shape)| plan::plans(self.mapping, shape, &self.mim.shapes))
            .collect();
        for plan in plans.iter().flatten().flat_map(|plan| &plan.routes) {
            path::each_step(&plan.route.steps, &mut |step| {
                if let Step::Get(attribute) | Step::Back { attribute, .. } = step {
                    self.is_followed[attribute.index()] = true;
                }
            });
        }
        self.plans.extend(plans);
    }

    /// A companion is part of its object, and no object of its own.
    fn claim_companions(&mut self) {
        let has_companions = |candidates: &Vec<Candidate>| {
            let mut forms = candidates.iter().flat_map(|candidate| &candidate.forms);
            forms.any(|form| !form.companions.is_empty())
        };
        let may_have: Vec<bool> = self.candidates.iter().map(has_companions).collect();
        let (mut matcher, mut companions) = (self.matcher(), FxHashMap::default());
        for subject in &self.subjects {
            if !may_have[self.mim.instance(subject.instance).shape.index()] {
                continue;
            }
            for (entity, step) in self.fits(subject).flat_map(|(_, form)| &form.companions) {
                let mut ends = matcher.instances(std::slice::from_ref(step), subject.instance);
                ends.retain(|&end| self.mim.is_a(end, *entity));
                // The one that says least is the likeliest to be there for the mapping's sake.
                let statements = |&end: &InstanceId| {
                    let values = self.mim.values(end).iter();
                    values.filter(|&&value| !is_blank(self, value)).count()
                };
                let companion = ends.into_iter().min_by_key(statements);
                companions.extend(companion.map(|companion| (companion, subject.instance)));
            }
        }
        for subject in companions.keys().filter_map(|&id| self.subject(id)) {
            let claims = &self.claims[subject.first_key as usize..];
            let own = &claims[..self.candidates(subject.instance).len()];
            own.iter().for_each(|claim| claim.store(0, Relaxed));
        }
        self.companions = companions;
    }

    /// Instances of one shape with the same claims share a decision.
    fn decide(&mut self) {
        let mut known: Vec<Vec<(Key, u32)>> = vec![Vec::new(); self.candidates.len()];
        for rank in 0..self.subjects.len() {
            let subject = self.subjects[rank];
            let count = self.candidates(subject.instance).len();
            let claims = |first: Key| {
                let claims = &self.claims[first as usize..][..count];
                claims.iter().map(|claim| claim.load(Relaxed))
            };
            let known = &mut known[self.mim.instance(subject.instance).shape.index()];
            let same =
                (known.iter()).find(|(first, _)| claims(*first).eq(claims(subject.first_key)));
            self.subjects[rank].decision = match same {
                Some(&(_, decision)) => decision,
                None => {
                    let decision = self.new_decision(&subject);
                    self.decisions.push(decision);
                    known.push((subject.first_key, self.decisions.len() as u32 - 1));
                    self.decisions.len() as u32 - 1
                }
            };
        }
    }

    fn new_decision(&mut self, subject: &Subject) -> Decision<'m> {
        let mapping = self.mapping;
        let fits: Vec<_> = self.fits(subject).collect();
        let ranking = decide::rank(mapping, &fits);
        let own = ranking.groups.first();
        Decision {
            tie: ranking.tie,
            stands_alone: (own.into_iter().flatten())
                .any(|&(it, _)| !mapping.rule(it).is_on_demand),
            fallen: decide::fallen(mapping, &fits, &self.fallen(subject)),
            tested: (ranking.groups.iter().flatten())
                .flat_map(|(_, form)| plan::tested_types(&mapping.mim, &form.demands))
                .collect(),
            objects: (ranking.groups.into_iter())
                .map(|leaves| {
                    let entities: Vec<_> = leaves.iter().map(|(entity, _)| *entity).collect();
                    (self.shapes.intern(&mapping.arm, &entities, &[]), leaves)
                })
                .collect(),
        }
    }
}
