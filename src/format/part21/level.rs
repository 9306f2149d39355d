//! Whether a file holds an ARM or a MIM. Many names, such as `product`, exist at both levels.

use std::sync::Arc;

use super::index::Index;
use super::layout::Names;
use super::record::Outline;
use super::sections::Header;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::format::ReadOptions;
use crate::model::Level;
use crate::source::Source;

/// What the records say for one level.
#[derive(Default)]
struct Evidence {
    /// Records whose names it knows.
    known: usize,
    /// Kinds of record whose names it knows.
    known_kinds: usize,
    /// Records that fit it, by names and counts of values, and do not fit the other.
    only_fit: usize,
    only_fit_kinds: usize,
    /// Whether the other level does not even know the names of one of those.
    has_own_name: bool,
    /// The offset of the first of those.
    example: Option<usize>,
}

/// The level of the file. `None`, with an error, if the other one is wanted.
pub(super) fn judge(
    source: &Arc<Source>,
    header: &Header,
    index: &Index,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Option<Level> {
    let is_wanted = |&level: &Level| options.level.is_none_or(|wanted| wanted == level);
    if let Some(stated) = options.stated_level.filter(is_wanted) {
        return Some(stated);
    }
    let [arm, mim] = weigh(&source.text, index, options);
    let evidence = |level| {
        if level == Level::Arm {
            (&arm, &mim)
        } else {
            (&mim, &arm)
        }
    };
    let named = (header.schemas.iter()).find_map(|name| Some((level_in_name(name)?, name)));
    // A MIM is mostly of unknown types, and an ARM is not. Kinds count too, since most records of
    // a CAD file are points and directions, which an ARM may know.
    let is_mostly_arm = 2 * arm.known > index.records.len()
        && 2 * arm.known_kinds > index.kinds.len()
        && arm.only_fit_kinds >= mim.only_fit_kinds;
    let by_content = if arm.only_fit > mim.only_fit && is_mostly_arm {
        Some(Level::Arm)
    } else {
        (mim.only_fit > arm.only_fit).then_some(Level::Mim)
    };
    // One record with a value too few must not change the level against other signs.
    let is_convincing = |&level: &Level| {
        let (this, other) = evidence(level);
        match named {
            Some(_) => this.has_own_name && other.only_fit == 0,
            None => this.has_own_name || other.only_fit == 0,
        }
    };
    let level = (by_content.filter(is_convincing))
        .or(named.map(|(level, _)| level))
        .or((arm.known == 0 && !index.records.is_empty()).then_some(Level::Mim))
        .or(options.level)
        .or(by_content)
        .unwrap_or(Level::Mim);
    if is_wanted(&level) {
        return Some(level);
    }
    let (sign, offset) = match named.filter(|&(named, _)| named == level) {
        Some((_, name)) => (format!("its FILE_SCHEMA is {name}"), header.offset),
        None => match evidence(level).0.example {
            Some(offset) => (
                "records such as this one fit only that level's schema".to_owned(),
                offset,
            ),
            None => (
                "the ARM has none of its entity types".to_owned(),
                index.records[0].offset(),
            ),
        },
    };
    let (found, wanted, command, word) = match level {
        Level::Arm => ("an ARM", "a MIM", "arm2mim", "mim"),
        Level::Mim => ("a MIM", "an ARM", "mim2arm", "arm"),
    };
    let message = format!(
        "this file holds {found}, not {wanted}: {sign}; {command} reads it; if that is wrong, say --input-level {word}"
    );
    diagnostics.push(Diagnostic::error("wrong-level", message).at(source.place(offset)));
    None
}

fn level_in_name(schema: &str) -> Option<Level> {
    match schema
        .strip_suffix("_LF")
        .unwrap_or(schema)
        .rsplit_once('_')?
        .1
    {
        "ARM" => Some(Level::Arm),
        "MIM" => Some(Level::Mim),
        _ => None,
    }
}

/// For the ARM and the MIM. The first record of each kind stands for all of them.
fn weigh(text: &str, index: &Index, options: &ReadOptions) -> [Evidence; 2] {
    let levels = [
        Names::new(options.arm, &[]),
        Names::new(options.mim, options.short_names),
    ];
    let mut evidence: [Evidence; 2] = Default::default();
    for kind in &index.kinds {
        let expected = levels.each_ref().map(|names| names.parameter_counts(kind));
        if expected == [None, None] {
            continue;
        }
        let parts = Outline::of_record(text, kind.offset).parts;
        let found = Some(parts.iter().map(|part| part.parameters.len()).collect());
        for (this, other) in [(0, 1), (1, 0)] {
            let evidence = &mut evidence[this];
            if expected[this].is_some() {
                evidence.known += kind.count;
                evidence.known_kinds += 1;
            }
            if expected[this] == found && expected[other] != found {
                evidence.only_fit += kind.count;
                evidence.only_fit_kinds += 1;
                evidence.has_own_name |= expected[other].is_none();
                evidence.example.get_or_insert(kind.offset);
            }
        }
    }
    evidence
}
