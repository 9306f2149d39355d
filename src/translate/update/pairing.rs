//! Ties the objects of an edited model to those of its base, by label.

use rustc_hash::FxHashMap;

use super::Provenance;
use crate::diagnostic::Diagnostic;
use crate::model::{InstanceId, Model, Value, equal};
use crate::translate::to_arm::plan::slot_type;

pub(super) struct Pairing<'a> {
    pub edited: &'a Model,
    pub base: &'a Model,
    /// For each edited object.
    olds: Vec<Option<InstanceId>>,
    /// For each object of the base.
    news: Vec<Option<InstanceId>>,
}

impl<'a> Pairing<'a> {
    pub fn new(
        edited: &'a Model,
        base: &'a Model,
        provenance: Provenance,
    ) -> Result<Self, Diagnostic> {
        let mut by_label = FxHashMap::default();
        for old in base.ids() {
            let label = base.label(old).into_owned();
            // As the model format tells apart two objects of one type on one instance.
            let copies = (2..).map(|copy| format!("{label}.{copy}"));
            let mut labels = std::iter::once(label.clone()).chain(copies);
            let free = labels.find(|label| !by_label.contains_key(label));
            by_label.extend(free.map(|label| (label, old)));
        }
        let mut pairing = Self {
            edited,
            base,
            olds: vec![None; edited.len()],
            news: vec![None; base.len()],
        };
        let (mut tied, mut strangers) = (0, Vec::new());
        let is_labelled =
            |id: &InstanceId| edited.labels.get(id.index()).is_none_or(|own| own.len > 0);
        for new in edited.ids().filter(is_labelled) {
            let label = edited.label(new);
            match by_label.get(&*label) {
                Some(&old) => {
                    tied += 1;
                    if (edited.shape(new).entities.iter()).any(|&entity| base.is_a(old, entity)) {
                        pairing.olds[new.index()] = Some(old);
                        pairing.news[old.index()] = Some(new);
                    }
                }
                None if looks_generated(edited, &label) => strangers.push(new),
                None => {}
            }
        }
        let has_nothing_in_common = tied == 0 && !edited.is_empty();
        if provenance == Provenance::Certain
            || base.is_empty()
            || strangers.len() <= tied && !has_nothing_in_common
        {
            return Ok(pairing);
        }
        let example = strangers.first().copied().unwrap_or(InstanceId(0));
        let message = format!(
            "this model was made from a different base: {} has no `{}`, and only {tied} of the model's {} labels",
            base.source
                .as_ref()
                .map_or("the base", |source| &source.name),
            edited.label(example),
            edited.len(),
        );
        Err(Diagnostic::error("different-base", message).at(edited.place(example)))
    }

    pub fn old(&self, new: InstanceId) -> Option<InstanceId> {
        self.olds[new.index()]
    }

    pub fn new_of(&self, old: InstanceId) -> Option<InstanceId> {
        self.news[old.index()]
    }

    /// Each as (new, old).
    pub fn pairs(&self) -> Vec<(InstanceId, InstanceId)> {
        let ids = self.edited.ids();
        ids.filter_map(|new| Some((new, self.old(new)?))).collect()
    }

    /// From now on the old object counts as deleted, and its partner as new.
    pub fn untie(&mut self, old: InstanceId) {
        if let Some(new) = self.news[old.index()].take() {
            self.olds[new.index()] = None;
        }
    }

    pub fn has_same_type(&self, new: InstanceId, old: InstanceId) -> bool {
        self.edited.shape(new).entities == self.base.shape(old).entities
    }

    /// The path to an object of another type may be another, so a reference to it has changed.
    pub fn unchanged(&self, new: InstanceId) -> Option<InstanceId> {
        self.old(new).filter(|&old| self.has_same_type(new, old))
    }

    pub fn is_same(&self, new: Value, old: Value) -> bool {
        let same = |new, old| self.unchanged(new) == Some(old);
        equal((self.edited, new), (self.base, old), &same)
    }

    /// For two objects of one type.
    pub fn has_changed(&self, new: InstanceId, old: InstanceId, slot: usize) -> bool {
        let (now, before) = (self.edited.values(new)[slot], self.base.values(old)[slot]);
        let (aggregate, _) = slot_type(&self.base.dictionary, &self.base.shape(old).slots[slot]);
        match (now, before) {
            _ if self.is_same(now, before) => false,
            (Value::List(now), Value::List(before))
                if aggregate.is_some_and(|own| !own.kind.is_ordered()) =>
            {
                let mut now: Vec<_> = (self.edited.members(now).iter())
                    .map(|&member| sort_key(self.edited, member, |id| self.unchanged(id)))
                    .collect();
                let mut before: Vec<_> = (self.base.members(before).iter())
                    .map(|&member| sort_key(self.base, member, Some))
                    .collect();
                now.sort_unstable();
                before.sort_unstable();
                now != before
            }
            _ => true,
        }
    }
}

fn sort_key(
    model: &Model,
    member: Value,
    in_base: impl Fn(InstanceId) -> Option<InstanceId> + Copy,
) -> (Option<InstanceId>, String) {
    let text = match member {
        Value::Reference(id) => return (in_base(id), String::new()),
        Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => {
            model.str(span).to_owned()
        }
        Value::Typed(tag, cell) => {
            format!("{tag:?}{:?}", sort_key(model, model.value(cell), in_base))
        }
        Value::List(span) => {
            let members = model.members(span).iter();
            format!(
                "{:?}",
                members
                    .map(|&own| sort_key(model, own, in_base))
                    .collect::<Vec<_>>()
            )
        }
        other => format!("{other:?}"),
    };
    (None, text)
}

/// Whether `mim2arm` could have written the label.
fn looks_generated(model: &Model, label: &str) -> bool {
    label.rsplit_once('_').is_some_and(|(stem, number)| {
        number.parse::<u64>().is_ok() && model.dictionary.entity(stem).is_some()
    })
}
