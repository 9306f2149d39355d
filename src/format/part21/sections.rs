//! What stands around the records: the start and end marks, the header and the sections.

use std::ops::Range;
use std::sync::Arc;

use memchr::memchr2_iter;

use super::cursor::Cursor;
use super::index::Index;
use super::scan::scan;
use super::{excerpt, string};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::Model;
use crate::source::Source;

const START_MARK: &str = "ISO-10303-21";
const LFS_POINTER: &str = "version https://git-lfs";

/// A statement that is no record.
#[derive(Debug, PartialEq)]
pub(super) struct Statement {
    pub keyword: Keyword,
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    Start,
    Header,
    FileSchema,
    Data,
    EndSection,
    End,
    /// A whole section of edition 3.
    Skipped(&'static str),
    Other,
    /// The text ends inside it.
    Unfinished,
}

impl Keyword {
    pub fn of(word: &str) -> Self {
        match word.to_ascii_uppercase().as_str() {
            START_MARK => Self::Start,
            "HEADER" => Self::Header,
            "FILE_SCHEMA" => Self::FileSchema,
            "DATA" => Self::Data,
            "ENDSEC" => Self::EndSection,
            "END-ISO-10303-21" => Self::End,
            "ANCHOR" => Self::Skipped("ANCHOR"),
            "REFERENCE" => Self::Skipped("REFERENCE"),
            // Only a line break parts this keyword from its content.
            word if word.starts_with("SIGNATURE") => Self::Skipped("SIGNATURE"),
            _ => Self::Other,
        }
    }
}

/// Where the file proper starts. Lines from a mail, a web server or a merge may precede it.
pub(super) fn start(text: &str) -> usize {
    const LONGEST_PREAMBLE: usize = 64 << 10;
    if Cursor::new(text, 0).take_keyword(START_MARK) {
        return 0;
    }
    let near = &text.as_bytes()[..text.len().min(LONGEST_PREAMBLE)];
    let mut lines = memchr2_iter(b'\n', b'\r', near).map(|end| end + 1);
    lines.find(|&line| opens_file(text, line)).unwrap_or(0)
}

fn opens_file(text: &str, at: usize) -> bool {
    let mut cursor = Cursor::new(text, at);
    matches!(cursor.byte(), Some(b'I' | b'i'))
        && [START_MARK, ";", "HEADER"]
            .iter()
            .all(|word| cursor.take_keyword(word))
}

/// Whether the text is Part 21, or one of the things that arrive in place of any model.
pub(in crate::format) fn recognises(text: &str) -> bool {
    let mut cursor = Cursor::new(text, 0);
    let is_record =
        |mut at: Cursor| at.record_head().is_some() && (at.eat(b'(') || at.part_head().is_some());
    foreign_kind(text).is_some()
        || cursor.peek().is_none()
        || START_MARK.starts_with(&text[cursor.at..])
        // In YAML that is a comment.
        || (is_record(cursor) && !text.contains("\nobjects:"))
        || start(text) > 0
        || [START_MARK, "HEADER;", "DATA;"]
            .iter()
            .any(|mark| cursor.take_text(mark))
}

fn foreign_kind(text: &str) -> Option<(&'static str, &'static str)> {
    let text = text.trim_start_matches(|c| c <= ' ');
    if text.is_empty() {
        Some(("empty-input", "the input is empty"))
    } else if text.starts_with(LFS_POINTER) {
        Some((
            "lfs-pointer",
            "this is a Git LFS pointer, not the file itself; `git lfs pull` fetches that",
        ))
    } else if text.starts_with('<') && !text.starts_with("<<") {
        Some((
            "xml-input",
            "this is XML or HTML; a model is read from Part 21, YAML or JSON",
        ))
    } else {
        None
    }
}

pub(super) fn foreign_input(source: &Arc<Source>) -> Option<Diagnostic> {
    let (code, message) = foreign_kind(&source.text).filter(|_| start(&source.text) == 0)?;
    Some(Diagnostic::error(code, message).at(source.place(0)))
}

#[derive(Default)]
pub(super) struct Header {
    /// The names in FILE_SCHEMA, in upper case and without their object identifiers.
    pub schemas: Vec<String>,
    /// Where FILE_SCHEMA stands.
    pub offset: usize,
}

/// The names in the FILE_SCHEMA of the file that a model was read from.
pub(crate) fn file_schemas(model: &Model) -> Vec<String> {
    let text = model.source.as_ref().map_or("", |source| &source.text);
    let data = model
        .instances
        .first()
        .map_or(text.len(), |first| first.offset());
    let header = scan(text, start(text), data).statements;
    let found = header
        .into_iter()
        .rfind(|it| it.keyword == Keyword::FileSchema);
    found.map_or_else(Vec::new, |found| schema_names(&text[found.range]))
}

/// Reports what is amiss around the records. `None` if the file is not whole.
pub(super) fn check(
    source: &Arc<Source>,
    index: &Index,
    diagnostics: &mut Diagnostics,
) -> Option<Header> {
    let text = source.text.as_str();
    let mut report = |found: Diagnostic, offset| diagnostics.push(found.at(source.place(offset)));
    let last = index.statements.last();
    let Some(end) = last.filter(|last| last.keyword == Keyword::End) else {
        let (message, offset) = truncation(text, last);
        report(Diagnostic::error("truncated", message), offset);
        return None;
    };
    if let preamble @ 1.. = start(text) {
        let message = format!(
            "`{}` stands before `{START_MARK};`, and is skipped",
            excerpt(&text[..preamble])
        );
        report(Diagnostic::warning("bad-structure", message), 0);
    } else if index.statements[0].keyword != Keyword::Start {
        let message = format!("the file does not start with `{START_MARK};`");
        report(Diagnostic::warning("bad-structure", message), 0);
    }
    let first_record = index
        .records
        .first()
        .map_or(text.len(), |first| first.offset());
    let (mut header, mut has_data) = (Header::default(), false);
    for Statement { keyword, range } in &index.statements {
        match keyword {
            Keyword::Data => has_data = true,
            Keyword::FileSchema => {
                header = Header {
                    schemas: schema_names(&text[range.clone()]),
                    offset: range.start,
                };
            }
            Keyword::Skipped(section) => report(skipped(section), range.start),
            // The header may hold anything.
            Keyword::Other
                if has_data
                    || range.start > first_record
                    || text[range.start..].starts_with('#') =>
            {
                let message = format!(
                    "`{}` is skipped: it is no record of the form `#1=NAME(...);`",
                    excerpt(&text[range.clone()])
                );
                report(Diagnostic::warning("bad-record", message), range.start);
            }
            _ => {}
        }
    }
    for kind in &index.kinds {
        let is_odd = |c: &char| !c.is_ascii_graphic();
        if let Some((name, odd)) = kind
            .names()
            .find_map(|it| Some((it, it.chars().find(is_odd)?)))
        {
            let message = format!(
                "`{}` is no entity name, as it holds U+{:04X}; the records of that name, {} in all, are of unknown type",
                excerpt(name),
                u32::from(odd),
                kind.count
            );
            report(Diagnostic::warning("bad-record", message), kind.offset);
        }
    }
    let mut after = Cursor::new(text, end.range.end);
    after.peek();
    let offset = after.at;
    if let Keyword::Skipped(section) = Keyword::of(&after.word()) {
        report(skipped(section), offset);
    }
    let mut rest = memchr2_iter(b'I', b'i', &text.as_bytes()[offset..]).map(|at| offset + at);
    if let Some(second) = rest.find(|&at| Cursor::new(text, at).take_text("ISO-10303-21;")) {
        let message = "a second Part 21 file follows the end mark, and is skipped";
        report(Diagnostic::warning("skipped-section", message), second);
    }
    if !has_data && index.records.is_empty() {
        report(
            Diagnostic::error("no-data", "the file has no DATA section"),
            end.range.start,
        );
        return None;
    }
    Some(header)
}

fn truncation(text: &str, last: Option<&Statement>) -> (String, usize) {
    match last.filter(|last| last.keyword == Keyword::Unfinished) {
        Some(Statement { range, .. }) => {
            let statement = excerpt(&text[range.clone()]);
            (
                format!("the file is cut short: it ends inside `{statement}`"),
                range.start,
            )
        }
        None => {
            let cause = match text.rfind("/*") > text.rfind("*/") {
                true => "it ends inside a comment",
                false => "the end mark `END-ISO-10303-21;` is missing",
            };
            (
                format!("the file is cut short: {cause}"),
                text.trim_end().len(),
            )
        }
    }
}

fn skipped(section: &str) -> Diagnostic {
    let mut message = format!("the {section} section is skipped; nothing is fetched or verified");
    if section == "REFERENCE" {
        message += ", so what its external references stand for is not read";
    }
    Diagnostic::warning("skipped-section", message)
}

fn schema_names(statement: &str) -> Vec<String> {
    let (mut cursor, mut names) = (Cursor::new(statement, 0), Vec::new());
    while let Some(mark) = cursor.seek(*b"'/") {
        let open = cursor.at;
        cursor.skip_opaque();
        if let Some(content) = statement
            .get(open + 1..cursor.at - 1)
            .filter(|_| mark == b'\'')
        {
            let mut name = String::new();
            string::decode(content, &mut name);
            let first_word = name.trim().split([' ', '{']).next();
            names.extend(first_word.map(str::to_ascii_uppercase));
        }
    }
    names
}

/// Where the last DATA section ends: at its ENDSEC, or at the end mark if it has none.
pub(super) fn end_of_data(statements: &[Statement]) -> Option<usize> {
    let data = statements
        .iter()
        .rposition(|found| found.keyword == Keyword::Data);
    let mut after = statements[data.unwrap_or(0)..].iter();
    let end = after.find(|found| matches!(found.keyword, Keyword::EndSection | Keyword::End))?;
    Some(end.range.start)
}
