//! MIM to ARM: recognise the objects, read their attributes, and leave out the scaffolding.

mod claims;
mod computed;
mod decide;
mod dispatch;
mod faulty_rows;
mod leftovers;
mod marks;
mod near;
mod objects;
mod plan;
mod probe;
mod read;
mod recognise;
mod scaffolding;
mod subjects;
mod tally;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub(super) use marks::{Marks, is_filled};
pub(super) use read::Reader;
pub(super) use recognise::{Key, Recognition};
pub(crate) use tally::Unmapped;

use self::computed::Computed;
use self::leftovers::Leftovers;
use self::objects::Batch;
use self::recognise::RUN;
use self::tally::Tally;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::mapping::Mapping;
use crate::model::{Cell, Instance, InstanceId, Level, Model, Value};

pub(crate) struct ToArm {
    pub model: Model,
    /// For each object, the MIM instance that it was read from. They are in the order of these.
    pub origins: Vec<InstanceId>,
    pub unmapped: Unmapped,
    /// For each object, ascending. With them a new `Recognition` can read any attribute again.
    pub(super) keys: Vec<Key>,
    pub(super) marks: Marks,
    /// The MIM with its derived values, if a table reads any. `keys` and `marks` are about this one.
    pub computed: Option<Box<Model>>,
}

impl ToArm {
    /// The objects that were read from an instance.
    pub(super) fn objects_on(
        &self,
        instance: InstanceId,
    ) -> impl Iterator<Item = InstanceId> + use<> {
        let start = self.origins.partition_point(|&origin| origin < instance);
        let end = self.origins.partition_point(|&origin| origin <= instance);
        (start as u32..end as u32).map(InstanceId)
    }

    /// The object to which a value of a `Match` refers.
    pub(super) fn object_of(&self, value: Value) -> Option<InstanceId> {
        let Value::Reference(key) = value else {
            return None;
        };
        let index = self.keys.binary_search(&key.0).ok()?;
        Some(InstanceId(index as u32))
    }
}

pub(crate) fn to_arm(mapping: &Mapping, mim: &Model, diagnostics: &mut Diagnostics) -> ToArm {
    with_derived(mapping, mim, Account::Full, diagnostics)
}

/// The same objects, without the search for what they lack.
pub(crate) fn objects_of(mapping: &Mapping, mim: &Model) -> ToArm {
    with_derived(mapping, mim, Account::None, &mut Vec::new())
}

/// How much is said of what is not read.
#[derive(Clone, Copy, PartialEq)]
enum Account {
    None,
    Full,
}

fn with_derived(
    mapping: &Mapping,
    mim: &Model,
    account: Account,
    diagnostics: &mut Diagnostics,
) -> ToArm {
    let Some(computed) = Computed::of(mapping, mim, diagnostics) else {
        return read(mapping, (mim, None), account, diagnostics);
    };
    let mut arm = read(
        mapping,
        (&computed.model, Some(&computed)),
        account,
        diagnostics,
    );
    (arm.origins.iter_mut()).for_each(|origin| *origin = computed.in_file(*origin));
    arm.computed = Some(Box::new(computed.model));
    arm
}

fn read(
    mapping: &Mapping,
    (mim, computed): (&Model, Option<&Computed>),
    account: Account,
    diagnostics: &mut Diagnostics,
) -> ToArm {
    let mut recognition = Recognition::new(mapping, mim);
    let marks = Marks::new(&recognition);
    (recognition.companions.keys()).for_each(|companion| marks.reached.set(companion.index()));
    computed.inspect(|own| own.mark(&marks));
    let mut batches = read_all(&recognition, &marks);
    let mut notes = Vec::new();
    let leftovers = Leftovers::new(&recognition, &marks, &mut notes);
    // Scaffolding is told by its fills, which the tally finds.
    let mut tally = Tally::of_values(&leftovers, &mut notes);
    leftovers.drop_scaffolding(&batches);
    let explain = || {
        if account == Account::Full {
            tally.count_instances(&leftovers);
            near::warn(&leftovers, &tally.loose_ends, &mut notes);
            notes.extend(tally.unmapped.notes());
            faulty_rows::warn(&recognition, &marks, &mut notes);
        }
    };
    let is_dropped = |id: InstanceId| leftovers.dropped.has(id.index());
    let ((), is_kept) = rayon::join(explain, || kept(&recognition, &batches, is_dropped));
    let unmapped = tally.unmapped;
    notes.extend(blank_strings(&recognition, &batches, &is_kept));
    // Those of second objects come last, as their batches do.
    diagnostics.reserve(notes.len() + batches.iter().map(|own| own.warnings.len()).sum::<usize>());
    let warnings = (batches.iter_mut()).flat_map(|batch| std::mem::take(&mut batch.warnings));
    diagnostics
        .extend(warnings.filter_map(|(key, warning)| is_kept[key as usize].then_some(warning)));
    diagnostics.extend(notes);
    // Memory peaks while the model is assembled.
    recognition.links.clear();
    let (model, origins, keys) = assemble(&recognition, batches, &is_kept);
    ToArm {
        model,
        origins,
        unmapped,
        keys,
        marks,
        computed: None,
    }
}

/// First each instance's own object, then in waves those that exist because attributes end on them.
fn read_all(recognition: &Recognition, marks: &Marks) -> Vec<Batch> {
    let mut batches: Vec<Batch> = (recognition.subjects.par_chunks(RUN))
        .map(|run| {
            let own = (run.iter()).filter(|subject| recognition.decision(subject).stands_alone);
            objects::read(
                recognition,
                marks,
                own.map(|subject| (subject, subject.first_key)),
            )
        })
        .collect();
    let mut is_read = vec![false; recognition.key_count()];
    let mut done = 0;
    while done < batches.len() {
        let wanted = batches[done..].iter().flat_map(|batch| &batch.wanted);
        let unread = wanted.filter(|own| !std::mem::replace(&mut is_read[own.key as usize], true));
        let wanted: Vec<_> = unread.map(|own| (own.instance, own.key)).collect();
        done = batches.len();
        batches.par_extend(wanted.par_chunks(RUN).map(|run| {
            let second =
                (run.iter()).filter_map(|&(at, key)| Some((recognition.subject(at)?, key)));
            objects::read(recognition, marks, second)
        }));
    }
    batches
}

/// The note of the mandatory strings that the file's schema does not demand, and the file lacks.
fn blank_strings(
    recognition: &Recognition,
    batches: &[Batch],
    is_kept: &[bool],
) -> Option<Diagnostic> {
    let mut counts = BTreeMap::new();
    for &(key, shape, slot) in batches.iter().flat_map(|batch| &batch.blanks) {
        if is_kept[key as usize] {
            let shape = &recognition.shapes[shape];
            let name = format!("{}.{}", shape.name, shape.slots[slot].key);
            *counts.entry(name).or_default() += 1;
        }
    }
    let what = "strings that the file's schema does not ask for are read as ''";
    tally::note("blank-values", what, &counts, 3)
}

/// For each key, whether the model has its object. A second object goes with its last user.
fn kept(
    recognition: &Recognition,
    batches: &[Batch],
    is_dropped: impl Fn(InstanceId) -> bool,
) -> Vec<bool> {
    let mut is_kept = vec![false; recognition.key_count()];
    for subject in &recognition.subjects {
        is_kept[subject.first_key as usize] =
            recognition.decision(subject).stands_alone && !is_dropped(subject.instance);
    }
    let mut waiting: Vec<_> = batches.iter().flat_map(|batch| &batch.wanted).collect();
    loop {
        let count = waiting.len();
        waiting.retain(|wanted| {
            is_kept[wanted.key as usize] |= is_kept[wanted.user as usize];
            !is_kept[wanted.key as usize]
        });
        if waiting.len() == count {
            return is_kept;
        }
    }
}

/// Joins the batches into one model, with the objects in the order of their instances.
fn assemble(
    recognition: &Recognition,
    batches: Vec<Batch>,
    is_kept: &[bool],
) -> (Model, Vec<InstanceId>, Vec<Key>) {
    let mim = recognition.mim;
    let mut model = Model::new(Level::Arm, recognition.mapping.arm.clone());
    model.shapes = recognition.shapes.clone();
    model.source.clone_from(&mim.source);
    // First the object's first cell, then its id.
    let mut by_key = vec![0; recognition.key_count()];
    let mut cell_count = 0;
    for batch in &batches {
        for &(key, first) in &batch.objects {
            by_key[key as usize] = cell_count + first;
        }
        cell_count += batch.cells.len() as Cell;
    }
    let most = batches.iter().map(|batch| batch.objects.len()).sum();
    let (mut origins, mut keys) = (Vec::with_capacity(most), Vec::with_capacity(most));
    model.instances.reserve_exact(most);
    for subject in &recognition.subjects {
        for (key, (shape, _)) in (subject.first_key..).zip(&recognition.decision(subject).objects) {
            if is_kept[key as usize] {
                model.instances.push(Instance {
                    shape: *shape,
                    first: std::mem::replace(&mut by_key[key as usize], origins.len() as u32),
                    ..*mim.instance(subject.instance)
                });
                origins.push(subject.instance);
                keys.push(key);
            }
        }
    }
    let added_text: usize = batches.iter().map(|batch| batch.text.len()).sum();
    model.text.reserve_exact(mim.text.len() + added_text);
    model.text.push_str(&mim.text);
    model.cells.reserve_exact(cell_count as usize);
    for batch in batches {
        let cell_shift = model.cells.len() as Cell;
        let text_shift = (model.text.len() - mim.text.len()) as u32;
        model.text.push_str(&batch.text);
        model.cells.extend(batch.cells.into_iter().map(|mut value| {
            match &mut value {
                Value::Reference(key) => key.0 = by_key[key.index()],
                Value::List(span) => span.start += cell_shift,
                Value::Typed(_, cell) => *cell += cell_shift,
                Value::Text(span) | Value::Enumeration(span)
                    if span.start as usize >= mim.text.len() =>
                {
                    span.start += text_shift;
                }
                _ => {}
            }
            value
        }));
    }
    (model, origins, keys)
}
