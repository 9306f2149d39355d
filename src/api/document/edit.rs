//! Adding, changing and removing objects.

use rustc_hash::FxHashSet;

use super::fit::{Fitted, Fitting};
use super::object::slot_named;
use super::{Document, Error, Object, ObjectId, Value};
use crate::express::AttributeId;
use crate::model::{self, InstanceId, Shapes};

impl Document {
    /// Adds an object, which must get all its mandatory values here. The entities of a complex
    /// object are joined with `+`.
    pub fn add<'k>(
        &mut self,
        entity: &str,
        values: impl IntoIterator<Item = (&'k str, Value)>,
    ) -> Result<ObjectId, Error> {
        let arm = &self.translator.schemas.arm;
        let entities = entity.split('+').map(|name| self.entity(name));
        let entities = entities.collect::<Result<Vec<_>, _>>()?;
        let mut shapes = Shapes::default();
        let shape = shapes.intern(arm, &entities, &[]);
        let shape = &shapes[shape];
        if let Some(fault) = arm.combination_fault(&shape.entities) {
            return Err(Error::new("forbidden-type", fault));
        }
        let mut given: Vec<(AttributeId, Value)> = Vec::new();
        for (name, value) in values {
            let slot = slot_named(arm, shape, name)?;
            if given.iter().any(|it| it.0 == slot.attribute) {
                let message = format!("`{}` is given twice", slot.key);
                return Err(Error::new("duplicate-attribute", message));
            }
            given.push((slot.attribute, value));
        }
        let mut fitted = Vec::new();
        for slot in shape.slots.iter().filter(|slot| !slot.derived) {
            let value = given.iter().find(|it| it.0 == slot.attribute);
            let fitting = Fitting {
                document: self,
                owner: &shape.name,
                slot,
                old: model::Value::Absent,
            };
            fitted.push((
                slot.attribute,
                fitting.fit(value.map_or(&Value::Absent, |it| &it.1))?,
            ));
        }
        let label = format!("new_{}_{}", shape.label_stem, self.draft().model().len());
        let object = self.draft_mut().add(&entities, &label);
        for (attribute, value) in fitted {
            self.store(object, attribute, value);
        }
        Ok(Object::new(self, object).id())
    }

    /// Changes one attribute. [`Value::Absent`] clears an optional one.
    pub fn set(
        &mut self,
        object: ObjectId,
        attribute: &str,
        value: impl Into<Value>,
    ) -> Result<(), Error> {
        let (object, value) = (self.own(object)?, value.into());
        let model = self.draft().model();
        let slot = slot_named(&model.dictionary, model.shape(object), attribute)?;
        let fitting = Fitting {
            document: self,
            owner: &model.mention(object),
            slot,
            old: model.get(object, slot.attribute),
        };
        let (attribute, fitted) = (slot.attribute, fitting.fit(&value)?);
        self.store(object, attribute, fitted);
        Ok(())
    }

    /// Removes an object that nothing refers to.
    pub fn remove(&mut self, object: ObjectId) -> Result<(), Error> {
        self.remove_all(&[object])
    }

    /// Removes objects that only they themselves refer to.
    pub fn remove_all(&mut self, objects: &[ObjectId]) -> Result<(), Error> {
        let going: FxHashSet<ObjectId> = objects.iter().copied().collect();
        for &id in objects {
            let mut staying = self.object(id)?.referrers();
            staying.retain(|it| !going.contains(&it.id()));
            if !staying.is_empty() {
                let labels: Vec<String> = staying.iter().map(|it| it.label().to_owned()).collect();
                let message = format!(
                    "{} cannot be removed while these refer to it: {}",
                    self.draft().model().mention(id.instance),
                    crate::express::listing(&labels)
                );
                return Err(Error::new("still-referenced", message));
            }
        }
        objects
            .iter()
            .for_each(|id| self.draft_mut().remove(id.instance));
        Ok(())
    }

    fn store(&mut self, object: InstanceId, attribute: AttributeId, value: Fitted) {
        let (draft, mut targets) = (self.draft_mut(), Vec::new());
        let value = value.store(draft, &mut targets);
        draft.set(object, attribute, value);
        let count = draft.model().len();
        if let Some(index) = self.referrers.get_mut() {
            index.resize(count, Vec::new());
            targets
                .into_iter()
                .for_each(|it| index[it.index()].push(object));
        }
    }
}
