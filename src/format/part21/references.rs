//! The source text of records, decoded or not, and the references in it.

use std::convert::Infallible;
use std::ops::Range;

use super::cursor::Cursor;
use super::numbers::Numbers;
use super::parallel::in_order;
use super::record::skip_statement;
use super::search::hashes_of_short_record;
use crate::model::{InstanceId, Model};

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
pub(crate) fn raw_references(
    model: &Model,
    scan: &(dyn Fn(InstanceId) -> bool + Sync),
) -> Vec<(InstanceId, InstanceId)> {
    let mut all = Vec::new();
    each_raw_reference(model, scan, |referrer, target| all.push((referrer, target)));
    all
}

/// The same, without holding them all.
pub(crate) fn each_raw_reference(
    model: &Model,
    scan: &(dyn Fn(InstanceId) -> bool + Sync),
    mut visit: impl FnMut(InstanceId, InstanceId),
) {
    let numbers = Numbers::of(&model.instances);
    let pick = |referrer, number| Some((referrer, numbers.id(number)?));
    search(model, scan, pick, |(referrer, target)| {
        visit(referrer, target)
    });
}

/// The numbers that records refer to and that no record has.
pub(super) fn dangling_numbers(model: &Model) -> Vec<u64> {
    let numbers = Numbers::of(&model.instances);
    let mut all = Vec::new();
    let pick = |_, number| numbers.id(number).is_none().then_some(number);
    search(model, &|_| true, pick, |number| all.push(number));
    all
}

fn search<T: Send>(
    model: &Model,
    scan: &(dyn Fn(InstanceId) -> bool + Sync),
    pick: impl Fn(InstanceId, u64) -> Option<T> + Sync,
    mut visit: impl FnMut(T),
) {
    let search = |job: usize| {
        let mut found = Vec::new();
        let records = job * RECORDS_PER_JOB..model.len().min((job + 1) * RECORDS_PER_JOB);
        for id in records
            .map(|id| InstanceId(id as u32))
            .filter(|&id| scan(id))
        {
            // The URI of an external reference may hold a `#`.
            if let Some(mut cursor) = body(model, id)
                && cursor.peek() != Some(b'<')
            {
                each_number(cursor, |number| found.extend(pick(id, number)));
            }
        }
        found
    };
    let Ok(()) = in_order(model.len().div_ceil(RECORDS_PER_JOB), search, |found| {
        found.into_iter().for_each(&mut visit);
        Ok::<(), Infallible>(())
    });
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
