//! Completes the instances: a value for each mandatory attribute that no path has set.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Findings, Plans};
use crate::diagnostic::Severity;
use crate::express::{Aggregate, AggregateKind, AttributeId, EntityId, Resolved, Type};
use crate::mapping::{Fill, Units, fill_type};
use crate::model::{Cell, InstanceId, Logical, Model, Slot, Span, Value};
use crate::path::Literal;
use crate::translate::store::{Role, Store};
use crate::translate::units::Dimensions;

const NO_FILL: &str = "no path sets it, and no `fills` entry gives a value";

pub(super) struct Filler<'m, 'a> {
    plans: &'a Plans<'m, 'a>,
    /// Tells which gaps of a changed record were there before, and stay.
    base: Option<&'a Model>,
    /// How many of the new instances are complete.
    done: usize,
    /// The entries that are for the file's schema alone.
    own_fills: FxHashMap<AttributeId, &'m Fill>,
    blanks: FxHashMap<EntityId, InstanceId>,
    existing: FxHashMap<AttributeId, InstanceId>,
    /// The last number given, and the texts that the base has.
    unique: FxHashMap<AttributeId, (u64, FxHashSet<String>)>,
    dimensions: Dimensions,
    exponents: FxHashMap<[u64; 7], InstanceId>,
    /// For each shape, the slots that may need a fill.
    slots: Vec<Option<Rc<[usize]>>>,
}

/// A cell that needs a value.
#[derive(Clone, Copy)]
struct Gap {
    id: InstanceId,
    attribute: AttributeId,
    cell: Cell,
}

impl<'m, 'a> Filler<'m, 'a> {
    pub fn new(plans: &'a Plans<'m, 'a>, base: Option<&'a Model>, store: &Store) -> Self {
        let defaults = &plans.mapping.defaults;
        let own_fills: FxHashMap<_, _> = defaults.fills_for(&plans.file_schema).collect();
        let common = defaults
            .fills
            .iter()
            .map(|(&attribute, fill)| (attribute, fill));
        let all = common.chain(
            own_fills
                .iter()
                .map(|(&attribute, &fill)| (attribute, fill)),
        );
        let reusing = all.filter(|(_, fill)| matches!(fill, Fill::Existing));
        let existing = reusing
            .filter_map(|(own, _)| Some((own, first_used(base?, store, own)?)))
            .collect();
        Self {
            own_fills,
            existing,
            plans,
            base,
            done: 0,
            blanks: FxHashMap::default(),

            unique: FxHashMap::default(),
            dimensions: Dimensions::default(),
            exponents: FxHashMap::default(),
            slots: Vec::new(),
        }
    }

    /// Completes what was written since the last call.
    pub fn fill(&mut self, store: &mut Store, findings: &mut Findings) {
        for id in store.touched() {
            self.fill_instance(store, findings, id);
        }
        // Fills make instances that need fills in turn.
        let first = self.base.map_or(0, Model::len);
        while first + self.done < store.model().len() {
            self.fill_instance(store, findings, InstanceId((first + self.done) as u32));
            self.done += 1;
        }
    }

    /// The one instance of an entity that says nothing.
    pub fn blank(
        &mut self,
        store: &mut Store,
        entity: EntityId,
        object: Option<InstanceId>,
    ) -> InstanceId {
        *self.blanks.entry(entity).or_insert_with(|| {
            let shape = store.shape_of(&[entity], &[]);
            store.add(shape, Role::Shared, object, None)
        })
    }

    fn fill_instance(&mut self, store: &mut Store, findings: &mut Findings, id: InstanceId) {
        if !store.is_live(id) || store.model().values(id).is_empty() {
            return;
        }
        let mim = &*self.plans.mapping.mim;
        for &index in self.slots_to_fill(store, findings, id).iter() {
            let cell = store.model().instance(id).first + index as Cell;
            let (slot, value) = (
                &store.model().shape(id).slots[index],
                store.model().value(cell),
            );
            if let Value::Typed(tag, inner) = value
                && let Resolved::Aggregate(aggregate) = mim.resolve_defined(tag)
                && !store.is_from_base(id)
            {
                let (attribute, cell) = (slot.attribute, inner);
                self.fill_list(
                    store,
                    findings,
                    Gap {
                        id,
                        attribute,
                        cell,
                    },
                    aggregate,
                );
                continue;
            }
            if !matches!(value, Value::Absent | Value::List(_)) || self.was_gap(id, slot.attribute)
            {
                continue;
            }
            let (attribute, declared) = (slot.attribute, &mim[slot.declaration]);
            let gap = Gap {
                id,
                attribute,
                cell,
            };
            match mim.resolve(&declared.ty) {
                Resolved::Aggregate(_) if declared.optional && value == Value::Absent => {}
                Resolved::Aggregate(aggregate)
                    if declared.optional
                        && aggregate.lower > 0
                        && store.members(cell).is_empty() =>
                {
                    store.put(id, attribute, cell, Value::Absent);
                }
                Resolved::Aggregate(aggregate) => self.fill_list(store, findings, gap, aggregate),
                _ if value != Value::Absent => {}
                _ => self.fill_cell(store, findings, gap, &declared.ty),
            }
        }
        store.commit();
    }

    fn was_gap(&self, id: InstanceId, attribute: AttributeId) -> bool {
        let Some(base) = self.base.filter(|base| id.index() < base.len()) else {
            return false;
        };
        let is_gap = |cell| {
            matches!(
                base.value(cell),
                Value::Absent | Value::List(Span { len: 0, .. })
            )
        };
        let was_derived = |slot: &Slot| slot.attribute == attribute && slot.derived;
        base.cell(id, attribute).is_some_and(is_gap)
            && !base.shape(id).slots.iter().any(was_derived)
    }

    fn slots_to_fill(
        &mut self,
        store: &Store,
        findings: &mut Findings,
        id: InstanceId,
    ) -> Rc<[usize]> {
        let shape = store.model().instance(id).shape;
        self.slots.resize(store.model().shapes.len(), None);
        if let Some(slots) = &self.slots[shape.index()] {
            return slots.clone();
        }
        let (mim, own) = (&*self.plans.mapping.mim, &store.model().shapes[shape]);
        let may_need = |index: &usize| {
            let declared = &mim[own.slots[*index].declaration];
            let is_list = matches!(mim.resolve(&declared.ty), Resolved::Aggregate(_));
            !own.slots[*index].derived
                && (is_list
                    || !declared.optional
                    || self.own_fills.contains_key(&declared.original))
        };
        let slots: Rc<[usize]> = (0..own.slots.len()).filter(may_need).collect();
        if let Some(fault) =
            (mim.combination_fault(&own.entities)).filter(|_| !store.is_from_base(id))
        {
            let cause = format!(
                "the mapping makes an instance of {}, which the MIM forbids: {fault}",
                own.name
            );
            findings.add(store.object(id), Severity::Error, "bad-instance", &cause);
        }
        self.slots[shape.index()] = Some(slots.clone());
        slots
    }

    fn fill_list(
        &mut self,
        store: &mut Store,
        findings: &mut Findings,
        gap: Gap,
        aggregate: &Aggregate,
    ) {
        const MOST_MEMBERS: i64 = 10_000;
        let least = match aggregate.kind {
            AggregateKind::Array => aggregate
                .upper
                .map_or(0, |upper| upper - aggregate.lower + 1),
            _ => aggregate.lower,
        };
        if store.model().value(gap.cell) == Value::Absent {
            store.put(
                gap.id,
                gap.attribute,
                gap.cell,
                Value::List(Span::default()),
            );
        }
        for _ in store.members(gap.cell).len()..least.clamp(0, MOST_MEMBERS) as usize {
            store.grow(gap.cell);
        }
        if let (Value::List(span), false) =
            (store.model().value(gap.cell), aggregate.optional_members)
        {
            for cell in span.start..span.start + span.len {
                if store.model().value(cell) == Value::Absent {
                    self.fill_cell(store, findings, Gap { cell, ..gap }, &aggregate.member);
                }
            }
        }
    }

    fn fill_cell(&mut self, store: &mut Store, findings: &mut Findings, gap: Gap, ty: &Type) {
        let (object, mim) = (store.object(gap.id), &*self.plans.mapping.mim);
        let value = self
            .stated(store, gap, ty)
            .or_else(|| self.neutral(store, gap, ty).map(Ok));
        let value = value.unwrap_or_else(|| {
            let guess = self.guess(store, gap, ty).ok_or(NO_FILL)?;
            let name = mim.qualified(gap.attribute);
            let cause = format!("{name} is guessed to be {guess}: {NO_FILL}");
            findings.add(object, Severity::Warning, "guessed-value", &cause);
            store.literal(&guess, ty, None).ok_or(NO_FILL)
        });
        match value {
            Ok(value) => store.put(gap.id, gap.attribute, gap.cell, value),
            Err(cause) => {
                let cause = format!("{} gets no value: {cause}", mim.qualified(gap.attribute));
                findings.add(object, Severity::Error, "missing-in-mim", &cause);
            }
        }
    }

    /// What the attribute's `fills` entry gives: a value, or the reason why there is none.
    fn stated(&mut self, store: &mut Store, gap: Gap, ty: &Type) -> Option<Result<Value, &'m str>> {
        let common = || self.plans.mapping.defaults.fills.get(&gap.attribute);
        match self
            .own_fills
            .get(&gap.attribute)
            .copied()
            .or_else(common)?
        {
            Fill::Error(cause) => Some(Err(cause)),
            Fill::Value(literal) => Some(store.literal(literal, ty, None).ok_or(NO_FILL)),
            Fill::Unique if store.role(gap.id) == Role::Shared => None,
            Fill::Unique => Some(Ok(self.unique(store, gap.attribute))),
            Fill::Existing => Some(Ok(Value::Reference(*self.existing.get(&gap.attribute)?))),
        }
    }

    /// A value that says nothing, or only what follows from the instance.
    fn neutral(&mut self, store: &mut Store, gap: Gap, ty: &Type) -> Option<Value> {
        let mapping = self.plans.mapping;
        let units = (mapping.defaults.units.as_ref()).filter(|own| own.dimensions == gap.attribute);
        match (mapping.mim.resolve(ty), fill_type(&mapping.mim, ty), units) {
            (Resolved::Plain(Type::String), ..) => Some(Value::Text(Span::default())),
            (Resolved::Select(select), ..) if select.entities.is_empty() => {
                let is_text = |&tag: &_| {
                    matches!(
                        mapping.mim.resolve_defined(tag),
                        Resolved::Plain(Type::String)
                    )
                };
                let empty = Literal::Text("".into());
                (select.tags.iter().all(is_text)).then(|| store.literal(&empty, ty, None))?
            }
            (Resolved::Plain(Type::Logical), ..) => Some(Value::Logical(Logical::Unknown)),
            (Resolved::Plain(_), Some(entity), Some(units)) => Some(Value::Reference(
                self.dimensions(store, units, gap.id, entity),
            )),
            (Resolved::Plain(_), Some(entity), None) if !mapping.mim[entity].is_abstract => Some(
                Value::Reference(self.blank(store, entity, store.object(gap.id))),
            ),
            _ => None,
        }
    }

    /// The first value of a type that leaves the object its type, else the first.
    fn guess(&self, store: &mut Store, gap: Gap, ty: &Type) -> Option<Literal> {
        let guesses = match self.plans.mapping.mim.resolve(ty) {
            Resolved::Plain(Type::Boolean) => [false, true]
                .map(|own| Literal::Logical(own.into()))
                .to_vec(),
            Resolved::Plain(Type::Integer | Type::Real | Type::Number) => {
                [0.0, 1.0, 2.0].map(Literal::number).to_vec()
            }
            Resolved::Enumeration(items) => items.iter().map(|item| Literal::item(item)).collect(),
            _ => return None,
        };
        let keeps_type = |guess: &&Literal| {
            let savepoint = store.savepoint();
            let (Some(object), Some(value)) =
                (store.object(gap.id), store.literal(guess, ty, None))
            else {
                return true;
            };
            store.put(gap.id, gap.attribute, gap.cell, value);
            let (root, forms) = (store.home(gap.id), &self.plans.layout(object).forms);
            let holds = forms.iter().all(|form| store.holds(&form.demands, root));
            store.roll_back(savepoint);
            holds
        };
        guesses.iter().find(keeps_type).or(guesses.first()).cloned()
    }

    fn unique(&mut self, store: &mut Store, attribute: AttributeId) -> Value {
        let model = store.model();
        let (last, taken) = self.unique.entry(attribute).or_insert_with(|| {
            let texts = model
                .read_ids()
                .filter_map(|id| match model.get(id, attribute) {
                    Value::Text(span) => Some(model.str(span).to_owned()),
                    _ => None,
                });
            (0, texts.collect())
        });
        let mut free = (*last + 1..).filter(|number| !taken.contains(&number.to_string()));
        *last = free.next().unwrap_or(0);
        store.text(&last.to_string())
    }

    fn dimensions(
        &mut self,
        store: &mut Store,
        units: &Units,
        unit: InstanceId,
        entity: EntityId,
    ) -> InstanceId {
        let exponents = self.dimensions.of(units, &mut store.matcher(), unit);
        let known = self.exponents.entry(exponents.map(f64::to_bits));
        *known.or_insert_with(|| {
            let shape = store.shape_of(&[entity], &[]);
            let id = store.add(shape, Role::Shared, store.object(unit), None);
            let slots = store.model().shape(id).slots.iter();
            let attributes: Vec<_> = slots.map(|slot| slot.attribute).collect();
            for (attribute, exponent) in attributes.into_iter().zip(exponents) {
                store.set(id, attribute, Value::Real(exponent));
            }
            id
        })
    }
}

/// The first instance that the base uses at an attribute, and that the edit keeps.
fn first_used(base: &Model, store: &Store, attribute: AttributeId) -> Option<InstanceId> {
    base.read_ids().find_map(|id| {
        let mut first = None;
        base.each_reference(base.get(id, attribute), &mut |own| {
            first = first.or(store.is_live(own).then_some(own));
        });
        first
    })
}
