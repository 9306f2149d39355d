//! The index of a file: where each record starts, its number and its entity names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::scan::{Chunk, Spelling, guess_start, scan};
use super::sections::{self, Statement};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::format::parallel::in_order;
use crate::model::{Instance, ShapeId, UNDECODED};
use crate::source::Source;

/// Small enough that the chunks in hand stay in the cache.
pub(super) const CHUNK_BYTES: usize = 256 << 10;

#[derive(Default)]
pub(super) struct Index {
    /// In place of a shape, each has an index into `kinds`.
    pub records: Vec<Instance>,
    /// In the order of their first records.
    pub kinds: Vec<Kind>,
    pub statements: Vec<Statement>,
}

/// The records that list the same entity names in the same order.
pub(super) struct Kind {
    spelling: Spelling,
    pub count: usize,
    /// The offset of the first.
    pub offset: usize,
}

impl Kind {
    pub fn is_complex(&self) -> bool {
        self.spelling.starts_with(' ')
    }

    /// In lower case.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.spelling.split(' ').filter(|name| !name.is_empty())
    }
}

impl Index {
    /// Each chunk is scanned from a guessed start, and scanned again unless the chunk before it
    /// ends just there. So the result is that of one scan from the start of the file.
    pub fn of(
        source: &Arc<Source>,
        max_instances: usize,
        chunk_bytes: usize,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let text = source.text.as_str();
        let max_instances = max_instances.min(u32::MAX as usize - 1);
        let first = sections::start(text);
        let (mut index, mut kinds, mut next) = (Self::default(), FxHashMap::default(), first);
        // Room for records of a usual length; without it the index only grows as needed.
        let _ = (index.records).try_reserve((text.len() / 40).min(max_instances));
        crate::pages::prefer_large(&index.records);
        let speculate = |job: usize| {
            let limit = text.len().min((job + 1) * chunk_bytes);
            let start = match job {
                0 => Some(first),
                _ => guess_start(text, job * chunk_bytes, limit),
            };
            (limit, start.map(|start| scan(text, start, limit)))
        };
        let jobs = text.len().div_ceil(chunk_bytes);
        let outcome = in_order(jobs, speculate, |(limit, guessed)| {
            let confirmed = guessed.filter(|chunk| chunk.start == next);
            let mut chunk = confirmed.unwrap_or_else(|| scan(text, next, limit));
            next = chunk.next;
            if let Some(excess) = chunk.records.get(max_instances - index.records.len()) {
                return Err(excess.offset());
            }
            diagnostics.extend(chunk.faults.drain(..).map(|(offset, message)| {
                Diagnostic::warning("bad-record", message).at(source.place(offset))
            }));
            index.append(chunk, &mut kinds);
            Ok(())
        });
        if let Err(offset) = outcome {
            let message = format!(
                "the file has more than the limit of {max_instances} instances; \
                 --max-instances raises it"
            );
            diagnostics.push(Diagnostic::error("instance-limit", message).at(source.place(offset)));
            return None;
        }
        index.records.shrink_to_fit();
        Some(index)
    }

    /// Adds records that stand outside the data, all of one kind, by their numbers and offsets.
    pub fn insert(&mut self, name: &str, records: impl Iterator<Item = (u64, usize)>) {
        let (shape, before) = (ShapeId(self.kinds.len() as u32), self.records.len());
        self.records
            .extend(records.map(|(number, offset)| Instance {
                shape,
                first: UNDECODED,
                number,
                start: offset.into(),
            }));
        self.kinds
            .extend(self.records.get(before).map(|first| Kind {
                spelling: name.to_owned(),
                count: self.records.len() - before,
                offset: first.offset(),
            }));
        self.records.sort_by_key(Instance::offset);
    }

    fn append(&mut self, chunk: Chunk, ids: &mut FxHashMap<Spelling, ShapeId>) {
        let kinds = &mut self.kinds;
        let intern = |spelling| {
            *ids.entry(spelling).or_insert_with_key(|spelling| {
                kinds.push(Kind {
                    spelling: spelling.clone(),
                    count: 0,
                    offset: usize::MAX,
                });
                ShapeId(kinds.len() as u32 - 1)
            })
        };
        let global: Vec<ShapeId> = chunk.spellings.into_iter().map(intern).collect();
        self.records.extend(chunk.records.iter().map(|record| {
            let shape = global[record.shape.index()];
            let kind = &mut kinds[shape.index()];
            kind.count += 1;
            kind.offset = kind.offset.min(record.offset());
            Instance { shape, ..*record }
        }));
        self.statements.extend(chunk.statements);
    }
}
