//! Finds which object of one model became which of the other, strongest evidence first.
//!
//! A change alters the class of everything that reaches it, so equal content pairs only part of
//! a model. Each pair then vouches for its neighbours, which costs each reference one visit.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::digest::Digester;
use super::side::Side;
use super::{A, B, both, similarity};
use crate::model::InstanceId;

/// For each object of each model, the object of the other that it corresponds to.
pub(super) type Partners = [Vec<Option<InstanceId>>; 2];

/// Some objects of each model.
pub(super) type Candidates = [Vec<InstanceId>; 2];

/// Passes over all that is left. A limit keeps the whole linear.
const ROUNDS: usize = 3;

pub(super) fn pair(sides: &[Side; 2], classes: &Classes) -> Partners {
    let mut pairing = Pairing::new(sides, classes);
    let mut left: Candidates = [A, B].map(|side| sides[side].model.ids().collect());
    pairing.pair_only_members(&left);
    left = pairing.select(&left, |_, _| true);
    pairing.pair_released(&left);
    pairing.pair_by(&left, Ties::Leave, Pairing::own_values_if_loose);
    pairing.spread();
    if pairing.labels_agree() {
        let label = |side: usize, id| sides[side].model.label(id);
        pairing.pair_by(&left, Ties::Leave, |this, side, id| {
            Some((label(side, id), this.kind(side, id)))
        });
        for (a, b) in pairing.matches(&left, Ties::Leave, |this, side, id| {
            this.is_spare(side, id).then(|| label(side, id))
        }) {
            pairing.link_if_related(a, b);
        }
        pairing.spread();
    }
    pairing.pair_by(&left, Ties::InOrder, |this, side, id| {
        classes.is_root(side, id).then(|| this.kind(side, id))
    });
    pairing.spread();
    for _ in 0..ROUNDS {
        pairing.pair_by(&left, Ties::Leave, |this, side, id| {
            let digest = || Digester::default().object(&sides[side], id, &mut this.identity(side));
            (this.is_loose(side, id)).then(|| (digest(), classes.is_root(side, id)))
        });
        pairing.pair_by(&left, Ties::Leave, Pairing::type_if_loose);
        pairing.spread();
    }
    let loose = pairing.select(&left, |side, id| pairing.is_loose(side, id));
    similarity::pair(&mut pairing, &loose);
    pairing.pair_by(&loose, Ties::Leave, Pairing::type_if_loose);
    pairing.spread();
    pairing.partners
}

/// What to do with several objects that have one key.
#[derive(Clone, Copy, PartialEq)]
enum Ties {
    Leave,
    InOrder,
}

pub(super) struct Pairing<'a> {
    pub sides: &'a [Side<'a>; 2],
    classes: &'a Classes,
    partners: Partners,
    /// For each kind, how many objects of each model have no partner yet.
    unpaired: Vec<[u32; 2]>,
    /// For each object, a digest of its type and values, blind to where references lead.
    own_values: [Vec<u64>; 2],
    /// Each reference as (target, referrer), sorted.
    referrers: [Vec<(InstanceId, InstanceId)>; 2],
    /// Pairs whose neighbours have not been looked at.
    fresh: VecDeque<(InstanceId, InstanceId)>,
}

impl<'a> Pairing<'a> {
    fn new(sides: &'a [Side<'a>; 2], classes: &'a Classes) -> Self {
        let mut this = Self {
            sides,
            classes,
            partners: [A, B].map(|side| vec![None; sides[side].model.len()]),
            unpaired: vec![[0; 2]; classes.sizes.len() * 2],
            own_values: both(|side| {
                let (side, mut digester) = (&sides[side], Digester::default());
                let digest = |id| digester.object(side, id, &mut |_| 0) as u64;
                side.model.ids().map(digest).collect()
            }),
            referrers: both(|side| {
                let mut links = Vec::new();
                for id in sides[side].model.ids() {
                    sides[side].each_target(id, &mut |target| links.push((target, id)));
                }
                links.sort_unstable();
                links.dedup();
                links
            }),
            fresh: VecDeque::new(),
        };
        for side in [A, B] {
            for id in sides[side].model.ids() {
                let kind = this.kind(side, id);
                this.unpaired[kind][side] += 1;
            }
        }
        this
    }

    /// A class, with its roots apart from the rest: only they are counted.
    fn kind(&self, side: usize, id: InstanceId) -> usize {
        self.classes.of(side, id) * 2 + usize::from(self.classes.is_root(side, id))
    }

    pub fn is_free(&self, side: usize, id: InstanceId) -> bool {
        self.partners[side][id.index()].is_none()
    }

    /// Whether the other model has too few of its kind, so that it may have been changed.
    fn is_spare(&self, side: usize, id: InstanceId) -> bool {
        let unpaired = self.unpaired[self.kind(side, id)];
        self.is_free(side, id) && unpaired[side] > unpaired[1 - side]
    }

    /// Whether it is spare, and more than a copy of something that the other model shares.
    fn is_loose(&self, side: usize, id: InstanceId) -> bool {
        self.is_spare(side, id)
            && (self.classes.is_root(side, id) || !self.classes.has_equal(side, id))
    }

    fn own_values_if_loose(&self, side: usize, id: InstanceId) -> Option<u64> {
        (self.is_loose(side, id)).then(|| self.own_values[side][id.index()])
    }

    fn type_if_loose(&self, side: usize, id: InstanceId) -> Option<u128> {
        (self.is_loose(side, id)).then(|| self.sides[side].type_digest(id))
    }

    /// What is known of a target: a value that it has in common with its counterpart.
    pub fn identity(&self, side: usize) -> impl Fn(InstanceId) -> u128 {
        move |id| match self.partners[side][id.index()] {
            Some(partner) => 1 + self.classes.of(A, [id, partner][side]) as u128,
            None if self.classes.has_equal(side, id) => 1 + self.classes.of(side, id) as u128,
            None => 0,
        }
    }

    fn referrers(&self, side: usize, target: InstanceId) -> impl Iterator<Item = InstanceId> {
        let links = &self.referrers[side];
        let run = links[links.partition_point(|link| link.0 < target)..].iter();
        run.map_while(move |link| (link.0 == target).then_some(link.1))
    }

    /// Those that have no partner and pass the test.
    fn select(&self, from: &Candidates, test: impl Fn(usize, InstanceId) -> bool) -> Candidates {
        [A, B].map(|side| {
            let ids = from[side].iter().copied();
            ids.filter(|&id| self.is_free(side, id) && test(side, id))
                .collect()
        })
    }

    fn link(&mut self, a: InstanceId, b: InstanceId) {
        for (side, id, partner) in [(A, a, b), (B, b, a)] {
            let kind = self.kind(side, id);
            self.unpaired[kind][side] -= 1;
            self.partners[side][id.index()] = Some(partner);
        }
        self.fresh.push_back((a, b));
    }

    /// Whether one could have become the other: their types overlap, or their attributes do.
    pub fn are_related(&self, a: InstanceId, b: InstanceId) -> bool {
        let (in_a, in_b) = (self.sides[A].model.shape(a), self.sides[B].model.shape(b));
        in_a.name == in_b.name
            || in_a.entities.iter().any(|&entity| in_b.has(entity))
            || (self.sides[A].fields(a)).any(|(key, _)| self.sides[B].field(b, key).is_some())
    }

    pub fn link_if_related(&mut self, a: InstanceId, b: InstanceId) {
        if self.is_spare(A, a) && self.is_spare(B, b) && self.are_related(a, b) {
            self.link(a, b);
        }
    }

    /// The free candidates that have equal keys, in the order of A.
    fn matches<K: Hash + Eq>(
        &self,
        candidates: &Candidates,
        ties: Ties,
        key: impl Fn(&Self, usize, InstanceId) -> Option<K>,
    ) -> Vec<(InstanceId, InstanceId)> {
        let mut groups: FxHashMap<K, Candidates> = FxHashMap::default();
        for side in [A, B] {
            for &id in candidates[side]
                .iter()
                .filter(|&&id| self.is_free(side, id))
            {
                if let Some(key) = key(self, side, id) {
                    groups.entry(key).or_default()[side].push(id);
                }
            }
        }
        let groups = (groups.into_values())
            .filter(|[a, b]| ties == Ties::InOrder || (a.len() == 1 && b.len() == 1));
        let mut pairs: Vec<_> = groups.flat_map(|[a, b]| a.into_iter().zip(b)).collect();
        pairs.sort_unstable();
        pairs
    }

    fn pair_by<K: Hash + Eq>(
        &mut self,
        candidates: &Candidates,
        ties: Ties,
        key: impl Fn(&Self, usize, InstanceId) -> Option<K>,
    ) {
        for (a, b) in self.matches(candidates, ties, key) {
            self.link(a, b);
        }
    }

    /// Pairs each class that has one object in each model.
    fn pair_only_members(&mut self, all: &Candidates) {
        let mut member = vec![InstanceId(0); self.classes.sizes.len()];
        for &b in &all[B] {
            member[self.classes.of(B, b)] = b;
        }
        for &a in &all[A] {
            let class = self.classes.of(A, a);
            if self.classes.sizes[class] == [1, 1] {
                self.link(a, member[class]);
            }
        }
    }

    /// Pairs a root with an equal object whose referrer was removed or changed.
    fn pair_released(&mut self, candidates: &Candidates) {
        let classes = self.classes;
        for root_side in [A, B] {
            for (a, b) in self.matches(candidates, Ties::InOrder, |this, side, id| {
                let fits = match side == root_side {
                    true => classes.is_root(side, id),
                    false => (this.referrers(side, id)).any(|by| this.is_loose(side, by)),
                };
                fits.then(|| classes.of(side, id))
            }) {
                self.link_if_related(a, b);
            }
        }
    }

    /// Whether labels and numbers mean the same in both files, going by the pairs so far.
    fn labels_agree(&self) -> bool {
        let [a, b] = [A, B].map(|side| self.sides[side].model);
        let pairs = a
            .ids()
            .filter_map(|id| Some((id, self.partners[A][id.index()]?)));
        let votes = pairs.map(|(in_a, in_b)| {
            if a.label(in_a) == b.label(in_b) {
                1
            } else {
                -3
            }
        });
        votes.sum::<i64>() >= 0
    }

    /// Pairs the targets and referrers of each fresh pair, and theirs in turn.
    pub fn spread(&mut self) {
        let sides = self.sides;
        while let Some((a, b)) = self.fresh.pop_front() {
            let mut has_free_target = false;
            sides[A].each_target(a, &mut |target| has_free_target |= self.is_free(A, target));
            for (key, in_a) in sides[A].fields(a).filter(|_| has_free_target) {
                let Some(in_b) = sides[B].field(b, key) else {
                    continue;
                };
                let mut targets = Candidates::default();
                in_a.each_target(&mut |target| targets[A].push(target));
                in_b.each_target(&mut |target| targets[B].push(target));
                self.pair_targets(targets, in_a.is_ordered());
            }
            let referrers = [(A, a), (B, b)].map(|(side, id)| {
                let referrers = self.referrers(side, id);
                referrers
                    .filter(|&by| self.is_loose(side, by))
                    .collect::<Vec<_>>()
            });
            if referrers.iter().all(|side| !side.is_empty()) {
                self.pair_by(&referrers, Ties::Leave, Self::own_values_if_loose);
                self.pair_by(&referrers, Ties::Leave, Self::type_if_loose);
            }
        }
    }

    fn pair_targets(&mut self, mut targets: Candidates, is_ordered: bool) {
        if targets[A].len() == targets[B].len() && (is_ordered || targets[A].len() == 1) {
            for (&a, &b) in targets[A].iter().zip(&targets[B]) {
                if self.kind(A, a) != self.kind(B, b) {
                    self.link_if_related(a, b);
                } else if self.is_free(A, a) && self.is_free(B, b) {
                    self.link(a, b);
                }
            }
            return;
        }
        for side in &mut targets {
            side.sort_unstable();
            side.dedup();
        }
        self.pair_by(&targets, Ties::InOrder, |this, side, id| {
            Some(this.kind(side, id))
        });
        self.pair_by(&targets, Ties::Leave, Self::own_values_if_loose);
        let spare = self.select(&targets, |side, id| self.is_spare(side, id));
        if let ([a], [b]) = (&spare[A][..], &spare[B][..]) {
            self.link_if_related(*a, *b);
        }
    }
}
