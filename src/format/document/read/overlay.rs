//! A model that holds only what is new or differs, completed from the model that it amends.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Report, object_name};
use crate::express::AttributeId;
use crate::model::{InstanceId, Model, Value};

pub(super) struct Overlay<'d> {
    /// Each of its objects has a label.
    base: &'d Model,
    by_label: FxHashMap<&'d str, InstanceId>,
    /// For each object of the base, the one that stands for it in the model.
    news: Vec<Option<InstanceId>>,
    /// The attributes of those for which the document has a key, even with `null`.
    given: FxHashSet<(InstanceId, AttributeId)>,
}

impl<'d> Overlay<'d> {
    pub fn new(base: &'d Model) -> Self {
        let labels = base.labels.iter().map(|&label| base.str(label));
        Self {
            base,
            by_label: labels.zip(base.ids()).collect(),
            news: vec![None; base.len()],
            given: FxHashSet::default(),
        }
    }

    /// Notes an attribute of an object that was just read. Tells whether it comes from the base.
    pub fn supplies(&mut self, model: &Model, id: InstanceId, slot: usize, is_given: bool) -> bool {
        let Some(&old) = self.by_label.get(model.str(model.labels[id.index()])) else {
            return false;
        };
        let attribute = model.shape(id).slots[slot].attribute;
        self.given.extend(is_given.then_some((id, attribute)));
        !is_given && self.base.cell(old, attribute).is_some()
    }

    /// Adds the objects that the document does not name, still without values, so that references
    /// find them. An object that it names under a supertype keeps its type.
    pub fn add_objects(&mut self, model: &mut Model, report: &mut Report) {
        let base = self.base;
        model.places = (model.instances.iter())
            .map(|own| Some(report.source.place(own.offset())))
            .collect();
        for id in model.ids() {
            let Some(&old) = self.by_label.get(model.str(model.labels[id.index()])) else {
                continue;
            };
            self.news[old.index()] = Some(id);
            let mut types = model.shape(id).entities.iter();
            if types.clone().all(|&entity| base.is_a(old, entity)) {
                let shape = model.shape_of(&base.shape(old).entities);
                model.reshape(id, shape);
            } else if !types.any(|&entity| base.is_a(old, entity)) {
                let message = format!(
                    "{} has the label of {} in the base; give a new object another label",
                    object_name(model, id),
                    base.mention(old)
                );
                report.error("duplicate-label", model.instance(id).offset(), message);
            }
        }
        let mut shapes = FxHashMap::default();
        for old in base.ids() {
            self.news[old.index()].get_or_insert_with(|| {
                let shape = *(shapes.entry(base.instance(old).shape))
                    .or_insert_with(|| model.shape_of(&base.shape(old).entities));
                let label = model.add_text(base.str(base.labels[old.index()]));
                model.labels.push(label);
                model.places.push(base.place(old));
                model.add(shape, base.instance(old).number, 0)
            });
        }
    }

    /// Once references are resolved, gives each object of the base what the document leaves unsaid.
    pub fn add_values(&self, model: &mut Model) {
        for (old, &new) in self.base.ids().zip(&self.news) {
            let Some(new) = new else { continue };
            for (slot, &value) in (self.base.shape(old).slots.iter()).zip(self.base.values(old)) {
                let index = model.shape(new).slot_of(slot.attribute);
                let index = index.filter(|&index| !model.shape(new).slots[index].derived);
                if let (Some(index), false) = (index, self.given.contains(&(new, slot.attribute))) {
                    let cell = model.instance(new).first as usize + index;
                    model.cells[cell] = self.copy(model, value);
                }
            }
        }
    }

    fn copy(&self, model: &mut Model, value: Value) -> Value {
        let target =
            |old: InstanceId| Some(self.news[old.index()].map_or(Value::Absent, Value::Reference));
        (model.add_copy((self.base, value), &target)).unwrap_or(Value::Absent)
    }
}
