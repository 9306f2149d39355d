//! Instances and values, one type for both levels.

mod equal;
mod head;
mod ids;
mod labels;
mod referrers;
mod shape;
mod value;

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use equal::equal;
pub(crate) use head::{Head, Stated};
pub(crate) use ids::{IdSet, ids_in};
pub(crate) use labels::ByLabel;
pub(crate) use referrers::Referrers;
pub(crate) use shape::{Shape, ShapeId, Shapes, Slot};
pub(crate) use value::{Cell, InstanceId, Logical, Span, Value};

use crate::express::{AttributeId, Dictionary, EntityId, TypeId};
use crate::source::{Place, Source};

/// Which of a module's two data models a model follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The application reference model: the user's terms.
    Arm,
    /// The module interpreted model: the entities of an exchange file.
    Mim,
}

/// A population of ARM objects or MIM instances.
#[derive(Clone)]
pub struct Model {
    pub(crate) level: Level,
    pub(crate) dictionary: Arc<Dictionary>,
    pub(crate) shapes: Shapes,
    pub(crate) instances: Vec<Instance>,
    /// The slots of every instance and the members of every list, each as one run.
    pub(crate) cells: Vec<Value>,
    /// The characters of every string, binary, enumeration item and label.
    pub(crate) text: String,
    /// One for each instance of a model read from YAML or JSON, else none. An object written in
    /// place has an empty one.
    pub(crate) labels: Vec<Span>,
    /// The text that `Instance::offset` points into.
    pub(crate) source: Option<Arc<Source>>,
    pub(crate) head: Head,
    /// One for each object of a model that was put together from several inputs, else none.
    pub(crate) places: Vec<Option<Place>>,
    /// Records that are not decoded or have no known type. In a CAD file they are nearly all.
    pub(crate) unread: IdSet,
}

/// Packed, since in a CAD file these are most of the memory beside the text.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct Instance {
    pub shape: ShapeId,
    /// The cell of its first slot, or `UNDECODED`.
    pub first: Cell,
    /// The Part 21 number. ARM objects read from one MIM instance share its number.
    pub number: u64,
    /// Where its record or label starts in the source.
    pub start: Offset,
}

/// A byte offset below a terabyte.
#[derive(Clone, Copy)]
pub(crate) struct Offset([u8; 5]);

impl From<usize> for Offset {
    #[inline]
    fn from(offset: usize) -> Self {
        let [low @ .., _, _, _] = (offset as u64).to_le_bytes();
        Self(low)
    }
}

impl Instance {
    #[inline]
    pub fn offset(&self) -> usize {
        let [a, b, c, d, e] = self.start.0;
        u64::from_le_bytes([a, b, c, d, e, 0, 0, 0]) as usize
    }
}

/// Marks a Part 21 record that was indexed and not decoded. All its values read as absent.
pub(crate) const UNDECODED: Cell = Cell::MAX;

/// Fewer instances are not worth a thread.
const RUN: usize = 1 << 12;

impl Model {
    pub(crate) fn new(level: Level, dictionary: Arc<Dictionary>) -> Self {
        Self {
            level,
            dictionary,
            shapes: Shapes::default(),
            instances: Vec::new(),
            cells: Vec::new(),
            text: String::new(),
            labels: Vec::new(),
            source: None,
            head: Head::default(),
            places: Vec::new(),
            unread: IdSet::default(),
        }
    }

    /// Whether this is an ARM or a MIM.
    pub fn level(&self) -> Level {
        self.level
    }

    /// The number of objects or instances.
    pub fn len(&self) -> usize {
        self.instances.len()
    }

    /// Whether the model has no object or instance.
    pub fn is_empty(&self) -> bool {
        self.instances.is_empty()
    }

    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = InstanceId> + use<> {
        (0..self.instances.len() as u32).map(InstanceId)
    }

    /// The same, for work on all threads.
    pub(crate) fn par_ids(&self) -> impl IndexedParallelIterator<Item = InstanceId> + use<> {
        let ids = (0..self.instances.len() as u32).into_par_iter();
        ids.with_min_len(RUN).map(InstanceId)
    }

    /// Without the `unread` ones, which have no values.
    #[inline]
    pub(crate) fn read_ids(&self) -> impl DoubleEndedIterator<Item = InstanceId> {
        self.read_ids_in(0..self.len())
    }

    #[inline]
    pub(crate) fn read_ids_in(
        &self,
        range: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = InstanceId> {
        ids_in(range, |index| !self.unread.word(index))
    }

    /// Those of `read_ids` that pass a test, found on all threads. `tester` makes a test for a run.
    pub(crate) fn read_ids_where<Test: FnMut(&InstanceId) -> bool>(
        &self,
        tester: impl Fn() -> Test + Sync,
    ) -> Vec<InstanceId> {
        let run = |first: usize| {
            let ids = self.read_ids_in(first..self.len().min(first + RUN));
            ids.filter(tester()).collect::<Vec<_>>()
        };
        let firsts = (0..self.len()).into_par_iter().step_by(RUN);
        firsts.flat_map_iter(run).collect()
    }

    /// The instances that were read, and those to which their values refer.
    pub(crate) fn within_reach(&self) -> IdSet {
        let mut near: IdSet = self.read_ids().collect();
        for &value in &self.cells {
            if let Value::Reference(target) = value {
                near.insert(target);
            }
        }
        near
    }

    /// For each shape, how many of the instances from `first` on have it.
    pub(crate) fn count_by_shape(&self, first: usize) -> Vec<usize> {
        let none = || vec![0; self.shapes.len()];
        let runs = self.instances[first..].par_chunks(1 << 17).map(|run| {
            let mut counts = none();
            run.iter().for_each(|it| counts[it.shape.index()] += 1);
            counts
        });
        runs.reduce(none, |a, b| {
            a.into_iter().zip(b).map(|(a, b)| a + b).collect()
        })
    }

    #[inline]
    pub(crate) fn instance(&self, id: InstanceId) -> &Instance {
        &self.instances[id.index()]
    }

    #[inline]
    pub(crate) fn shape(&self, id: InstanceId) -> &Shape {
        &self.shapes[self.instance(id).shape]
    }

    #[inline]
    pub(crate) fn is_a(&self, id: InstanceId, entity: EntityId) -> bool {
        self.shape(id).has(entity)
    }

    /// The values of an instance, in the order of its shape's slots; none if it is not decoded.
    #[inline]
    pub(crate) fn values(&self, id: InstanceId) -> &[Value] {
        match self.instance(id).first {
            UNDECODED => &[],
            first => &self.cells[first as usize..][..self.shape(id).slots.len()],
        }
    }

    /// Where an instance keeps an attribute, given by its original declaration.
    #[inline]
    pub(crate) fn cell(&self, id: InstanceId, attribute: AttributeId) -> Option<Cell> {
        let instance = self.instance(id);
        let slot = self.shapes[instance.shape].slot_of(attribute)?;
        (instance.first != UNDECODED).then(|| instance.first + slot as Cell)
    }

    #[inline]
    pub(crate) fn value(&self, cell: Cell) -> Value {
        self.cells[cell as usize]
    }

    #[inline]
    pub(crate) fn get(&self, id: InstanceId, attribute: AttributeId) -> Value {
        self.cell(id, attribute)
            .map_or(Value::Absent, |cell| self.value(cell))
    }

    #[inline]
    pub(crate) fn str(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    #[inline]
    pub(crate) fn members(&self, span: Span) -> &[Value] {
        &self.cells[span.range()]
    }

    /// Calls `visit` for each instance that a value refers to, through lists and tags.
    pub(crate) fn each_reference(&self, value: Value, visit: &mut impl FnMut(InstanceId)) {
        match value {
            Value::Reference(target) => visit(target),
            Value::List(span) => {
                for &member in self.members(span) {
                    self.each_reference(member, visit);
                }
            }
            Value::Typed(_, cell) => self.each_reference(self.value(cell), visit),
            _ => {}
        }
    }

    /// How a message names an instance: ``Location `hangar` `` or `#12 product`.
    pub(crate) fn mention(&self, id: InstanceId) -> String {
        const LONGEST_LABEL: usize = 120;
        let name = &self.shape(id).name;
        match (self.labels.get(id.index()), self.level) {
            (Some(label), _) if label.len == 0 => format!("the {name} written in place"),
            (None, Level::Mim) => format!("#{} {name}", { self.instance(id).number }),
            _ => format!("{name} `{:.LONGEST_LABEL$}`", self.label(id)),
        }
    }

    pub(crate) fn place(&self, id: InstanceId) -> Option<Place> {
        match self.places.get(id.index()) {
            Some(place) => place.clone(),
            None => Some(self.source.as_ref()?.place(self.instance(id).offset())),
        }
    }

    /// The shape of an instance of all of `entities`.
    pub(crate) fn shape_of(&mut self, entities: &[EntityId]) -> ShapeId {
        self.shapes.intern(&self.dictionary, entities, &[])
    }

    /// Adds an instance with every slot absent.
    pub(crate) fn add(&mut self, shape: ShapeId, number: u64, offset: usize) -> InstanceId {
        let first = self.cells.len();
        self.cells
            .resize(first + self.shapes[shape].slots.len(), Value::Absent);
        self.instances.push(Instance {
            shape,
            first: first as Cell,
            number,
            start: offset.into(),
        });
        InstanceId(self.instances.len() as u32 - 1)
    }

    /// The instance keeps the values of the attributes that both shapes store.
    pub(crate) fn reshape(&mut self, id: InstanceId, shape: ShapeId) {
        let first = self.cells.len() as Cell;
        for index in 0..self.shapes[shape].slots.len() {
            let slot = &self.shapes[shape].slots[index];
            self.cells.push(match slot.derived {
                true => Value::Absent,
                false => self.get(id, slot.attribute),
            });
        }
        let instance = &mut self.instances[id.index()];
        (instance.shape, instance.first) = (shape, first);
        self.unread.remove(id);
    }

    /// A copy of a value of another model over this dictionary. Fails with the first instance that
    /// has no `target`.
    pub(crate) fn add_copy(
        &mut self,
        (from, value): (&Self, Value),
        target: &dyn Fn(InstanceId) -> Option<Value>,
    ) -> Result<Value, InstanceId> {
        Ok(match value {
            Value::Text(span) => Value::Text(self.add_text(from.str(span))),
            Value::Binary(span) => Value::Binary(self.add_text(from.str(span))),
            Value::Enumeration(span) => Value::Enumeration(self.add_text(from.str(span))),
            Value::Reference(id) => target(id).ok_or(id)?,
            Value::Typed(tag, cell) => {
                let inner = self.add_copy((from, from.value(cell)), target)?;
                self.add_typed(tag, inner)
            }
            Value::List(span) => {
                let members = from.members(span).iter();
                let members = members.map(|&member| self.add_copy((from, member), target));
                let members = members.collect::<Result<Vec<_>, _>>()?;
                self.add_list(&members)
            }
            plain => plain,
        })
    }

    pub(crate) fn add_text(&mut self, text: &str) -> Span {
        let start = self.text.len();
        self.text.push_str(text);
        Span::new(start, text.len())
    }

    pub(crate) fn add_list(&mut self, members: &[Value]) -> Value {
        let start = self.cells.len();
        self.cells.extend_from_slice(members);
        Value::List(Span::new(start, members.len()))
    }

    pub(crate) fn add_typed(&mut self, tag: TypeId, value: Value) -> Value {
        self.cells.push(value);
        Value::Typed(tag, self.cells.len() as Cell - 1)
    }
}
