//! Finds which object of one model became which of the other, strongest evidence first.
//!
//! A change alters the class of everything that reaches it, so equal content pairs only part of
//! a model. Each pair then vouches for its neighbours, which costs each reference one visit.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::classes::Classes;
use super::digest::Digester;
use super::side::Side;
use super::{A, B, both, similarity};
use crate::model::{IdSet, InstanceId, Model};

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
        let label = |side: usize, id| xxh3_64(sides[side].model.label(id).as_bytes());
        let has_labels = sides.iter().any(|side| !side.model.labels.is_empty());
        pairing.pair_by(&left, Ties::Leave, |this, side, id| {
            // Within a kind, made-up labels differ only in their numbers.
            let name = if has_labels {
                label(side, id)
            } else {
                sides[side].model.instance(id).number
            };
            Some([(name >> 32) as u32, name as u32, this.kind(side, id) as u32])
        });
        left = pairing.select(&left, |_, _| true);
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

/// On two threads, if there is enough to do.
fn each_side<T: Send>(candidates: &Candidates, work: impl Fn(usize) -> T + Sync) -> [T; 2] {
    match candidates[A].len() {
        ..4096 => [A, B].map(work),
        _ => both(work),
    }
}

fn has_same_label((a, in_a): (&Model, InstanceId), (b, in_b): (&Model, InstanceId)) -> bool {
    if a.labels.is_empty() && b.labels.is_empty() {
        let [of_a, of_b] = [a.instance(in_a).number, b.instance(in_b).number];
        of_a == of_b && a.shape(in_a).label_stem == b.shape(in_b).label_stem
    } else {
        a.label(in_a) == b.label(in_b)
    }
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
    /// How many objects of each model have no partner yet.
    free: [usize; 2],
    /// For each kind, how many objects of each model have no partner yet.
    unpaired: Vec<[u32; 2]>,
    /// For each object that can be loose, as its kind is uneven at the start: a digest of its type
    /// and values, blind to where references lead.
    own_values: [FxHashMap<InstanceId, u64>; 2],
    /// Each reference of those as (target, referrer), sorted.
    referrers: [Vec<(InstanceId, InstanceId)>; 2],
    /// Their targets, which are mostly few.
    referred: [IdSet; 2],
    /// Pairs whose neighbours have not been looked at.
    fresh: VecDeque<(InstanceId, InstanceId)>,
}

impl<'a> Pairing<'a> {
    fn new(sides: &'a [Side<'a>; 2], classes: &'a Classes) -> Self {
        let mut this = Self {
            sides,
            classes,
            partners: [A, B].map(|side| vec![None; sides[side].model.len()]),
            free: [A, B].map(|side| sides[side].model.len()),
            unpaired: vec![[0; 2]; classes.sizes.len() * 2],
            own_values: Default::default(),
            referrers: Default::default(),
            referred: Default::default(),
            fresh: VecDeque::new(),
        };
        for side in [A, B] {
            for id in sides[side].model.ids() {
                let kind = this.kind(side, id);
                this.unpaired[kind][side] += 1;
            }
        }
        let [(own_a, links_a), (own_b, links_b)] = both(|side| this.survey(side));
        this.referred = [&links_a, &links_b].map(|links| links.iter().map(|link| link.0).collect());
        (this.own_values, this.referrers) = ([own_a, own_b], [links_a, links_b]);
        this
    }

    fn survey(&self, side: usize) -> (FxHashMap<InstanceId, u64>, Vec<(InstanceId, InstanceId)>) {
        let (mut own_values, mut links) = (FxHashMap::default(), Vec::new());
        let (objects, mut digester) = (&self.sides[side], Digester::default());
        for id in objects.model.ids() {
            let [in_a, in_b] = self.unpaired[self.kind(side, id)];
            if in_a != in_b && self.is_more_than_a_copy(side, id) {
                own_values.insert(id, digester.object(objects, id, &mut |_| 0) as u64);
                objects.each_target(id, &mut |target| links.push((target, id)));
            }
        }
        links.sort_unstable();
        links.dedup();
        (own_values, links)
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
        self.is_spare(side, id) && self.is_more_than_a_copy(side, id)
    }

    fn is_more_than_a_copy(&self, side: usize, id: InstanceId) -> bool {
        self.classes.is_root(side, id) || !self.classes.has_equal(side, id)
    }

    fn own_values_if_loose(&self, side: usize, id: InstanceId) -> Option<u64> {
        self.is_loose(side, id)
            .then(|| self.own_values[side].get(&id).copied())?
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
        let links = match self.referred[side].has(target) {
            true => &self.referrers[side][..],
            false => &[],
        };
        let run = links[links.partition_point(|link| link.0 < target)..].iter();
        run.map_while(move |link| (link.0 == target).then_some(link.1))
    }

    /// Those that have no partner and pass the test.
    fn select(
        &self,
        from: &Candidates,
        test: impl Fn(usize, InstanceId) -> bool + Sync,
    ) -> Candidates {
        each_side(from, |side| {
            let ids = from[side].iter().copied();
            ids.filter(|&id| self.is_free(side, id) && test(side, id))
                .collect()
        })
    }

    fn link(&mut self, a: InstanceId, b: InstanceId) {
        for (side, id, partner) in [(A, a, b), (B, b, a)] {
            let kind = self.kind(side, id);
            self.unpaired[kind][side] -= 1;
            self.free[side] -= 1;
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
    fn matches<K: Ord + Copy + Send>(
        &self,
        candidates: &Candidates,
        ties: Ties,
        key: impl Fn(&Self, usize, InstanceId) -> Option<K> + Sync,
    ) -> Vec<(InstanceId, InstanceId)> {
        let [in_a, in_b] = each_side(candidates, |side| {
            let free = candidates[side]
                .iter()
                .filter(|&&id| self.is_free(side, id));
            let mut keyed = Vec::with_capacity(free.clone().count());
            keyed.extend(free.filter_map(|&id| Some((key(self, side, id)?, id))));
            keyed.sort_unstable();
            keyed
        });
        let is_tie = |left: &(K, _), right: &(K, _)| left.0 == right.0;
        let (mut groups_of_b, mut pairs) = (in_b.chunk_by(is_tie).peekable(), Vec::new());
        for a in in_a.chunk_by(is_tie) {
            while groups_of_b.next_if(|b| b[0].0 < a[0].0).is_some() {}
            let b = groups_of_b
                .next_if(|b| b[0].0 == a[0].0)
                .unwrap_or_default();
            if ties == Ties::InOrder || (a.len() == 1 && b.len() == 1) {
                pairs.extend(a.iter().zip(b).map(|(a, b)| (a.1, b.1)));
            }
        }
        pairs.sort_unstable();
        pairs
    }

    fn pair_by<K: Ord + Copy + Send>(
        &mut self,
        candidates: &Candidates,
        ties: Ties,
        key: impl Fn(&Self, usize, InstanceId) -> Option<K> + Sync,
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
            if has_same_label((a, in_a), (b, in_b)) {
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
            if self.free.contains(&0) {
                return self.fresh.clear();
            }
            let mut has_free_target = false;
            sides[A].each_target(a, &mut |target| has_free_target |= self.is_free(A, target));
            if has_free_target {
                self.pair_all_targets(a, b);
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

    fn pair_all_targets(&mut self, a: InstanceId, b: InstanceId) {
        let sides = self.sides;
        let shape = sides[A].model.shape(a);
        // Such a record is one ordered field, whose values need not be made.
        if shape.slots.is_empty()
            && shape.unknown.len() == 1
            && sides[A].type_digest(a) == sides[B].type_digest(b)
        {
            let mut targets = Candidates::default();
            sides[A].each_target(a, &mut |target| targets[A].push(target));
            sides[B].each_target(b, &mut |target| targets[B].push(target));
            return self.pair_targets(targets, true);
        }
        for (key, in_a) in sides[A].fields(a) {
            if let Some(in_b) = sides[B].field(b, key) {
                let mut targets = Candidates::default();
                in_a.each_target(&mut |target| targets[A].push(target));
                in_b.each_target(&mut |target| targets[B].push(target));
                self.pair_targets(targets, in_a.is_ordered());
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
