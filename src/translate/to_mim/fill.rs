//! Completes the instances: fills for what no path has set, and what every file must have.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Role;
use super::{Builder, Task, merge};
use crate::diagnostic::Severity;
use crate::express::{AggregateKind, AttributeId, EntityId, Resolved, Type};
use crate::mapping::{Fill, fill_type};
use crate::model::{Cell, InstanceId, Level, Logical, Model, ShapeId, Span, Value};
use crate::path::{Literal, Matcher};
use crate::translate::units::Dimensions;

#[derive(Default)]
pub(super) struct Fills {
    blanks: FxHashMap<EntityId, InstanceId>,
    existing: FxHashMap<AttributeId, InstanceId>,
    /// The last number given, and the texts that the base has.
    unique: FxHashMap<AttributeId, (u64, FxHashSet<String>)>,
    dimensions: Dimensions,
    exponents: FxHashMap<[u64; 7], InstanceId>,
    /// For each shape, the slots that may need a fill.
    slots: Vec<Option<std::rc::Rc<[usize]>>>,
}

impl Builder<'_, '_> {
    /// `base` tells which gaps of a changed record were there before, and stay.
    pub(super) fn fill_all(&mut self, base: Option<&Model>) {
        base.inspect(|base| self.find_existing(base));
        self.draft.touched.sort_unstable();
        self.draft.touched.dedup();
        for id in self.draft.touched.clone() {
            self.fill_instance(id, base);
        }
        let done = self.fill_from(self.draft.base_len);
        if base.is_none() && self.make_required() {
            self.fill_from(done);
        }
    }

    /// Fills make instances that need fills in turn.
    fn fill_from(&mut self, mut next: usize) -> usize {
        while next < self.draft.model.len() {
            self.fill_instance(InstanceId(next as u32), None);
            next += 1;
        }
        next
    }

    fn make_required(&mut self) -> bool {
        let mapping = self.mapping;
        let own_schema = mapping.defaults.file_schema.as_deref().unwrap_or_default();
        if self.draft.model.is_empty()
            || !own_schema.eq_ignore_ascii_case(&mapping.file_schema(Level::Mim))
        {
            return false;
        }
        for (entity, plan) in &mapping.defaults.required {
            let is_one =
                |&id: &InstanceId| self.draft.model.is_a(id, *entity) && self.draft.is_live(id);
            // Picked by content, so that the order of the objects does not matter.
            let least = (self.draft.model.ids().filter(is_one))
                .min_by_key(|&id| merge::content(&self.draft, id));
            let root = least.unwrap_or_else(|| self.blank(*entity, None));
            let task = Task {
                object: None,
                root,
                slot: None,
                depth: 0,
            };
            if let Err(refusal) = self.attempt(|own| own.establish(task, plan, root)) {
                self.complain(task, refusal);
            }
            self.anchors.push(root);
        }
        true
    }

    fn fill_instance(&mut self, id: InstanceId, base: Option<&Model>) {
        if !self.draft.is_live(id) || self.draft.model.values(id).is_empty() {
            return;
        }
        for &index in self.slots_to_fill(id).iter() {
            let cell = self.draft.model.instance(id).first + index as Cell;
            if !matches!(self.draft.model.value(cell), Value::Absent | Value::List(_)) {
                continue;
            }
            let slot = &self.draft.model.shape(id).slots[index];
            let (attribute, declared) = (slot.attribute, &self.mapping.mim[slot.declaration]);
            let was_gap = |base: &Model| {
                let cell = base.cell(id, attribute);
                let is_gap =
                    |value| matches!(value, Value::Absent | Value::List(Span { len: 0, .. }));
                let was_derived =
                    |slot: &crate::model::Slot| slot.attribute == attribute && slot.derived;
                cell.is_some_and(|cell| is_gap(base.value(cell)))
                    && !base.shape(id).slots.iter().any(was_derived)
            };
            match self.mapping.mim.resolve(&declared.ty) {
                _ if base.is_some_and(was_gap) => {}
                Resolved::Aggregate(_)
                    if declared.optional && self.draft.model.value(cell) == Value::Absent => {}
                Resolved::Aggregate(aggregate)
                    if declared.optional
                        && aggregate.lower > 0
                        && self.draft.members(cell).is_empty() =>
                {
                    self.draft.model.cells[cell as usize] = Value::Absent;
                }
                Resolved::Aggregate(aggregate) => {
                    let least = match aggregate.kind {
                        AggregateKind::Array => aggregate
                            .upper
                            .map_or(0, |upper| upper - aggregate.lower + 1),
                        _ => aggregate.lower,
                    };
                    let member = Some(&aggregate.member).filter(|_| !aggregate.optional_members);
                    self.fill_list(id, attribute, cell, least.clamp(0, 10_000) as usize, member);
                }
                _ if self.draft.model.value(cell) != Value::Absent => {}
                _ => self.fill_cell(id, attribute, cell, &declared.ty),
            }
        }
        self.draft.commit();
    }

    fn slots_to_fill(&mut self, id: InstanceId) -> std::rc::Rc<[usize]> {
        let shape: ShapeId = self.draft.model.instance(id).shape;
        self.fills.slots.resize(self.draft.model.shapes.len(), None);
        if let Some(slots) = &self.fills.slots[shape.index()] {
            return slots.clone();
        }
        let (mim, own) = (&*self.mapping.mim, &self.draft.model.shapes[shape]);
        let may_need = |index: &usize| {
            let declared = &mim[own.slots[*index].declaration];
            let is_list = matches!(mim.resolve(&declared.ty), Resolved::Aggregate(_));
            !own.slots[*index].derived && (is_list || !declared.optional)
        };
        let slots: std::rc::Rc<[usize]> = (0..own.slots.len()).filter(may_need).collect();
        if let Some(fault) = mim
            .combination_fault(&own.entities)
            .filter(|_| !self.draft.is_from_base(id))
        {
            let cause = format!(
                "the mapping makes an instance of {}, which the MIM forbids: {fault}",
                own.name
            );
            self.report_on(id, Severity::Error, "bad-instance", &cause);
        }
        self.fills.slots[shape.index()] = Some(slots.clone());
        slots
    }

    fn fill_list(
        &mut self,
        id: InstanceId,
        attribute: AttributeId,
        cell: Cell,
        least: usize,
        member: Option<&Type>,
    ) {
        if self.draft.model.value(cell) == Value::Absent {
            self.draft.model.cells[cell as usize] = Value::List(Span::default());
        }
        for _ in self.draft.members(cell).len()..least {
            self.draft.grow(cell);
        }
        if let (Value::List(span), Some(member)) = (self.draft.model.value(cell), member) {
            for cell in span.range() {
                if self.draft.model.cells[cell] == Value::Absent {
                    self.fill_cell(id, attribute, cell as Cell, member);
                }
            }
        }
    }

    fn fill_cell(&mut self, id: InstanceId, attribute: AttributeId, cell: Cell, ty: &Type) {
        match self.fill_value(id, attribute, ty) {
            Ok(value) => self.draft.put(id, attribute, cell, value),
            Err(cause) => {
                let cause = format!(
                    "{} gets no value: {cause}",
                    self.mapping.mim.qualified(attribute)
                );
                self.report_on(id, Severity::Error, "missing-in-mim", &cause);
            }
        }
    }

    fn fill_value(
        &mut self,
        id: InstanceId,
        attribute: AttributeId,
        ty: &Type,
    ) -> Result<Value, String> {
        let (mapping, object) = (self.mapping, self.draft.notes[id.index()].object);
        let no_fill = || "no path sets it, and no `fills` entry gives a value".to_owned();
        match mapping.defaults.fills.get(&attribute) {
            Some(Fill::Error(cause)) => return Err(cause.clone()),
            Some(Fill::Value(literal)) => {
                return self.literal(literal, ty, None).ok_or_else(no_fill);
            }
            Some(Fill::Unique) if self.draft.role(id) != Role::Shared => {
                return Ok(self.unique(attribute));
            }
            Some(Fill::Existing) => {
                if let Some(&existing) = self.fills.existing.get(&attribute) {
                    return Ok(Value::Reference(existing));
                }
            }
            _ => {}
        }
        let units = mapping
            .defaults
            .units
            .as_ref()
            .filter(|units| units.dimensions == attribute);
        let guesses = match (mapping.mim.resolve(ty), fill_type(&mapping.mim, ty), units) {
            (Resolved::Plain(Type::String), ..) => return Ok(Value::Text(Span::default())),
            (Resolved::Plain(Type::Logical), ..) => return Ok(Value::Logical(Logical::Unknown)),
            (Resolved::Plain(_), Some(entity), Some(_)) => {
                return Ok(Value::Reference(self.dimensions(id, entity)));
            }
            (Resolved::Plain(_), Some(entity), None) if !mapping.mim[entity].is_abstract => {
                return Ok(Value::Reference(self.blank(entity, object)));
            }
            (Resolved::Plain(Type::Boolean), ..) => [false, true]
                .map(|own| Literal::Logical(own.into()))
                .to_vec(),
            (Resolved::Plain(Type::Integer | Type::Real | Type::Number), ..) => {
                [0.0, 1.0, 2.0].map(Literal::number).to_vec()
            }
            (Resolved::Enumeration(items), ..) => {
                items.iter().map(|item| Literal::item(item)).collect()
            }
            _ => return Err(no_fill()),
        };
        let fitting = guesses
            .iter()
            .find(|guess| self.keeps_type(id, attribute, guess, ty));
        let guess = fitting.or(guesses.first()).ok_or_else(no_fill)?;
        let cause = format!(
            "{} is guessed to be {guess}: {}",
            mapping.mim.qualified(attribute),
            no_fill()
        );
        self.report_on(id, Severity::Warning, "guessed-value", &cause);
        self.literal(guess, ty, None).ok_or_else(no_fill)
    }

    /// Whether the object behind an instance still meets its entity mapping with this guess.
    fn keeps_type(
        &mut self,
        id: InstanceId,
        attribute: AttributeId,
        guess: &Literal,
        ty: &Type,
    ) -> bool {
        let (note, savepoint) = (self.draft.notes[id.index()], self.draft.savepoint());
        let (Some(object), Some(value)) = (note.object, self.literal(guess, ty, None)) else {
            return true;
        };
        self.draft.set(id, attribute, value);
        let holds = (self.layout(object).forms.iter())
            .all(|form| self.draft.holds(&form.demands, note.home));
        self.draft.roll_back(savepoint);
        holds
    }

    fn blank(&mut self, entity: EntityId, object: Option<InstanceId>) -> InstanceId {
        *self.fills.blanks.entry(entity).or_insert_with(|| {
            let shape = self.draft.model.shape_of(&[entity]);
            self.draft.add(shape, Role::Shared, object, None)
        })
    }

    /// For each attribute with such a fill, the first instance that the base uses there and keeps.
    fn find_existing(&mut self, base: &Model) {
        let fills = self.mapping.defaults.fills.iter();
        for (&attribute, _) in fills.filter(|(_, fill)| matches!(fill, Fill::Existing)) {
            let first = base.ids().find_map(|id| {
                let mut first = None;
                base.each_reference(base.get(id, attribute), &mut |own| {
                    first = first.or(self.draft.is_live(own).then_some(own));
                });
                first
            });
            self.fills
                .existing
                .extend(first.map(|first| (attribute, first)));
        }
    }

    fn unique(&mut self, attribute: AttributeId) -> Value {
        let model = &mut self.draft.model;
        let (last, taken) = self.fills.unique.entry(attribute).or_insert_with(|| {
            let texts = model.ids().filter_map(|id| match model.get(id, attribute) {
                Value::Text(span) => Some(model.str(span).to_owned()),
                _ => None,
            });
            (0, texts.collect())
        });
        *last = (*last + 1..)
            .find(|number| !taken.contains(&number.to_string()))
            .unwrap_or(0);
        Value::Text(model.add_text(&last.to_string()))
    }

    fn dimensions(&mut self, unit: InstanceId, entity: EntityId) -> InstanceId {
        let mut matcher = Matcher::new(&self.draft.model, &self.draft.links);
        let units = self.mapping.defaults.units.iter();
        let exponents = units
            .map(|units| self.fills.dimensions.of(units, &mut matcher, unit))
            .last()
            .unwrap_or_default();
        *self
            .fills
            .exponents
            .entry(exponents.map(f64::to_bits))
            .or_insert_with(|| {
                let shape = self.draft.model.shape_of(&[entity]);
                let id = self.draft.add(
                    shape,
                    Role::Shared,
                    self.draft.notes[unit.index()].object,
                    None,
                );
                let (first, count) = (
                    self.draft.model.instance(id).first as usize,
                    self.draft.model.values(id).len(),
                );
                for (cell, exponent) in self.draft.model.cells[first..][..count]
                    .iter_mut()
                    .zip(exponents)
                {
                    *cell = Value::Real(exponent);
                }
                id
            })
    }
}
