//! Gives a MIM the values of the derived attributes that its tables read.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::marks::Marks;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{AttributeId, Resolved, Type};
use crate::mapping::Mapping;
use crate::model::{Cell, InstanceId, Model, ShapeId, UNDECODED, Value};
use crate::validate::{Derived, derive};

/// A copy of a MIM in which derived attributes have slots, as if a file had stated them.
pub(super) struct Computed {
    pub model: Model,
    /// For each instance that a derivation has made, the one whose attribute it is for.
    owners: Vec<InstanceId>,
    /// The cells that no file has.
    cells: Vec<Range<usize>>,
    last_number: u64,
    /// The instances of each shape that a derivation has made one of.
    by_content: FxHashMap<ShapeId, FxHashMap<String, InstanceId>>,
}

impl Computed {
    /// `None` if no instance lacks the value of an attribute that a plan reads.
    pub(super) fn of(
        mapping: &Mapping,
        mim: &Model,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let lacking: Vec<Vec<AttributeId>> = (mim.shapes.iter())
            .map(|(_, shape)| {
                let attributes = mapping.computed.iter().copied();
                attributes
                    .filter(|&id| shape.has(mapping.mim[id].owner) && shape.slot_of(id).is_none())
                    .collect()
            })
            .collect();
        if lacking.iter().all(Vec::is_empty) {
            return None;
        }
        let decoded = mim
            .read_ids()
            .filter(|&id| mim.instance(id).first != UNDECODED);
        let requests: Vec<_> = decoded
            .flat_map(|id| {
                lacking[mim.instance(id).shape.index()]
                    .iter()
                    .map(move |&own| (id, own))
            })
            .collect();
        requests.first()?;
        let mut own = Self {
            model: mim.clone(),
            owners: Vec::new(),
            cells: Vec::new(),
            by_content: FxHashMap::default(),
            last_number: mim.instances.iter().map(|own| own.number).max()?,
        };
        let mut wider = FxHashMap::<ShapeId, ShapeId>::default();
        for (&(id, attribute), value) in requests.iter().zip(derive(mim, &requests)) {
            let shape = mim.instance(id).shape;
            if own.model.instance(id).shape.index() == shape.index() {
                let added = &lacking[shape.index()];
                let shape = *(wider.entry(shape))
                    .or_insert_with(|| own.model.shapes.with_slots(shape, added));
                own.move_to(id, shape);
            }
            let first = own.model.cells.len();
            let value = match value {
                Ok(value) => own.value(id, &value, &mapping.mim[attribute].ty),
                Err(cause) => {
                    let (mention, name) = (mim.mention(id), mapping.mim.qualified(attribute));
                    let message = format!("{mention} has no value for the derived {name}: {cause}");
                    diagnostics.push(Diagnostic::warning("not-derived", message).at(mim.place(id)));
                    continue;
                }
            };
            let cell = own.model.cell(id, attribute)? as usize;
            own.model.cells[cell] = value;
            own.cells
                .extend([cell..cell + 1, first..own.model.cells.len()]);
        }
        Some(own)
    }

    /// What was computed is neither unmapped, nor an object unless something refers to it.
    pub(super) fn mark(&self, marks: &Marks) {
        (self.cells.iter().cloned().flatten()).for_each(|cell| marks.through.set(cell));
        (self.first_made()..self.model.len()).for_each(|index| marks.reached.set(index));
    }

    /// The instance of the file that stands for one of this model.
    pub(super) fn in_file(&self, id: InstanceId) -> InstanceId {
        (id.index().checked_sub(self.first_made())).map_or(id, |made| self.owners[made])
    }

    fn first_made(&self) -> usize {
        self.model.len() - self.owners.len()
    }

    fn move_to(&mut self, id: InstanceId, shape: ShapeId) {
        let (mut values, model) = (self.model.values(id).to_vec(), &mut self.model);
        values.resize(model.shapes[shape].slots.len(), Value::Absent);
        let instance = &mut model.instances[id.index()];
        (instance.shape, instance.first) = (shape, model.cells.len() as Cell);
        model.cells.extend(values);
    }

    fn value(&mut self, owner: InstanceId, value: &Derived, ty: &Type) -> Value {
        let mim = self.model.dictionary.clone();
        match (value, mim.resolve(ty)) {
            (&Derived::Typed(tag, ref inner), Resolved::Select(select))
                if select.tags.contains(&tag) =>
            {
                let inner = self.value(owner, inner, &Type::Defined(tag));
                self.model.add_typed(tag, inner)
            }
            (Derived::Typed(_, inner), _) => self.value(owner, inner, ty),
            (&Derived::Simple(Value::Integer(own)), Resolved::Plain(Type::Real | Type::Number)) => {
                Value::Real(own as f64)
            }
            (Derived::Simple(value), _) => *value,
            (Derived::Text(text), _) => Value::Text(self.model.add_text(text)),
            (Derived::Item(item), _) => Value::Enumeration(self.model.add_text(item)),
            (Derived::List(members), resolved) => {
                let ty = match resolved {
                    Resolved::Aggregate(aggregate) => &aggregate.member,
                    _ => &Type::Any,
                };
                let members = Vec::from_iter(members.iter().map(|own| self.value(owner, own, ty)));
                self.model.add_list(&members)
            }
            (Derived::Built(entities, values), _) => {
                let shape = self.model.shape_of(entities);
                let slots = self.model.shapes[shape].slots.clone();
                let each = slots.iter().map(|slot| {
                    let own = values
                        .iter()
                        .find(|(attribute, _)| *attribute == slot.attribute);
                    own.map_or(Value::Absent, |(_, own)| {
                        self.value(owner, own, &mim[slot.declaration].ty)
                    })
                });
                let values: Vec<_> = each.collect();
                Value::Reference(self.instance(owner, shape, &values))
            }
        }
    }

    /// An equal one of the file, as when a unit vector was normalised, or else a new one.
    fn instance(&mut self, owner: InstanceId, shape: ShapeId, values: &[Value]) -> InstanceId {
        let model = &mut self.model;
        let known = self.by_content.entry(shape).or_insert_with(|| {
            let ids = model
                .ids()
                .rev()
                .filter(|&id| model.instance(id).shape.index() == shape.index());
            ids.map(|id| (content(model, model.values(id)), id))
                .collect()
        });
        *known.entry(content(model, values)).or_insert_with(|| {
            self.last_number = self.last_number.saturating_add(1);
            let id = model.add(shape, self.last_number, model.instance(owner).offset());
            let first = model.cells.len() - values.len();
            model.cells[first..].copy_from_slice(values);
            self.owners.push(owner);
            id
        })
    }
}

/// A text that equal values share.
fn content(model: &Model, values: &[Value]) -> String {
    let each = values.iter().map(|value| match *value {
        Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => {
            format!("{:?}", model.str(span))
        }
        Value::List(span) => format!("({})", content(model, model.members(span))),
        Value::Typed(tag, cell) => format!("{tag:?}({})", content(model, &[model.value(cell)])),
        Value::Real(real) => format!("{:?}", real + 0.0),
        other => format!("{other:?}"),
    });
    each.collect::<Vec<_>>().join(",")
}
