//! The source text of records, decoded or not, and the references in it.

use std::convert::Infallible;
use std::ops::Range;

use super::cursor::Cursor;
use super::numbers::Numbers;
use super::record::skip_statement;
use super::search::hashes_of_short_record;
use crate::format::lanes::each_mark;
use crate::format::parallel::in_order;
use crate::model::{IdSet, Instance, InstanceId, Model};

type Pick<'a> = dyn Fn(InstanceId) -> bool + Sync + 'a;

const RECORDS_PER_JOB: usize = 16_384;

/// A cursor past the `=` of an instance's record, if it has one.
#[inline]
fn body(model: &Model, id: InstanceId) -> Option<Cursor<'_>> {
    let (text, instance) = (&model.source.as_ref()?.text, model.instance(id));
    let mut cursor = Cursor::new(text, instance.offset());
    let is_record = model.labels.is_empty() && cursor.byte() == Some(b'#');
    (is_record && cursor.record_head() == Some(instance.number)).then_some(cursor)
}

pub(super) fn record_range(model: &Model, id: InstanceId) -> Option<Range<usize>> {
    let mut cursor = body(model, id)?;
    skip_statement(&mut cursor);
    Some(model.instance(id).offset()..cursor.at)
}

/// The record that an instance was read from, from its `#` to its `;`.
pub(crate) fn record_text(model: &Model, id: InstanceId) -> Option<&str> {
    model.source.as_ref()?.text.get(record_range(model, id)?)
}

/// Every reference, as (referrer, target), in the source text of the records that `scan` picks,
/// decoded or not. Empty for a model that was not read from Part 21.
pub(crate) fn raw_references(model: &Model, scan: &Pick) -> Vec<(InstanceId, InstanceId)> {
    let numbers = Numbers::of(&model.instances);
    let pick = |referrer, number| Some((referrer, numbers.id(number)?));
    search(model, |run| ids(run).filter(|&id| scan(id)).collect(), pick)
}

/// Only those to `targets`. Only the records in which such a number stands are read with care.
pub(crate) fn raw_references_to(
    model: &Model,
    targets: &IdSet,
    scan: &Pick,
) -> Vec<(InstanceId, InstanceId)> {
    let source = model.source.as_ref().filter(|_| model.labels.is_empty());
    let (Some(source), Some(_)) = (source, targets.iter().next()) else {
        return Vec::new();
    };
    let (text, numbers) = (&*source.text, Numbers::of(&model.instances));
    // A number that is far from the others may share its bit.
    let mask = (2 * model.len()).next_power_of_two() as u64 - 1;
    let bit = |number: u64| InstanceId((number & mask) as u32);
    let sieve: IdSet = targets
        .iter()
        .map(|id| bit(model.instance(id).number))
        .collect();
    let start = |index: usize| {
        model
            .instances
            .get(index)
            .map_or(text.len(), Instance::offset)
    };
    let suspects = |run: Range<usize>| {
        let stretch = start(run.start)..start(run.end);
        // Made instances stand nowhere in the text.
        if !(run.start..=run.end).is_sorted_by_key(start) {
            return ids(run).filter(|&id| scan(id)).collect();
        }
        let (mut found, mut record) = (Vec::new(), run.start);
        each_mark(text.as_bytes(), stretch, b'#', |at| {
            if Cursor::new(text, at + 1)
                .number()
                .is_some_and(|it| sieve.has(bit(it)))
            {
                while record + 1 < run.end && start(record + 1) <= at {
                    record += 1;
                }
                let id = InstanceId(record as u32);
                if at != start(record) && found.last() != Some(&id) && scan(id) {
                    found.push(id);
                }
            }
        });
        found
    };
    let pick = |referrer, number| {
        let target = numbers.id(number).filter(|&it| targets.has(it))?;
        Some((referrer, target))
    };
    search(model, suspects, pick)
}

/// The numbers that records refer to and that no record has.
pub(super) fn dangling_numbers(model: &Model) -> Vec<u64> {
    let numbers = Numbers::of(&model.instances);
    let pick = |_, number| numbers.id(number).is_none().then_some(number);
    search(model, |run| ids(run).collect(), pick)
}

fn ids(run: Range<usize>) -> impl Iterator<Item = InstanceId> {
    run.map(|id| InstanceId(id as u32))
}

/// `records` gives those of a run that are to be searched.
fn search<T: Send>(
    model: &Model,
    records: impl Fn(Range<usize>) -> Vec<InstanceId> + Sync,
    pick: impl Fn(InstanceId, u64) -> Option<T> + Sync,
) -> Vec<T> {
    let search = |job: usize| {
        let mut found = Vec::new();
        for id in records(job * RECORDS_PER_JOB..model.len().min((job + 1) * RECORDS_PER_JOB)) {
            // The URI of an external reference may hold a `#`.
            if let Some(mut cursor) = body(model, id)
                && cursor.peek() != Some(b'<')
            {
                each_number(cursor, |number| found.extend(pick(id, number)));
            }
        }
        found
    };
    let mut all = Vec::new();
    let Ok(()) = in_order(
        model.len().div_ceil(RECORDS_PER_JOB),
        search,
        |mut found| {
            all.append(&mut found);
            Ok::<(), Infallible>(())
        },
    );
    all
}

#[inline]
pub(super) fn each_number(mut cursor: Cursor, mut visit: impl FnMut(u64)) {
    let start = cursor.at;
    if let Some(mut hashes) = hashes_of_short_record(&cursor.text.as_bytes()[start..]) {
        while hashes != 0 {
            cursor.at = start + hashes.trailing_zeros() as usize + 1;
            cursor.number().into_iter().for_each(&mut visit);
            hashes &= hashes - 1;
        }
        return;
    }
    loop {
        match cursor.seek(*b"#;'/") {
            None | Some(b';') => return,
            Some(b'#') => {
                cursor.at += 1;
                match cursor.number() {
                    // The next record, after one that lacks its semicolon.
                    Some(_) if cursor.peek() == Some(b'=') => return,
                    Some(number) => visit(number),
                    None => {}
                }
            }
            Some(_) => _ = cursor.skip_opaque(),
        }
    }
}
