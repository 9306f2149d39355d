//! Puts an edited model into the file that it came from, keeping every byte that it can.

mod list;
mod record;

use std::io;
use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use self::record::Rewriter;
use super::layout::Names;
use super::print::Printer;
use super::references::{dangling_numbers, record_range};
use super::{numbers, scan, sections};
use crate::builtin;
use crate::format::text::{Edit, Piece};
use crate::model::{InstanceId, Model};

const BLANKS: [char; 2] = [' ', '\t'];

/// The edits of the text that `base` was read from, for the changes that `edited` holds. `edited`
/// has the base's instances under their ids, then new ones; `removed` covers all of them.
pub(crate) fn edits(base: &Model, edited: &Model, removed: &[bool]) -> io::Result<Vec<Edit>> {
    let not_part21 =
        || io::Error::new(io::ErrorKind::InvalidData, "the base is not a Part 21 file");
    let source = base.source.as_ref().ok_or_else(not_part21)?;
    let text = source.text.as_str();
    let end_of_data = end_of_data(base, text).ok_or_else(not_part21)?;
    let added: Vec<InstanceId> = (edited.ids().skip(base.len()))
        .filter(|id| !removed[id.index()])
        .collect();
    // A reference to nothing must not come to mean a new record.
    let reserved = match added.is_empty() {
        true => FxHashSet::default(),
        false => (super::numbers_in_sections(base).into_iter())
            .map(|(number, _)| number)
            .chain(dangling_numbers(base))
            .collect(),
    };
    let printer = Printer::new(
        edited,
        numbers::for_writing(&edited.instances, base.len(), &reserved),
    );
    let short_names = builtin::short_names();
    let names = Names::new(&base.dictionary, &short_names);
    let rewriter = Rewriter {
        base,
        edited,
        text,
        printer: &printer,
        names,
    };
    let (mut edits, mut removals) = (Vec::new(), Vec::<Range<usize>>::new());
    let is_affected = |&id: &InstanceId| {
        let keeps_shape = base.instance(id).shape.index() == edited.instance(id).shape.index();
        removed[id.index()] || (!keeps_shape || !edited.unread.has(id)) && rewriter.differs(id)
    };
    for id in base.par_ids().filter(is_affected).collect::<Vec<_>>() {
        if !removed[id.index()] {
            rewriter.rewrite(id, &mut edits)?;
            continue;
        }
        let record = record_range(base, id).ok_or_else(not_part21)?;
        match removals.last_mut() {
            Some(last)
                if text[last.end..record.start]
                    .trim_start_matches(BLANKS)
                    .is_empty() =>
            {
                last.end = record.end
            }
            _ => removals.push(record),
        }
    }
    edits.extend(removals.into_iter().map(|range| Edit {
        range: with_its_line(text, range),
        pieces: Vec::new(),
    }));
    if !added.is_empty() {
        edits.push(append(text, end_of_data, &added, &printer)?);
    }
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    Ok(edits)
}

fn end_of_data(base: &Model, text: &str) -> Option<usize> {
    let last_record = base.instances.last().map(|last| last.offset());
    let tail = scan::scan(
        text,
        last_record.unwrap_or_else(|| sections::start(text)),
        text.len(),
    );
    sections::end_of_data(&tail.statements)
}

/// The start of the line, if only blanks stand between it and `offset`.
fn blank_line_start(text: &str, offset: usize) -> Option<usize> {
    let before = text[..offset].trim_end_matches(BLANKS);
    before.ends_with(['\n', '\r']).then_some(before.len())
}

/// Widens a range to its whole lines, if nothing else is on them.
fn with_its_line(text: &str, range: Range<usize>) -> Range<usize> {
    let after = text[range.end..].trim_start_matches(BLANKS);
    let next_line = ["\r\n", "\n", "\r"]
        .iter()
        .find_map(|ending| after.strip_prefix(ending));
    match (blank_line_start(text, range.start), next_line) {
        (Some(start), Some(next_line)) => start..text.len() - next_line.len(),
        _ => range,
    }
}

/// The line ending that is last used before `offset`.
fn line_ending(text: &str, offset: usize) -> &'static str {
    let lines = text[..offset].trim_end_matches(|c| c != '\n' && c != '\r');
    let used = ["\r\n", "\r"]
        .into_iter()
        .find(|ending| lines.ends_with(ending));
    used.unwrap_or("\n")
}

fn append(
    text: &str,
    end_of_data: usize,
    added: &[InstanceId],
    printer: &Printer,
) -> io::Result<Edit> {
    let ending = line_ending(text, end_of_data);
    let (at, mut records) = match blank_line_start(text, end_of_data) {
        Some(line_start) => (line_start, String::new()),
        None => (end_of_data, ending.to_owned()),
    };
    for &id in added {
        printer.record(id, &mut records)?;
        records.push_str(ending);
    }
    Ok(Edit {
        range: at..at,
        pieces: vec![Piece::New(records)],
    })
}
