//! What differs, once the objects are paired.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::digest::Digester;
use super::pairing::Partners;
use super::side::{Datum, Side};
use super::{A, B, both, show};
use crate::model::{InstanceId, Value};

/// How many members of an aggregate a summary shows.
pub(super) const BRIEF: usize = 8;

/// One way in which model B differs from model A. `a` is an object of A, and `b` one of B.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Difference {
    Missing {
        a: InstanceId,
    },
    Added {
        b: InstanceId,
    },
    TypeChanged {
        a: InstanceId,
        b: InstanceId,
    },
    AttributeChanged {
        a: InstanceId,
        b: InstanceId,
        key: String,
    },
}

pub(crate) struct Comparison<'a> {
    /// Never empty. In the order of A, then what B adds.
    pub differences: Vec<Difference>,
    pub(super) sides: [Side<'a>; 2],
    classes: Classes,
    partners: Partners,
    /// For each class, an object of A that stands for those of B without a partner.
    stand_ins: Vec<Option<InstanceId>>,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(sides: [Side<'a>; 2], classes: Classes, partners: Partners) -> Self {
        let mut stand_ins = vec![None; classes.sizes.len()];
        for a in sides[A].model.ids().rev() {
            stand_ins[classes.of(A, a)] = Some(a);
        }
        for b in sides[B].model.ids() {
            let stand_in = &mut stand_ins[classes.of(B, b)];
            *stand_in = stand_in.or(partners[B][b.index()]);
        }
        let mut this = Self {
            differences: Vec::new(),
            sides,
            classes,
            partners,
            stand_ins,
        };
        this.differences = this.find();
        if this.differences.is_empty() {
            // The pairs hid a difference in how often something occurs: do without them.
            this.differences = this.surplus();
        }
        this
    }

    fn find(&self) -> Vec<Difference> {
        both(|side| self.find_on(side)).concat()
    }

    fn find_on(&self, side: usize) -> Vec<Difference> {
        let mut differences = Vec::new();
        let ids = || self.sides[side].model.ids();
        let mut is_covered = vec![false; self.classes.sizes.len()];
        for id in ids() {
            is_covered[self.classes.of(side, id)] |= !self.classes.is_root(side, id)
                && (self.partners[side][id.index()].is_some() || self.classes.has_equal(side, id));
        }
        for id in ids() {
            match self.partners[side][id.index()] {
                Some(b) if side == A => self.compare_pair(id, b, &mut differences),
                Some(_) => {}
                None if self.classes.is_root(side, id)
                    || !std::mem::replace(&mut is_covered[self.classes.of(side, id)], true) =>
                {
                    differences.push(only_in(side, id));
                }
                None => {}
            }
        }
        differences
    }

    /// The objects that make the models differ, by the definition alone.
    fn surplus(&self) -> Vec<Difference> {
        let mut differences = Vec::new();
        for (side, other) in [(A, B), (B, A)] {
            let mut roots = vec![0i64; self.classes.sizes.len()];
            for id in self.sides[other].model.ids() {
                roots[self.classes.of(other, id)] += i64::from(self.classes.is_root(other, id));
            }
            for id in self.sides[side].model.ids() {
                let is_root = self.classes.is_root(side, id);
                let left = &mut roots[self.classes.of(side, id)];
                *left -= i64::from(is_root);
                if (is_root && *left < 0) || !self.classes.has_equal(side, id) {
                    differences.push(only_in(side, id));
                }
            }
        }
        differences
    }

    fn compare_pair(&self, a: InstanceId, b: InstanceId, differences: &mut Vec<Difference>) {
        if self.classes.of(A, a) == self.classes.of(B, b) {
            return;
        }
        if self.sides[A].type_digest(a) != self.sides[B].type_digest(b) {
            differences.push(Difference::TypeChanged { a, b });
        }
        for key in self.keys(a, b) {
            let is_same = match (self.sides[A].field(a, key), self.sides[B].field(b, key)) {
                (Some(in_a), Some(in_b)) => self.corresponds(in_a, in_b),
                (in_a, in_b) => in_a.is_none() && in_b.is_none(),
            };
            if !is_same {
                let key = key.to_owned();
                differences.push(Difference::AttributeChanged { a, b, key });
            }
        }
    }

    /// The keys of either object's fields, each once.
    pub(super) fn keys(&self, a: InstanceId, b: InstanceId) -> Vec<&str> {
        let mut keys: Vec<&str> = self.sides[A].fields(a).map(|(key, _)| key).collect();
        for (key, _) in self.sides[B].fields(b) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        keys
    }

    /// The class by which a target is known if the objects of `translated` go by their partners.
    fn class_as(&self, translated: Option<usize>, side: usize, id: InstanceId) -> u128 {
        let partner = self.partners[side][id.index()].filter(|_| translated == Some(side));
        partner.map_or(self.classes.of(side, id), |it| {
            self.classes.of(1 - side, it)
        }) as u128
    }

    /// Whether two values are the same but for changes inside the objects that they refer to.
    pub(super) fn corresponds(&self, a: Datum, b: Datum) -> bool {
        match (a.value, b.value) {
            (Value::Reference(a), Value::Reference(b)) => (VIEWS.into_iter())
                .any(|view| self.class_as(view, A, a) == self.class_as(view, B, b)),
            (Value::List(in_a), Value::List(in_b)) if in_a.len != in_b.len => false,
            (Value::List(_), Value::List(_)) if a.is_ordered() && b.is_ordered() => {
                (a.members().zip(b.members())).all(|(a, b)| self.corresponds(a, b))
            }
            (Value::List(_), Value::List(_)) => self.unmatched_members(a, b)[A].is_empty(),
            _ => match (a.tagged(), b.tagged()) {
                (Some((tag, a)), Some((other, b))) => tag == other && self.corresponds(a, b),
                _ => {
                    let mut digester = Digester::default();
                    digester.value(a, &mut |_| 0) == digester.value(b, &mut |_| 0)
                }
            },
        }
    }

    /// The members of two sets or bags that have no counterpart.
    pub(super) fn unmatched_members<'d>(&self, a: Datum<'d>, b: Datum<'d>) -> [Vec<Datum<'d>>; 2] {
        let mut left: [Vec<Datum>; 2] = [a, b].map(|datum| datum.members().collect());
        let mut digester = Digester::default();
        for view in VIEWS {
            let keys = [A, B].map(|side| {
                let mut class = |id| self.class_as(view, side, id);
                let keys = left[side].iter().map(|&it| digester.value(it, &mut class));
                keys.collect::<Vec<_>>()
            });
            for side in [A, B] {
                let mut others: FxHashMap<u128, i64> = FxHashMap::default();
                for &key in &keys[1 - side] {
                    *others.entry(key).or_default() += 1;
                }
                let is_left = keys[side].iter().map(|&key| {
                    let count = others.entry(key).or_default();
                    *count -= 1;
                    *count < 0
                });
                let members = left[side].iter().zip(is_left);
                left[side] = members
                    .filter_map(|(&it, is_left)| is_left.then_some(it))
                    .collect();
            }
        }
        left
    }

    /// Objects go by their labels in A wherever they have one there.
    pub(super) fn label(&self, side: usize, id: InstanceId) -> String {
        let in_a = match side {
            A => Some(id),
            _ => self.partners[B][id.index()].or(self.stand_ins[self.classes.of(B, id)]),
        };
        match in_a {
            Some(a) => self.sides[A].model.label(a).into_owned(),
            None => format!("{} (new)", self.sides[B].model.label(id)),
        }
    }

    pub(super) fn show(&self, side: usize, datum: Datum, limit: usize) -> String {
        show::value(datum, limit, &|id| self.label(side, id))
    }

    /// An attribute's value in A and in B, for a message. `None` where it is absent.
    pub fn values(&self, a: InstanceId, b: InstanceId, key: &str) -> [Option<String>; 2] {
        [(A, a), (B, b)]
            .map(|(side, id)| Some(self.show(side, self.sides[side].field(id, key)?, BRIEF)))
    }

    /// An object of B with its values, for a message.
    pub fn describe_added(&self, b: InstanceId) -> String {
        let fields = self.sides[B]
            .fields(b)
            .filter(|(_, datum)| datum.is_present());
        let fields = fields.map(|(key, datum)| format!("{key}: {}", self.show(B, datum, BRIEF)));
        let name = &self.sides[B].model.shape(b).name;
        format!("{name} {{{}}}", fields.collect::<Vec<_>>().join(", "))
    }
}

/// A target corresponds to its partner, to an equal object, and to an equal of either.
const VIEWS: [Option<usize>; 3] = [Some(A), Some(B), None];

fn only_in(side: usize, id: InstanceId) -> Difference {
    match side {
        A => Difference::Missing { a: id },
        _ => Difference::Added { b: id },
    }
}
