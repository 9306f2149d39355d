//! Types, objects and their attributes.

use std::rc::Rc;

use super::hints::{Among, suggest};
use super::layout::{Layout, Lookup};
use super::references::Site;
use super::{Reader, describe};
use crate::express::EntityId;
use crate::format::document::syntax::{Event, Events, Fault, Kind, excerpt};
use crate::format::document::{Omitted, level_name};
use crate::model::{InstanceId, Level, Span, Value};

/// Whether an object has a key for a slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Given {
    No,
    /// Reported as an unknown attribute, so not as a missing one too.
    Misspelt,
    Yes,
}

impl<'d, 't, E: Events<'t>> Reader<'d, E> {
    /// The value of `objects`.
    pub(super) fn types(&mut self, key: &Event, value: &Event) -> Result<(), Fault> {
        if value.kind == Kind::Null {
            let message = "nothing follows `objects`: the file is cut short; \
                           a model without objects has `objects: {}`";
            self.report.error("cut-short", key.offset, message.into());
        } else if self.is_map(value, "`objects` is a map of types")? {
            while let Some(key) = self.events.key()? {
                let layout = self.layout(&key);
                let value = self.events.next()?;
                if self.is_map(&value, "a type holds a map of labels and their objects")? {
                    self.labelled_objects(layout.as_deref())?;
                }
            }
        }
        Ok(())
    }

    /// Null counts as an empty map, with nothing to read; any other value is an error.
    #[inline]
    fn is_map(&mut self, value: &Event, rule: &str) -> Result<bool, Fault> {
        if !matches!(value.kind, Kind::Map | Kind::Null) {
            let message = format!("{rule}, not {}", describe(value));
            self.report.error("wrong-type", value.offset, message);
            self.events.skip(value)?;
        }
        Ok(value.kind == Kind::Map)
    }

    fn labelled_objects(&mut self, layout: Option<&Layout<'d>>) -> Result<(), Fault> {
        while let Some(label) = self.events.key()? {
            if label.text.is_empty() {
                let message = "a label cannot be empty".into();
                self.report.error("empty-label", label.offset, message);
            }
            if let Some(layout) = layout {
                self.object(layout, &label.text, label.offset)?;
            } else {
                self.references.excuse(&label.text);
                self.events.skip_value()?;
            }
        }
        Ok(())
    }

    /// The layout of a type key, such as `A` or `A+B`. `None` comes with an error.
    pub(super) fn layout(&mut self, key: &Event) -> Option<Rc<Layout<'d>>> {
        if let Some(layout) = self.layouts.get(&*key.text) {
            return Some(Rc::clone(layout));
        }
        let faults = self.report.diagnostics.len();
        let parts = key.text.split('+');
        let entities: Vec<_> = parts.map(|part| self.entity(part.trim(), key)).collect();
        let entities: Vec<_> = entities.into_iter().collect::<Option<_>>()?;
        let id = self.model.shape_of(&entities);
        let shape = &self.model.shapes[id];
        if !self.options.for_validation
            && let Some(cause) = self.dictionary.combination_fault(&shape.entities)
        {
            let message = format!("no object can be of type `{}`: {cause}", shape.name);
            self.report.error("forbidden-type", key.offset, message);
        }
        let layout = Rc::new(Layout::new(self.dictionary, id, shape));
        if self.report.diagnostics.len() == faults {
            self.layouts.insert(key.text.to_string(), layout.clone());
        }
        Some(layout)
    }

    /// After a slip of a letter or two it goes on with the entity meant, to find further faults.
    fn entity(&mut self, name: &str, key: &Event) -> Option<EntityId> {
        let dictionary = self.dictionary;
        if let Some(entity) = dictionary.entity(name) {
            return Some(entity);
        }
        let (other, advice) = match self.model.level {
            Level::Arm => (
                self.options.mim,
                "the MIM, not the ARM; a MIM says `level: mim`",
            ),
            Level::Mim => (
                self.options.arm,
                "the ARM, not the MIM; an ARM says `level: arm`",
            ),
        };
        if other.entity(name).is_some() {
            let message = format!("the type `{name}` belongs to {advice}");
            self.report.error("unknown-type", key.offset, message);
            return None;
        }
        let names = dictionary.entities.iter().map(|e| e.name.as_str());
        let meant = (self.report.hints).nearest(name, Among::Entities, names.len(), names);
        let message = format!(
            "unknown type `{}`: the {} has no such entity{}",
            excerpt(name),
            level_name(self.model.level).to_uppercase(),
            suggest(meant.as_deref())
        );
        self.report.error("unknown-type", key.offset, message);
        let slips = |meant: &str| strsim::osa_distance(&name.to_lowercase(), &meant.to_lowercase());
        let entity = dictionary.entity(&meant.filter(|meant| slips(meant) <= 2)?)?;
        (!dictionary[entity].is_abstract).then_some(entity)
    }

    /// Reads the value that comes next as an object. One in place has an empty label.
    pub(super) fn object(
        &mut self,
        layout: &Layout<'d>,
        label: &str,
        offset: usize,
    ) -> Result<InstanceId, Fault> {
        self.check_limits(offset)?;
        let label = self.model.add_text(label);
        self.model.labels.push(label);
        let number = self.model.len() as u64 + 1;
        let id = self.model.add(layout.id, number, offset);
        let (base, body) = (self.given.len(), self.events.next()?);
        let has_attributes = self.is_map(&body, "an object is a map of attributes")?;
        let is_misshapen = !has_attributes && body.kind != Kind::Null;
        let given = if is_misshapen { Given::Yes } else { Given::No };
        self.given.resize(base + layout.fields.len(), given);
        if has_attributes {
            self.attributes(layout, id, base)?;
        }
        let first = self.model.instance(id).first as usize;
        for (slot, field) in layout.fields.iter().enumerate() {
            let is_given = self.given[base + slot] == Given::Yes;
            let mut overlay = self.overlay.iter_mut();
            match field.omitted {
                _ if overlay.any(|own| own.supplies(&self.model, id, slot, is_given)) => {}
                Omitted::Empty if self.model.cells[first + slot] == Value::Absent => {
                    self.model.cells[first + slot] = Value::List(Span::default());
                }
                Omitted::Fault if self.given[base + slot] == Given::No => {
                    self.missing(Site::new(id, slot), offset, "");
                }
                _ => {}
            }
        }
        self.given.truncate(base);
        self.check_arenas(offset)?;
        Ok(id)
    }

    #[inline]
    fn check_limits(&self, offset: usize) -> Result<(), Fault> {
        let limit = self.options.limits.max_instances;
        if self.model.len() < limit {
            return Ok(());
        }
        let message = format!(
            "the model has more than {limit} objects, the limit on instances; \
             --max-instances raises it"
        );
        Err(Fault::new("too-many-instances", offset, message))
    }

    /// A model addresses its objects, values and text with 32 bits.
    #[inline]
    fn check_arenas(&self, offset: usize) -> Result<(), Fault> {
        let model = &self.model;
        if model.len().max(model.cells.len()).max(model.text.len()) < u32::MAX as usize {
            return Ok(());
        }
        let message =
            "the model has more than 4 GiB of text or 2^32 values, the limit on one model";
        Err(Fault::new("too-large", offset, message))
    }

    #[inline]
    fn attributes(
        &mut self,
        layout: &Layout<'d>,
        id: InstanceId,
        base: usize,
    ) -> Result<(), Fault> {
        let first = self.model.instance(id).first as usize;
        let mut expected = 0;
        while let Some(key) = self.events.key()? {
            let value = self.events.next()?;
            let slot = match layout.find(self.dictionary, &key.text, expected) {
                Lookup::Slot(slot)
                    if self.given[base + slot] != Given::Yes
                        && !layout.shape.slots[slot].derived =>
                {
                    slot
                }
                lookup => {
                    self.misplaced(lookup, layout, id, base, &key, &value);
                    self.events.skip(&value)?;
                    continue;
                }
            };
            self.given[base + slot] = Given::Yes;
            expected = slot + 1;
            let (site, field) = (Site::new(id, slot), &layout.fields[slot]);
            if value.kind != Kind::Null {
                self.model.cells[first + slot] = self.value(value, field.ty, site)?;
            } else if field.omitted == Omitted::Fault {
                self.missing(site, key.offset, &value.text);
            }
        }
        Ok(())
    }

    /// `null` is how the file spelt the absence, if it did.
    #[cold]
    fn missing(&mut self, site: Site, offset: usize, null: &str) {
        if self.options.for_validation {
            return;
        }
        let mut message = format!("{} is mandatory, but has no value", site.name(&self.model));
        if !null.is_empty() {
            message += &format!("; `{null}` means none, unless it is in quotes");
        }
        self.report.error("missing-value", offset, message);
    }
}
