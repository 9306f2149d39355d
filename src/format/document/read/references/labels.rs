//! The index of labels. In a large model each probe waits for memory, so the probes of a batch
//! are started together, which a general hash table does not offer.

use std::hint::black_box;

use xxhash_rust::xxh3::xxh3_64;

use crate::model::{InstanceId, Model};

/// How many labels are worth passing to `Labels::warm` at once.
pub(super) const BATCH: usize = 64;

/// Open addressing, at most two thirds full.
pub(super) struct Labels<'m> {
    model: &'m Model,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Part of the hash; 0 if vacant.
    tag: u32,
    id: u32,
}

#[inline]
pub(super) fn hash(label: &str) -> u64 {
    xxh3_64(label.as_bytes())
}

#[inline]
fn tag(hash: u64) -> u32 {
    hash as u32 | 1
}

impl<'m> Labels<'m> {
    /// Calls `repeated` with the first and a later object of one label.
    pub fn new(model: &'m Model, mut repeated: impl FnMut(InstanceId, InstanceId)) -> Self {
        let entries = vec![Entry::default(); model.len() + model.len() / 2 + 1];
        let mut labels = Self { model, entries };
        let mut hashes = Vec::with_capacity(BATCH);
        for (first, spans) in (0..).step_by(BATCH).zip(model.labels.chunks(BATCH)) {
            hashes.clear();
            hashes.extend(spans.iter().map(|&span| hash(model.str(span))));
            labels.warm(&hashes);
            for (id, (&span, &hash)) in (first..).zip(spans.iter().zip(&hashes)) {
                match labels.probe(model.str(span), hash) {
                    Ok(earlier) => repeated(earlier, InstanceId(id)),
                    Err(vacant) if span.len > 0 => {
                        labels.entries[vacant] = Entry { tag: tag(hash), id };
                    }
                    Err(_) => {}
                }
            }
        }
        labels
    }

    /// Brings the entries for these hashes into the cache.
    #[inline]
    pub fn warm(&self, hashes: &[u64]) {
        let tags = hashes.iter().map(|&hash| self.entries[self.home(hash)].tag);
        black_box(tags.fold(0, |all, tag| all ^ tag));
    }

    #[inline]
    pub fn find(&self, label: &str, hash: u64) -> Option<InstanceId> {
        self.probe(label, hash).ok()
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.entries.len() as u128) >> 64) as usize
    }

    /// The object with this label, or the vacant entry where it would be.
    #[inline]
    fn probe(&self, label: &str, hash: u64) -> Result<InstanceId, usize> {
        let model = self.model;
        let mut at = self.home(hash);
        loop {
            let entry = self.entries[at];
            if entry.tag == 0 {
                return Err(at);
            }
            if entry.tag == tag(hash) && model.str(model.labels[entry.id as usize]) == label {
                return Ok(InstanceId(entry.id));
            }
            at = if at + 1 == self.entries.len() {
                0
            } else {
                at + 1
            };
        }
    }
}
