//! An edit as data: two revisions of an ARM, and the list of changes between them.

use rayon::prelude::*;

use super::draft::Revision;
use crate::diagnostic::Diagnostic;
use crate::model::{ByLabel, InstanceId, Model, Value, equal};

/// `new` is an object of the model after the edit, and `old` one of the model before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Add {
        new: InstanceId,
    },
    Set {
        new: InstanceId,
        old: InstanceId,
        slot: usize,
    },
    Remove {
        old: InstanceId,
    },
    Retype {
        new: InstanceId,
        old: InstanceId,
    },
}

/// Whether a model is known to have been read from its base. If not, its labels must show that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Provenance {
    Certain,
    Unknown,
}

/// Two objects that are tied have a type in common, and neither is tied to a third.
#[derive(Clone)]
pub(crate) struct Edit<'a> {
    pub before: &'a Model,
    pub after: &'a Model,
    /// For each object after the edit.
    olds: Vec<Option<InstanceId>>,
    /// For each object before it.
    news: Vec<Option<InstanceId>>,
    /// For each object after the edit, whether it has the type of the one that it was tied to.
    keeps_type: Vec<bool>,
    /// Likewise whether it has its values too. Empty from the first `untie`, which may change that.
    keeps_values: Vec<bool>,
}

impl<'a> Edit<'a> {
    /// What a draft of `before` has come to.
    pub fn of_revision(before: &'a Model, revision: &'a Revision) -> Self {
        Self::new(before, &revision.model, revision.olds.iter().copied())
    }

    /// Ties the objects that have the same label, as `olds_by_label` has found them.
    pub fn by_labels(
        before: &'a Model,
        after: &'a Model,
        olds: Vec<Option<InstanceId>>,
        provenance: Provenance,
    ) -> Result<Self, Diagnostic> {
        let tied = olds.iter().flatten().count();
        let is_stranger =
            |&new: &InstanceId| olds[new.index()].is_none() && has_made_label(after, new);
        let strangers: Vec<_> = after.ids().filter(is_stranger).collect();
        let has_nothing_in_common = tied == 0 && !after.is_empty();
        if provenance == Provenance::Certain
            || before.is_empty()
            || strangers.len() <= tied && !has_nothing_in_common
        {
            return Ok(Self::new(before, after, olds.into_iter()));
        }
        let example = strangers.first().copied().unwrap_or(InstanceId(0));
        let message = format!(
            "this model was made from a different base: {} has no `{}`, and only {tied} of the \
             model's {} labels",
            (before.source.as_ref()).map_or("the base", |source| &source.name),
            after.label(example),
            after.len(),
        );
        Err(Diagnostic::error("different-base", message).at(after.place(example)))
    }

    fn new(
        before: &'a Model,
        after: &'a Model,
        olds: impl Iterator<Item = Option<InstanceId>>,
    ) -> Self {
        let mut edit = Self {
            before,
            after,
            olds: vec![None; after.len()],
            news: vec![None; before.len()],
            keeps_type: Vec::new(),
            keeps_values: Vec::new(),
        };
        for (new, old) in after.ids().zip(olds) {
            let types = &after.shape(new).entities;
            if let Some(old) = old.filter(|&old| types.iter().any(|&ty| before.is_a(old, ty))) {
                (edit.olds[new.index()], edit.news[old.index()]) = (Some(old), Some(new));
            }
        }
        let keeps_type = |new| {
            (edit.old(new))
                .is_some_and(|old| after.shape(new).entities == before.shape(old).entities)
        };
        edit.keeps_type = after.par_ids().map(keeps_type).collect();
        edit.keeps_values = after.par_ids().map(|new| !edit.is_changed(new)).collect();
        edit
    }

    /// In the order of the objects after the edit, then the removals.
    pub fn changes(&self) -> Vec<Change> {
        let mut changes = Vec::new();
        for new in self.after.ids() {
            match self.old(new) {
                None => changes.push(Change::Add { new }),
                Some(old) if !self.keeps_type(new) => changes.push(Change::Retype { new, old }),
                Some(old) => changes.extend(
                    (0..self.after.values(new).len())
                        .filter(|&slot| self.has_changed(new, old, slot))
                        .map(|slot| Change::Set { new, old, slot }),
                ),
            }
        }
        changes.extend(self.removed().map(|old| Change::Remove { old }));
        changes
    }

    pub fn removed(&self) -> impl Iterator<Item = InstanceId> {
        self.before.ids().filter(|&old| self.new_of(old).is_none())
    }

    pub fn old(&self, new: InstanceId) -> Option<InstanceId> {
        self.olds[new.index()]
    }

    pub fn new_of(&self, old: InstanceId) -> Option<InstanceId> {
        self.news[old.index()]
    }

    /// The objects that are tied, each as (new, old).
    pub(super) fn pairs(&self) -> Vec<(InstanceId, InstanceId)> {
        let ids = self.after.ids();
        ids.filter_map(|new| Some((new, self.old(new)?))).collect()
    }

    /// From now on the old object counts as removed, and its partner as added.
    pub(super) fn untie(&mut self, old: InstanceId) {
        if let Some(new) = self.news[old.index()].take() {
            self.olds[new.index()] = None;
            self.keeps_values.clear();
        }
    }

    /// Whether an object is added, retyped or set.
    pub(super) fn is_changed(&self, new: InstanceId) -> bool {
        let mut slots = 0..self.after.values(new).len();
        (self.unchanged(new)).is_none_or(|old| slots.any(|slot| self.has_changed(new, old, slot)))
    }

    pub(super) fn keeps_type(&self, new: InstanceId) -> bool {
        self.keeps_type[new.index()]
    }

    /// The path to an object of another type may be another, so a reference to it has changed.
    pub(super) fn unchanged(&self, new: InstanceId) -> Option<InstanceId> {
        self.old(new).filter(|_| self.keeps_type(new))
    }

    fn is_same(&self, new: Value, old: Value) -> bool {
        let same = |new, old| self.unchanged(new) == Some(old);
        equal((self.after, new), (self.before, old), &same)
    }

    /// For two objects of one type that are tied, or were.
    pub(super) fn has_changed(&self, new: InstanceId, old: InstanceId, slot: usize) -> bool {
        if self.keeps_values.get(new.index()) == Some(&true) {
            return false;
        }
        let (now, before) = (self.after.values(new)[slot], self.before.values(old)[slot]);
        let (aggregate, _) = self.before.shape(old).slots[slot].value_type(&self.before.dictionary);
        match (now, before) {
            _ if self.is_same(now, before) => false,
            (Value::List(now), Value::List(before))
                if aggregate.is_some_and(|own| !own.kind.is_ordered()) =>
            {
                let mut now: Vec<_> = (self.after.members(now).iter())
                    .map(|&member| sort_key(self.after, member, |id| self.unchanged(id)))
                    .collect();
                let mut before: Vec<_> = (self.before.members(before).iter())
                    .map(|&member| sort_key(self.before, member, Some))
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

/// For each object after an edit, the one before it that has its label.
pub(crate) fn olds_by_label(before: &Model, after: &Model) -> Vec<Option<InstanceId>> {
    let labelled = ByLabel::of(before);
    let old = |new| (labelled.get(&after.label(new))).filter(|_| is_labelled(after, new));
    after.par_ids().map(old).collect()
}

/// One that is written in place is not.
fn is_labelled(model: &Model, id: InstanceId) -> bool {
    model.labels.get(id.index()).is_none_or(|own| own.len > 0)
}

/// Whether `mim2arm` could have written the label.
pub(crate) fn has_made_label(model: &Model, id: InstanceId) -> bool {
    is_labelled(model, id)
        && (model.label(id).rsplit_once('_')).is_some_and(|(stem, number)| {
            number.parse::<u64>().is_ok() && model.dictionary.entity(stem).is_some()
        })
}
