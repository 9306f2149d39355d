//! Carries the edits of a model over to a reading of its base with more modules.
//!
//! There are three models: `narrow`, the base as the model's own modules read it; `edited`, which
//! the user made of that; and `wide`, the base as all loaded modules read it. The result is `wide`
//! with what differs between the other two.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{ByLabel, InstanceId, Model, Slot, Value};
use crate::translate::has_made_label;

/// An object of `edited`, as the two readings have it.
#[derive(Clone, Copy, Default)]
struct Ties {
    narrow: Option<InstanceId>,
    wide: Option<InstanceId>,
}

struct Lift<'a> {
    edited: &'a Model,
    narrow: &'a Model,
    wide: &'a Model,
    ties: Vec<Ties>,
    result: Model,
    /// For each object of `edited` and of `wide`, the one in the result.
    of_edited: Vec<Option<InstanceId>>,
    of_wide: Vec<Option<InstanceId>>,
}

/// Unless the model `is_certain` to be of this base, one whose labels say otherwise comes back as
/// it is, for the editor to refuse.
pub(super) fn lift(
    edited: Model,
    narrow: &Model,
    wide: &Model,
    is_certain: bool,
    diagnostics: &mut Diagnostics,
) -> Model {
    let twins = twins(narrow, wide);
    let wide_labels = labels(wide);
    let ties = ties(&edited, narrow, wide, &wide_labels, &twins);
    let is_tied = |it: &Ties| it.narrow.is_some() || it.wide.is_some();
    let tied = ties.iter().filter(|it| is_tied(it)).count();
    let is_stranger = |id: &InstanceId| !is_tied(&ties[id.index()]) && has_made_label(&edited, *id);
    if !is_certain && (tied == 0 || edited.ids().filter(is_stranger).count() > tied) {
        return edited;
    }
    let mut result = Model::new(edited.level, edited.dictionary.clone());
    (result.source, result.head) = (edited.source.clone(), edited.head.clone());
    let mut lift = Lift {
        edited: &edited,
        narrow,
        wide,
        ties,
        result,
        of_edited: vec![None; edited.len()],
        of_wide: vec![None; wide.len()],
    };
    lift.add_edited(&wide_labels, diagnostics);
    let shown: FxHashSet<_> = twins.iter().flatten().collect();
    let hidden = |id: &InstanceId| !shown.contains(id) && lift.of_wide[id.index()].is_none();
    let hidden: Vec<_> = wide.ids().filter(hidden).collect();
    for &id in &hidden {
        let made = lift.add(wide, id, &wide_labels[id.index()], 0);
        lift.of_wide[id.index()] = Some(made);
    }
    edited
        .ids()
        .for_each(|id| lift.fill_edited(id, diagnostics));
    for &id in &hidden {
        for slot in 0..wide.values(id).len() {
            lift.keep(id, slot, diagnostics);
        }
    }
    lift.warn_of_kept(&twins, diagnostics);
    lift.result
}

impl Lift<'_> {
    fn add(&mut self, model: &Model, like: InstanceId, label: &str, offset: usize) -> InstanceId {
        let shape = self.result.shape_of(&model.shape(like).entities);
        let label = self.result.add_text(label);
        self.result.labels.push(label);
        self.result.add(shape, model.instance(like).number, offset)
    }

    fn add_edited(&mut self, wide_labels: &[String], diagnostics: &mut Diagnostics) {
        let edited = self.edited;
        let is_absorbed = |it: Ties| it.narrow.is_some() && it.wide.is_none();
        // An object that only the narrow reading has is written anew where a new value needs it.
        let mut needed = FxHashSet::default();
        let mut pending = Vec::new();
        for id in edited.ids() {
            let mut changed = (0..edited.values(id).len()).filter(|&at| self.has_changed(id, at));
            if !is_absorbed(self.ties[id.index()]) {
                pending.extend(changed.map(|slot| edited.values(id)[slot]));
            } else if changed.next().is_some() || !self.keeps_type(id) {
                let message = format!(
                    "{} is changed, but the modules that this model has come to need read its \
                     record as a part of another object; apply this change first, by itself",
                    edited.mention(id)
                );
                diagnostics.push(Diagnostic::error("other-modules", message).at(edited.place(id)));
            }
        }
        while let Some(value) = pending.pop() {
            edited.each_reference(value, &mut |target| {
                if is_absorbed(self.ties[target.index()]) && needed.insert(target) {
                    pending.extend(edited.values(target));
                }
            });
        }
        for id in edited.ids() {
            let (ties, offset) = (self.ties[id.index()], edited.instance(id).offset());
            let label = edited.labels.get(id.index()).map(|&it| edited.str(it));
            let made = match ties.wide {
                Some(twin) if ties.narrow.is_some() && self.keeps_type(id) => {
                    self.add(self.wide, twin, &wide_labels[twin.index()], offset)
                }
                Some(twin) => self.add(edited, id, &wide_labels[twin.index()], offset),
                None if ties.narrow.is_none() => self.add(edited, id, label.unwrap_or(""), offset),
                None if needed.contains(&id) => self.add(edited, id, "", offset),
                None => continue,
            };
            self.of_edited[id.index()] = Some(made);
            if let Some(twin) = ties.wide {
                self.of_wide[twin.index()] = Some(made);
            }
        }
    }

    fn fill_edited(&mut self, id: InstanceId, diagnostics: &mut Diagnostics) {
        let Some(made) = self.of_edited[id.index()] else {
            return;
        };
        let twin = self.ties[id.index()].wide;
        for slot in twin.map_or(0..0, |twin| 0..self.wide.values(twin).len()) {
            let twin = twin.unwrap_or(id);
            let own = (self.edited.shape(id)).slot_of(self.wide.shape(twin).slots[slot].attribute);
            if own.is_none_or(|own| !self.has_changed(id, own)) {
                self.keep(twin, slot, diagnostics);
            }
        }
        for (index, slot) in self.edited.shape(id).slots.iter().enumerate() {
            let is_new = twin.is_none_or(|it| self.wide.cell(it, slot.attribute).is_none());
            if let Some(cell) = self.result.cell(made, slot.attribute)
                && (is_new || self.has_changed(id, index))
            {
                let value = self.edited.values(id)[index];
                let target = |id: InstanceId| self.of_edited[id.index()].map(Value::Reference);
                let copy = self.result.add_copy((self.edited, value), &target);
                let copy = self.with_hidden_members(copy.unwrap_or(Value::Absent), id, slot);
                self.result.cells[cell as usize] = copy;
            }
        }
    }

    /// An aggregate keeps the members that the model's own modules did not show.
    fn with_hidden_members(&mut self, value: Value, id: InstanceId, slot: &Slot) -> Value {
        let Ties {
            narrow: Some(narrow),
            wide: Some(twin),
        } = self.ties[id.index()]
        else {
            return value;
        };
        let (Value::List(now), Value::List(all)) = (value, self.wide.get(twin, slot.attribute))
        else {
            return value;
        };
        let mut shown = FxHashSet::default();
        (self.narrow).each_reference(self.value_before(narrow, slot), &mut |member| {
            shown.insert(self.narrow.instance(member).number);
        });
        let mut members = self.result.members(now).to_vec();
        for &member in self.wide.members(all) {
            if let Value::Reference(member) = member
                && !shown.contains(&{ self.wide.instance(member).number })
            {
                let kept = self.of_wide[member.index()].map(Value::Reference);
                members.extend(kept.filter(|it| !members.contains(it)));
            }
        }
        self.result.add_list(&members)
    }

    /// Copies a value of the wide reading.
    fn keep(&mut self, id: InstanceId, slot: usize, diagnostics: &mut Diagnostics) {
        let attribute = self.wide.shape(id).slots[slot].attribute;
        let made = self.of_wide[id.index()];
        let Some(cell) = made.and_then(|made| self.result.cell(made, attribute)) else {
            return;
        };
        let target = |id: InstanceId| self.of_wide[id.index()].map(Value::Reference);
        let value = self.wide.values(id)[slot];
        match self.result.add_copy((self.wide, value), &target) {
            Ok(value) => self.result.cells[cell as usize] = value,
            Err(deleted) => {
                let message = format!(
                    "the model deletes #{}, which {} still needs; the model's own modules do not \
                     show that, so read the base with the modules that the model has come to \
                     need, and make the edit there",
                    { self.wide.instance(deleted).number },
                    self.wide.mention(id),
                );
                diagnostics.push(Diagnostic::error("other-modules", message));
            }
        }
    }

    /// An object that only the narrow reading has cannot be deleted by itself.
    fn warn_of_kept(&self, twins: &[Option<InstanceId>], diagnostics: &mut Diagnostics) {
        let named: FxHashSet<_> = self.ties.iter().filter_map(|it| it.narrow).collect();
        let is_direct = |it: &Ties| it.narrow.is_none() && it.wide.is_some();
        // Labels of the wide reading show that the model never had such objects.
        if self.ties.iter().any(is_direct) {
            return;
        }
        for id in self.narrow.ids() {
            if twins[id.index()].is_none() && !named.contains(&id) {
                let message = format!(
                    "{} is deleted, but the modules that this model has come to need read its \
                     record as a part of other objects, so it stays while they do",
                    self.narrow.mention(id)
                );
                diagnostics.push(Diagnostic::warning("other-modules", message));
            }
        }
    }

    fn keeps_type(&self, id: InstanceId) -> bool {
        let before = self.ties[id.index()].narrow;
        before.is_some_and(|it| self.narrow.shape(it).name == self.edited.shape(id).name)
    }

    /// The two dictionaries agree on names only.
    fn value_before(&self, narrow: InstanceId, slot: &Slot) -> Value {
        let name = self.edited.dictionary.qualified(slot.attribute);
        let slots = self.narrow.shape(narrow).slots.iter();
        let mut values = slots.zip(self.narrow.values(narrow));
        let found = values.find(|(it, _)| self.narrow.dictionary.qualified(it.attribute) == name);
        found.map_or(Value::Absent, |(_, &value)| value)
    }

    fn has_changed(&self, id: InstanceId, slot: usize) -> bool {
        self.ties[id.index()].narrow.is_none_or(|narrow| {
            let before = self.value_before(narrow, &self.edited.shape(id).slots[slot]);
            !self.is_same(self.edited.values(id)[slot], before)
        })
    }

    fn is_same(&self, now: Value, before: Value) -> bool {
        let (edited, narrow) = (self.edited, self.narrow);
        match (now, before) {
            (Value::Reference(now), Value::Reference(before)) => {
                self.ties[now.index()].narrow == Some(before)
            }
            (Value::Typed(tag, now), Value::Typed(old_tag, before)) => {
                edited.dictionary[tag].name == narrow.dictionary[old_tag].name
                    && self.is_same(edited.value(now), narrow.value(before))
            }
            (Value::List(now), Value::List(before)) => {
                let mut pairs = edited.members(now).iter().zip(narrow.members(before));
                now.len == before.len && pairs.all(|(&now, &before)| self.is_same(now, before))
            }
            _ => crate::model::equal((edited, now), (narrow, before), &|_, _| false),
        }
    }
}

/// For each narrow object, the wide one on its record: of the same type, else of a subtype, else
/// of a related one.
fn twins(narrow: &Model, wide: &Model) -> Vec<Option<InstanceId>> {
    let mut free = FxHashMap::<u64, Vec<InstanceId>>::default();
    for id in wide.ids() {
        free.entry(wide.instance(id).number).or_default().push(id);
    }
    let tests: [&dyn Fn(InstanceId, InstanceId) -> bool; 3] = [
        &|id, twin| narrow.shape(id).name == wide.shape(twin).name,
        &|id, twin| shared(narrow, id, wide, twin) == narrow.shape(id).entities.len(),
        &|id, twin| shared(narrow, id, wide, twin) > 0,
    ];
    let mut twins = vec![None; narrow.len()];
    for fits in tests {
        for (id, twin) in narrow.ids().zip(&mut twins).filter(|(_, it)| it.is_none()) {
            if let Some(candidates) = free.get_mut(&{ narrow.instance(id).number }) {
                let found = candidates.iter().position(|&it| fits(id, it));
                *twin = found.map(|index| candidates.remove(index));
            }
        }
    }
    twins
}

/// How many entities two objects have in common.
fn shared(model: &Model, id: InstanceId, other: &Model, twin: InstanceId) -> usize {
    let names = (model.shape(id).entities.iter()).map(|&it| &model.dictionary[it].name);
    let entities = names.filter_map(|name| other.dictionary.entity(name));
    entities.filter(|&it| other.is_a(twin, it)).count()
}

fn ties(
    edited: &Model,
    narrow: &Model,
    wide: &Model,
    wide_labels: &[String],
    twins: &[Option<InstanceId>],
) -> Vec<Ties> {
    let in_narrow = ByLabel::of(narrow);
    let in_wide: FxHashMap<_, _> = wide_labels
        .iter()
        .map(String::as_str)
        .zip(wide.ids())
        .collect();
    let tie = |id: InstanceId| {
        if edited.labels.get(id.index()).is_some_and(|it| it.len == 0) {
            return Ties::default();
        }
        let label = edited.label(id);
        let is_related = |model, old: &&InstanceId| shared(edited, id, model, **old) > 0;
        match in_narrow.get(&label).filter(|it| is_related(narrow, &it)) {
            Some(old) => Ties {
                narrow: Some(old),
                wide: twins[old.index()],
            },
            None => Ties {
                narrow: None,
                wide: (in_wide.get(&*label).filter(|it| is_related(wide, it))).copied(),
            },
        }
    };
    edited.ids().map(tie).collect()
}

/// As the model format writes them.
fn labels(model: &Model) -> Vec<String> {
    let mut labels = Vec::with_capacity(model.len());
    ByLabel::listing(model, |label| labels.push(label.to_owned()));
    labels
}
