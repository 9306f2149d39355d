//! The base as it was read: its objects, and the way to each of their values. It never changes.

use std::cell::RefCell;

use crate::express::AttributeId;
use crate::mapping::{Form, Route};
use crate::model::{Cell, InstanceId, Model, Slot, Value};
use crate::path::{Matcher, Step, Touch};
use crate::translate::interpret::{BaseUse, Hop, Way};
use crate::translate::store::Site;
use crate::translate::to_arm::{Reader, Recognition, ToArm, is_filled};

pub(super) struct Base<'m, 'a> {
    pub mim: &'a Model,
    pub arm: &'a Model,
    read: &'a ToArm,
    recognition: &'a Recognition<'m>,
    /// Only for its allocations.
    reader: RefCell<Reader<'a, 'm>>,
}

/// One value of an attribute.
pub(super) struct Found<'m> {
    pub route: &'m Route,
    /// The object of the base, if the value is one.
    pub object: Option<InstanceId>,
    /// A conjunction of paths has one for each. A guest has none.
    pub ways: Vec<Way>,
}

impl<'m, 'a> Base<'m, 'a> {
    pub fn new(recognition: &'a Recognition<'m>, read: &'a ToArm) -> Self {
        Self {
            mim: recognition.mim,
            arm: &read.model,
            read,
            recognition,
            reader: RefCell::new(Reader::new(recognition)),
        }
    }

    pub fn root(&self, old: InstanceId) -> InstanceId {
        self.read.origins[old.index()]
    }

    pub fn objects_on(&self, id: InstanceId) -> impl Iterator<Item = InstanceId> + use<> {
        self.read.objects_on(id)
    }

    /// The form of each leaf type of an object.
    pub fn forms(&self, old: InstanceId) -> impl Iterator<Item = &'m Form> + use<'m, 'a> {
        let (_, _, leaves) =
            (self.recognition).object_on(self.root(old), self.read.keys[old.index()]);
        leaves.iter().map(|(_, form)| *form)
    }

    /// Each companion, with its root, in the order of the file.
    pub fn companions(&self) -> Vec<(InstanceId, InstanceId)> {
        let mut all = Vec::from_iter(self.recognition.companions.iter().map(|(&a, &b)| (a, b)));
        all.sort_unstable();
        all
    }

    pub fn matcher(&self) -> Matcher<'a> {
        self.recognition.matcher()
    }

    pub fn values(&self, old: InstanceId, slot: usize) -> Vec<Found<'m>> {
        let (root, plans, _) =
            (self.recognition).object_on(self.root(old), self.read.keys[old.index()]);
        let mut reader = self.reader.borrow_mut();
        reader.read(plans, slot, root);
        let matches = reader.matches.iter();
        matches
            .map(|found| Found {
                route: found.route,
                object: self.read.object_of(found.value),
                ways: self.ways(reader.trail(found)),
            })
            .collect()
    }

    /// The hops by which a constraint holds, each with its value.
    pub fn witness(&self, steps: &[Step], at: InstanceId) -> Vec<(Hop, Value)> {
        let mut matcher = self.matcher();
        let holds = matcher.holds(steps, at);
        let touches = matcher.trail.iter().filter(|_| holds);
        (touches.map(|touch| (self.hop(touch), self.mim.value(touch.cell)))).collect()
    }

    /// Whether an object has read the cell on its own instance.
    pub fn is_own(&self, cell: Cell) -> bool {
        self.read.marks.own.has(cell as usize)
    }

    /// Whether the path of an object on another instance went through the cell.
    pub fn is_crossed(&self, cell: Cell) -> bool {
        self.read.marks.through.has(cell as usize)
    }

    /// Whether a path or a fill accounts for an instance that is no part of an object.
    pub fn is_scaffolding(&self, id: InstanceId) -> bool {
        self.read.marks.reached.has(id.index()) && !self.recognition.companions.contains_key(&id)
    }

    pub fn is_unmapped(&self, id: InstanceId) -> bool {
        !self.read.marks.reached.has(id.index()) && !self.is_object(id)
    }

    /// The values of an instance that the ARM lacks, and that no fill would give again.
    pub fn unmapped_values(&self, id: InstanceId) -> Vec<(&'a Slot, Value)> {
        let (mim, units) = (self.mim, &self.recognition.mapping.defaults.units);
        let is_read = |cell: Cell| self.is_own(cell) || self.is_crossed(cell);
        let is_unmapped = |&(slot, value): &(&Slot, Value)| {
            let is_read = match (mim.cell(id, slot.attribute), value) {
                (Some(cell), _) if is_read(cell) => true,
                (_, Value::List(span)) => (span.start..span.start + span.len).all(is_read),
                _ => false,
            };
            !is_read
                && !is_filled(self.recognition, slot, value)
                && units
                    .as_ref()
                    .is_none_or(|own| own.dimensions != slot.attribute)
        };
        let values = (mim.shape(id).slots.iter()).zip(mim.values(id).iter().copied());
        values.filter(is_unmapped).collect()
    }

    /// The instances that carry a derived attribute of `id`.
    pub fn carriers(&self, id: InstanceId) -> Vec<InstanceId> {
        let Recognition { links, mapping, .. } = self.recognition;
        let firsts = links
            .firsts(id)
            .filter(|edge| mapping.carries[edge.attribute.index()]);
        let edges = firsts.flat_map(|edge| links.through(id, edge.attribute));
        edges.map(|edge| edge.referrer).collect()
    }

    /// Whether a hop leads from the companion of another object to that object. The two belong
    /// together, so a path to the object is cut before it.
    pub fn leaves_companion(&self, root: InstanceId, Hop { site, is_backward }: Hop) -> bool {
        let owner = self.recognition.companions.get(&site.holder);
        !is_backward
            && owner.is_some_and(|&owner| {
                owner != root
                    && self.mim.get(site.holder, site.attribute) == Value::Reference(owner)
            })
    }

    fn ways(&self, trail: &[Touch]) -> Vec<Way> {
        let (mut ways, mut arrived) = (Vec::<Way>::new(), Value::Absent);
        for touch in trail.iter().filter(|touch| !touch.in_constraint) {
            let hop = self.hop(touch);
            let (here, there) = (Value::Reference(touch.instance), self.mim.value(touch.cell));
            let (from, to) = match hop.is_backward {
                true => (there, here),
                false => (here, there),
            };
            match (ways.last_mut(), arrived) {
                // The move to a list and the one to its member are one hop.
                (Some(way), Value::List(_) | Value::Typed(..)) => {
                    if let Some(last) = way.last_mut().filter(|last| last.site.member.is_none()) {
                        *last = hop;
                    }
                }
                (Some(way), _) if from == arrived => way.push(hop),
                _ => ways.push(vec![hop]),
            }
            arrived = to;
        }
        ways
    }

    fn hop(&self, touch: &Touch) -> Hop {
        let value = match self.mim.get(touch.instance, touch.attribute) {
            Value::Typed(_, inner) => self.mim.value(inner),
            value => value,
        };
        let member = match value {
            Value::List(span) if span.range().contains(&(touch.cell as usize)) => {
                Some(touch.cell - span.start)
            }
            _ => None,
        };
        Hop {
            site: Site {
                holder: touch.instance,
                attribute: touch.attribute,
                member,
            },
            is_backward: touch.is_backward,
        }
    }

    /// The cell of the whole attribute that a hop goes through.
    pub fn cell(&self, hop: &Hop) -> Option<Cell> {
        self.mim.cell(hop.site.holder, hop.site.attribute)
    }
}

impl BaseUse for Base<'_, '_> {
    fn is_object(&self, id: InstanceId) -> bool {
        self.objects_on(id).next().is_some()
    }

    fn is_passed(&self, id: InstanceId, attribute: AttributeId) -> bool {
        (self.mim.cell(id, attribute)).is_some_and(|cell| self.is_crossed(cell))
    }
}
