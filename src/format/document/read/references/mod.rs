//! References, which wait until every label is known.
//!
//! Until then a `Value::Reference` holds the index of its mention, not of an instance.

mod labels;
mod sets;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use self::labels::{BATCH, Labels};
use super::hints::{Among, suggest};
use super::values::advice;
use super::{Report, object_name};
use crate::express::{Resolved, Type};
use crate::format::document::syntax::{Event, Kind, excerpt};
use crate::model::{InstanceId, Model, Span, Value};

/// Less work than this stays on the calling thread, so a small file starts no thread pool.
const PARALLEL_FROM: usize = 1 << 14;

/// The attribute that a value belongs to.
#[derive(Clone, Copy)]
pub(super) struct Site {
    owner: InstanceId,
    slot: u32,
}

impl Site {
    #[inline]
    pub fn new(owner: InstanceId, slot: usize) -> Self {
        let slot = slot as u32;
        Self { owner, slot }
    }

    pub fn name(self, model: &Model) -> String {
        let key = &model.shape(self.owner).slots[self.slot as usize].key;
        format!("`{key}` of {}", object_name(model, self.owner))
    }
}

struct Mention<'d> {
    offset: usize,
    ty: &'d Type,
    site: Site,
    /// Of the label as it stands in the source, or `RESPELT`.
    length: u32,
    target: InstanceId,
}

const RESPELT: u32 = u32::MAX;
const UNKNOWN: InstanceId = InstanceId(u32::MAX);

#[derive(Default)]
pub(super) struct References<'d> {
    mentions: Vec<Mention<'d>>,
    /// Labels that the source escapes or folds, by their offset.
    respelt: FxHashMap<usize, String>,
    /// The labels of objects that could not be read; to mention one is no second fault.
    excused: FxHashSet<String>,
    /// Aggregates whose members must differ, each with its offset.
    sets: Vec<(Span, usize, Site)>,
}

impl<'d> References<'d> {
    #[inline]
    pub fn by_label(&mut self, label: &Event, source: &str, ty: &'d Type, site: Site) -> Value {
        let start = label.offset + usize::from(label.kind == Kind::Quoted);
        let is_verbatim = label_start(source, label.offset) == start
            && source.as_bytes().get(start..).map(<[u8]>::as_ptr) == Some(label.text.as_ptr());
        let length = match u32::try_from(label.text.len()) {
            Ok(length) if is_verbatim && length != RESPELT => length,
            _ => {
                self.respelt.insert(label.offset, label.text.to_string());
                RESPELT
            }
        };
        self.add(label.offset, ty, site, length, UNKNOWN)
    }

    pub fn in_place(
        &mut self,
        object: InstanceId,
        offset: usize,
        ty: &'d Type,
        site: Site,
    ) -> Value {
        self.add(offset, ty, site, 0, object)
    }

    #[inline]
    fn add(
        &mut self,
        offset: usize,
        ty: &'d Type,
        site: Site,
        length: u32,
        target: InstanceId,
    ) -> Value {
        self.mentions.push(Mention {
            offset,
            ty,
            site,
            length,
            target,
        });
        Value::Reference(InstanceId(self.mentions.len() as u32 - 1))
    }

    pub fn excuse(&mut self, label: &str) {
        self.excused.insert(label.to_owned());
    }

    pub fn must_differ(&mut self, members: Span, offset: usize, site: Site) {
        self.sets.push((members, offset, site));
    }

    #[inline]
    fn label<'a>(&'a self, mention: &Mention, source: &'a str) -> &'a str {
        match mention.length {
            RESPELT => &self.respelt[&mention.offset],
            length => &source[label_start(source, mention.offset)..][..length as usize],
        }
    }

    /// Makes every reference name its instance. With `checks`, that must be of the right type.
    pub fn resolve(mut self, model: &mut Model, checks: bool, report: &mut Report) {
        let source = report.source.text.as_str();
        let labels = Labels::new(model, |first, again| {
            report_repeated(first, again, model, report)
        });
        let mut mentions = std::mem::take(&mut self.mentions);
        let look_up = |(batch, mentions): (usize, &mut [Mention])| {
            self.look_up(mentions, &labels, source);
            let is_faulty = |mention: &Mention| {
                mention.target == UNKNOWN || (checks && !fits(model, mention.target, mention.ty))
            };
            let faulty = (0..mentions.len()).filter(|&index| is_faulty(&mentions[index]));
            faulty
                .map(|index| batch * BATCH + index)
                .collect::<Vec<_>>()
        };
        let is_large = mentions.len() >= PARALLEL_FROM;
        let faulty: Vec<usize> = if is_large {
            mentions
                .par_chunks_mut(BATCH)
                .enumerate()
                .flat_map_iter(look_up)
                .collect()
        } else {
            mentions
                .chunks_mut(BATCH)
                .enumerate()
                .flat_map(look_up)
                .collect()
        };
        drop(labels);
        self.mentions = mentions;

        let mut texts = FxHashMap::default();
        for index in faulty {
            let mention = &self.mentions[index];
            if mention.target != UNKNOWN {
                report_wrong_type(mention, model, report);
            } else if let Resolved::Plain(Type::Any) = model.dictionary.resolve(mention.ty) {
                texts.insert(
                    index,
                    Value::Text(model.add_text(self.label(mention, source))),
                );
            } else {
                self.report_unknown(mention, model, report);
            }
        }
        self.check_sets(model, report);
        let settle = |cell: &mut Value| {
            if let Value::Reference(index) = *cell {
                *cell = match self.mentions[index.index()].target {
                    UNKNOWN => texts.get(&index.index()).copied().unwrap_or(Value::Absent),
                    target => Value::Reference(target),
                };
            }
        };
        if is_large {
            model.cells.par_iter_mut().for_each(settle);
        } else {
            model.cells.iter_mut().for_each(settle);
        }
    }

    fn look_up(&self, batch: &mut [Mention], labels: &Labels, source: &str) {
        let (mut texts, mut hashes) = ([""; BATCH], [0; BATCH]);
        for (text, mention) in texts.iter_mut().zip(&*batch) {
            *text = self.label(mention, source);
        }
        for (hash, text) in hashes.iter_mut().zip(&texts[..batch.len()]) {
            *hash = labels::hash(text);
        }
        labels.warm(&hashes[..batch.len()]);
        for ((mention, text), hash) in batch.iter_mut().zip(texts).zip(hashes) {
            if mention.target == UNKNOWN {
                mention.target = labels.find(text, hash).unwrap_or(UNKNOWN);
            }
        }
    }

    fn report_unknown(&self, mention: &Mention, model: &Model, report: &mut Report) {
        let label = self.label(mention, &report.source.text);
        if self.excused.contains(label) {
            return;
        }
        let fitting = model.ids().filter(|&id| fits(model, id, mention.ty));
        let candidates = fitting.map(|id| model.str(model.labels[id.index()]));
        let candidates = candidates.filter(|label| !label.is_empty());
        let among = Among::Labels(std::ptr::from_ref(mention.ty).addr());
        let meant = report.hints.nearest(label, among, model.len(), candidates);
        let hint = match model.dictionary.resolve(mention.ty) {
            Resolved::Select(select) if meant.is_none() && !select.tags.is_empty() => {
                advice(&model.dictionary, mention.ty, "")
            }
            _ => suggest(meant.as_deref()),
        };
        let (name, label) = (mention.site.name(model), excerpt(label));
        let message = format!("{name} refers to `{label}`, but no object has that label{hint}");
        report.error("unknown-label", mention.offset, message);
    }
}

#[inline]
fn label_start(source: &str, offset: usize) -> usize {
    offset + usize::from(matches!(source.as_bytes().get(offset), Some(b'"' | b'\'')))
}

#[cold]
fn report_repeated(first: InstanceId, again: InstanceId, model: &Model, report: &mut Report) {
    let line = report.line(model.instance(first).offset());
    let label = excerpt(model.str(model.labels[again.index()]));
    let message = format!("the label `{label}` is given twice, first on line {line}");
    report.error("duplicate-label", model.instance(again).offset(), message);
}

#[inline]
fn fits(model: &Model, id: InstanceId, ty: &Type) -> bool {
    let shape = model.shape(id);
    match model.dictionary.resolve(ty) {
        Resolved::Plain(&Type::Entity(entity)) => shape.has(entity),
        Resolved::Select(select) => {
            (shape.entities.iter()).any(|entity| select.entities.binary_search(entity).is_ok())
        }
        _ => true,
    }
}

fn report_wrong_type(mention: &Mention, model: &Model, report: &mut Report) {
    let dictionary = &model.dictionary;
    let admitted = match dictionary.resolve(mention.ty) {
        Resolved::Select(select) if (1..=8).contains(&select.entities.len()) => {
            let names = select
                .entities
                .iter()
                .map(|&id| dictionary[id].name.as_str());
            format!(" ({})", names.collect::<Vec<_>>().join(", "))
        }
        _ => String::new(),
    };
    let message = format!(
        "{} takes {}{admitted}, not {}",
        mention.site.name(model),
        dictionary.describe(mention.ty),
        object_name(model, mention.target)
    );
    report.error("wrong-type", mention.offset, message);
}
