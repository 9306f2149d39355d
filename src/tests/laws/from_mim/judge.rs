//! Holds a reading against its file. It sees the two models and the report, and nothing of what
//! the reader has marked.

use std::collections::{BTreeMap, BTreeSet};

use super::super::{complaints, written};
use super::variation::{Kind, LEAST_TRACED, TRACER, Variation};
use crate::model::{InstanceId, Level, Model, Value};
use crate::translate::ToArm;
use crate::{Format, Report, Translator};

pub(super) struct Reading {
    /// Whole, though the ARM is read as a user's is: from the records that the mapping needs.
    mim: Model,
    arm: ToArm,
    json: String,
    pub report: Report,
}

/// The texts, items and numbers in a value.
fn plain_values(model: &Model, value: Value) -> Vec<String> {
    match value {
        Value::Text(span) | Value::Enumeration(span) => vec![model.str(span).to_owned()],
        Value::Real(real) => vec![real.to_string()],
        Value::Integer(integer) => vec![integer.to_string()],
        Value::Typed(_, cell) => plain_values(model, model.value(cell)),
        Value::List(span) => (model.members(span).iter())
            .flat_map(|&member| plain_values(model, member))
            .collect(),
        _ => Vec::new(),
    }
}

fn of_instance(model: &Model, id: InstanceId) -> Vec<String> {
    (model
        .values(id)
        .iter()
        .flat_map(|&value| plain_values(model, value)))
    .collect()
}

fn is_traced(text: &str) -> bool {
    text.starts_with(TRACER) || text.parse().is_ok_and(|it: f64| it > LEAST_TRACED)
}

fn references(model: &Model, value: Value) -> Vec<InstanceId> {
    let mut targets = Vec::new();
    model.each_reference(value, &mut |target| targets.push(target));
    targets
}

impl Reading {
    pub fn of(translator: &Translator, text: &str) -> Self {
        let mut report = Report::default();
        let mim = translator.read("in.stp", text, &mut report).unwrap();
        let source = mim.source.as_ref().unwrap();
        let mapped = translator.read_mapped(source, Some(Level::Mim), &mut Report::default());
        let arm = translator
            .trace_to_arm(&mapped.unwrap(), &mut report)
            .unwrap();
        let json = written(translator, &arm.model, Format::Json);
        Self {
            mim,
            arm,
            json,
            report,
        }
    }

    /// A traced value that the ARM lacks, beyond what the report counts.
    pub fn uncounted_value(&self) -> Option<String> {
        let (mim, arm) = (&self.mim, &self.arm.model);
        let held: BTreeSet<String> = arm.ids().flat_map(|id| of_instance(arm, id)).collect();
        let is_lost = |text: &String| is_traced(text) && !held.contains(text);
        let mut instances = self.report.unmapped_instances().clone();
        let mut values = self.report.unmapped_values().clone();
        let take = |counts: &mut BTreeMap<String, usize>, name: &str| {
            let count = counts.get_mut(name).filter(|count| **count > 0);
            count.map(|count| *count -= 1).is_some()
        };
        // Those that lose most are the likeliest to be the unmapped instances.
        let mut ids: Vec<_> = mim.ids().collect();
        ids.sort_by_cached_key(|&id| {
            std::cmp::Reverse(of_instance(mim, id).into_iter().filter(is_lost).count())
        });
        for id in ids {
            let shape = mim.shape(id);
            if !self.arm.origins.contains(&id)
                && !of_instance(mim, id)
                    .iter()
                    .any(|it| is_traced(it) && !is_lost(it))
                && take(&mut instances, &shape.name)
            {
                continue;
            }
            for (slot, &value) in shape.slots.iter().zip(mim.values(id)) {
                let name = mim.dictionary.qualified(slot.attribute);
                let mut lost = plain_values(mim, value).into_iter().filter(is_lost);
                if let Some(text) = lost.find(|_| !take(&mut values, &name)) {
                    return Some(format!(
                        "{text} of {} is neither read nor counted",
                        mim.mention(id)
                    ));
                }
            }
        }
        None
    }

    /// A plain value that no record holds, or more references to an object than the records have.
    pub fn invented_value(&self) -> Option<String> {
        let (mim, arm) = (&self.mim, &self.arm.model);
        let mut sources = BTreeSet::from([String::new()]);
        for own in mim.ids().map(|id| of_instance(mim, id)) {
            // A prefix and a unit are one word.
            sources.extend(own.windows(2).map(<[String]>::concat));
            sources.extend(own);
        }
        let edges: Vec<[InstanceId; 2]> = (mim.ids())
            .flat_map(|id| mim.values(id).iter().map(move |&value| (id, value)))
            .flat_map(|(id, value)| references(mim, value).into_iter().map(move |it| [id, it]))
            .flat_map(|[from, to]| [[from, to], [to, from]])
            .collect();
        for object in arm.ids() {
            if let Some(text) = of_instance(arm, object)
                .iter()
                .find(|it| !sources.contains(*it))
            {
                return Some(format!("{text} of {} has no source", arm.mention(object)));
            }
            let origin = self.arm.origins[object.index()];
            let mut uses: BTreeMap<InstanceId, usize> = BTreeMap::new();
            for target in arm
                .values(object)
                .iter()
                .flat_map(|&it| references(arm, it))
            {
                *uses.entry(self.arm.origins[target.index()]).or_default() += 1;
            }
            uses.remove(&origin);
            for (&target, &count) in &uses {
                // One reference may go through other objects, but two need a record each.
                let passes = |id| id != target && (count == 1 || !self.arm.origins.contains(&id));
                let mut near = BTreeSet::from([origin]);
                for _ in 0..2 {
                    let next = edges
                        .iter()
                        .filter(|[from, to]| near.contains(from) && passes(*to));
                    near.extend(next.map(|[_, to]| *to).collect::<Vec<_>>());
                }
                let ways = edges
                    .iter()
                    .filter(|[from, to]| near.contains(from) && *to == target);
                if ways.count() < count {
                    let (object, target) = (arm.mention(object), mim.mention(target));
                    return Some(format!("a reference of {object} to {target} has no source"));
                }
            }
        }
        None
    }

    /// A change that shows neither in the ARM, nor in a warning, nor in the counts.
    pub fn unnoticed(&self, before: &Self, variation: &Variation) -> Option<String> {
        let find = |mim: &Model| {
            mim.ids()
                .find(|&id| mim.instance(id).number == variation.number)
        };
        let (mim, report, id) = (&self.mim, &self.report, find(&self.mim)?);
        let (shape, old) = (mim.shape(id), find(&before.mim)?);
        let old_shape = before.mim.shape(old);
        let is_changed = |slot: &&crate::model::Slot| {
            let (new, old) = (
                mim.get(id, slot.attribute),
                before.mim.get(old, slot.attribute),
            );
            !crate::model::equal((mim, new), (&before.mim, old), &|a, b| a == b)
        };
        let changed = shape.slots.iter().filter(is_changed);
        let names = changed.map(|slot| mim.dictionary.qualified(slot.attribute));
        let mut names = names.chain(shape.unknown.iter().map(|part| format!("{part}.*")));
        let mut leaves = shape.leaves.iter().filter(|&&it| !old_shape.has(it));
        let is_noticed = self.json != before.json
            || !complaints(report).is_empty()
            || report.unmapped_instances().contains_key(&shape.name)
            || names.any(|name| report.unmapped_values().contains_key(&name))
            || leaves.any(|&it| report.unmapped_subtypes().contains_key(&mim.dictionary[it].name))
            // A part that is taken away states nothing that could be lost.
            || variation.kind == Kind::MissingPart;
        (!is_noticed).then(|| format!("the change to {} goes unnoticed", mim.mention(id)))
    }
}
