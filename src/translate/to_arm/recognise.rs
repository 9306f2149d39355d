//! Finds the ARM types that each instance has.
//!
//! A claim is a pair of an instance and an ARM entity. It stands if the entity mapping matches and
//! each mandatory reference reaches another claim that stands. Claims on a cycle hold each other up.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::decide::{self, Fit};
use super::marks::is_blank;
use super::plan::{self, Absence, AttributePlan, RoutePlan};
use crate::express::{AttributeId, EntityId};
use crate::mapping::{Form, Mapping};
use crate::model::{InstanceId, Level, Model, ShapeId, Shapes, Value};
use crate::path::{Links, Matcher, Step};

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
    /// For each MIM shape.
    candidates: Vec<Vec<Candidate<'m>>>,
    /// For each instance, its index in `subjects` plus one.
    ranks: Vec<u32>,
    /// For each claim that stands, the index of its form plus one.
    claims: Vec<AtomicU8>,
    decisions: Vec<Decision<'m>>,
    /// From a companion of an entity back to the object's instance.
    companion_links: Vec<(EntityId, AttributeId)>,
}

#[derive(Clone, Copy)]
pub(in crate::translate) struct Subject {
    pub instance: InstanceId,
    pub first_key: Key,
    decision: u32,
}

pub(in crate::translate) struct Candidate<'m> {
    pub entity: EntityId,
    pub shape: ShapeId,
    /// The most specific first.
    pub forms: Vec<&'m Form>,
}

pub(in crate::translate) struct Decision<'m> {
    /// The first is the instance's own object. The others exist if an attribute ends on them.
    pub objects: Vec<(ShapeId, Vec<Fit<'m>>)>,
    pub tie: Option<usize>,
}

/// A claim that another relies on, then that other one's subject and candidate.
type Support = (Key, u32, u32);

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
        let rank = self.ranks[instance.index()].checked_sub(1)?;
        Some(&self.subjects[rank as usize])
    }

    pub fn subject_of(&self, key: Key) -> &Subject {
        &self.subjects[self.subjects.partition_point(|own| own.first_key <= key) - 1]
    }

    /// The instance of an object, the plans of its slots, and its leaf types.
    pub fn object(&self, key: Key) -> (InstanceId, &[AttributePlan<'m>], &[Fit<'m>]) {
        let subject = self.subject_of(key);
        let (shape, leaves) = &self.decision(subject).objects[(key - subject.first_key) as usize];
        (subject.instance, &self.plans[shape.index()], leaves)
    }

    #[inline]
    pub fn decision(&self, subject: &Subject) -> &Decision<'m> {
        &self.decisions[subject.decision as usize]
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
        self.plans[candidate.shape.index()].iter().position(|plan| {
            let mut gives_value = |route: &RoutePlan| {
                matcher.each(&route.route.steps, instance, &mut |end, _| match end {
                    Value::Reference(end) if !route.accepts.is_empty() => {
                        self.claim_at(end, route).map(&mut relies_on).is_some()
                    }
                    Value::Reference(_) => route.is_flag,
                    _ => super::read::can_hold(self, plan, route, end),
                })
            };
            plan.absence == Absence::Fatal && !plan.routes.iter().any(&mut gives_value)
        })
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
    fn stands(&self, key: Key) -> bool {
        self.claims[key as usize].load(Relaxed) != 0
    }

    fn fits(&self, subject: &Subject) -> impl Iterator<Item = Fit<'m>> {
        let claims = &self.claims[subject.first_key as usize..];
        (self.candidates(subject.instance).iter().zip(claims)).filter_map(|(candidate, claim)| {
            let form = claim.load(Relaxed).checked_sub(1)?;
            Some((candidate.entity, candidate.forms[form as usize]))
        })
    }

    fn plan_new_shapes(&mut self) {
        let new = self.shapes.iter().skip(self.plans.len());
        let plans: Vec<_> = new
            .map(|(_, shape)| plan::plans(self.mapping, shape))
            .collect();
        self.plans.extend(plans);
    }

    fn match_forms(&self) {
        self.subjects.par_chunks(RUN).for_each(|run| {
            let mut matcher = self.matcher();
            for subject in run {
                let claims = &self.claims[subject.first_key as usize..];
                for (candidate, claim) in self.candidates(subject.instance).iter().zip(claims) {
                    let form = (candidate.forms.iter()).position(|form| {
                        form.test.is_empty() || matcher.holds(&form.test, subject.instance)
                    });
                    claim.store(form.map_or(0, |index| index as u8 + 1), Relaxed);
                }
            }
        });
    }

    /// Claims only ever fall, so the order of the checks does not change the outcome.
    fn check_all(&self) -> Vec<Support> {
        let runs = self.subjects.par_chunks(RUN).enumerate();
        let supports = runs.flat_map_iter(|(number, run)| {
            let (mut matcher, mut supports) = (self.matcher(), Vec::new());
            for (rank, subject) in ((number * RUN) as u32..).zip(run) {
                for index in 0..self.candidates(subject.instance).len() {
                    self.check(&mut matcher, rank, index as u32, &mut supports);
                }
            }
            supports
        });
        supports.collect()
    }

    /// Returns the claim if it fell.
    #[inline]
    fn check(
        &self,
        matcher: &mut Matcher,
        rank: u32,
        index: u32,
        supports: &mut Vec<Support>,
    ) -> Option<Key> {
        let subject = &self.subjects[rank as usize];
        let key = Some(subject.first_key + index).filter(|&key| self.stands(key))?;
        let candidate = &self.candidates(subject.instance)[index as usize];
        let relies_on = |support| supports.push((support, rank, index));
        self.missing_slot(matcher, subject.instance, candidate, relies_on)?;
        self.claims[key as usize].store(0, Relaxed);
        Some(key)
    }

    /// Checks again whatever relies on a claim that has fallen.
    fn settle(&self, supports: &mut Vec<Support>) {
        let fallen = supports.iter().filter(|support| !self.stands(support.0));
        let mut doubted: Vec<(u32, u32)> = fallen.map(|&(_, rank, index)| (rank, index)).collect();
        if doubted.is_empty() {
            return;
        }
        supports.retain(|support| self.stands(support.0));
        supports.par_sort_unstable();
        let mut later: FxHashMap<Key, Vec<(u32, u32)>> = FxHashMap::default();
        let (mut matcher, mut found) = (self.matcher(), Vec::new());
        while !doubted.is_empty() {
            doubted.sort_unstable();
            doubted.dedup();
            for (rank, index) in std::mem::take(&mut doubted) {
                let fell = self.check(&mut matcher, rank, index, &mut found);
                for (key, rank, index) in found.drain(..) {
                    later.entry(key).or_default().push((rank, index));
                }
                let Some(key) = fell else { continue };
                let rest = &supports[supports.partition_point(|support| support.0 < key)..];
                let relying = rest.iter().take_while(|support| support.0 == key);
                doubted.extend(relying.map(|&(_, rank, index)| (rank, index)));
                doubted.extend(later.remove(&key).unwrap_or_default());
            }
        }
        for (key, relying) in later {
            supports.extend(relying.into_iter().map(|(rank, index)| (key, rank, index)));
        }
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
                    let fits: Vec<_> = self.fits(&subject).collect();
                    let ranking = decide::rank(self.mapping, &fits);
                    let objects = ranking.groups.into_iter().map(|leaves| {
                        let entities: Vec<_> = leaves.iter().map(|(entity, _)| *entity).collect();
                        let shape = self.shapes.intern(&self.mapping.arm, &entities, &[]);
                        (shape, leaves)
                    });
                    self.decisions.push(Decision {
                        objects: objects.collect(),
                        tie: ranking.tie,
                    });
                    known.push((subject.first_key, self.decisions.len() as u32 - 1));
                    self.decisions.len() as u32 - 1
                }
            };
        }
    }
}

fn candidates<'m>(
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
            .take(u8::MAX.into())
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

fn subjects(mim: &Model, candidates: &[Vec<Candidate>]) -> (Vec<Subject>, Vec<u32>, Key) {
    let counts: Vec<Key> = candidates.iter().map(|own| own.len() as Key).collect();
    let (mut subjects, mut ranks, mut next_key) = (Vec::new(), vec![0; mim.len()], 0);
    for (instance, record) in mim.ids().zip(&mim.instances) {
        let count = counts[record.shape.index()];
        if count > 0 {
            subjects.push(Subject {
                instance,
                first_key: next_key,
                decision: 0,
            });
            ranks[instance.index()] = subjects.len() as u32;
            next_key += count;
        }
    }
    (subjects, ranks, next_key)
}
