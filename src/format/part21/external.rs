//! The ANCHOR and REFERENCE sections of edition 3, which tie a file to others.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::cursor::Cursor;
use super::excerpt;
use super::index::Index;
use super::scan::scan;
use super::sections::{Keyword, start};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::Model;
use crate::source::Source;

/// The type of the record that stands for an instance of another file. No entity has such a name.
const TYPE: &str = "external-reference";

/// What matters in a section. Comments and strings are passed over.
enum Token {
    /// An instance number and its offset.
    Number(u64, usize),
    /// With its brackets.
    Uri(Range<usize>),
    EndSection,
}

fn next_token(cursor: &mut Cursor) -> Option<Token> {
    loop {
        let mark = cursor.seek(*b"<'/#Ee")?;
        let start = cursor.at;
        match mark {
            b'/' => _ = cursor.skip_opaque(),
            b'<' | b'\'' => {
                cursor.at += 1;
                cursor.seek([if mark == b'<' { b'>' } else { mark }])?;
                cursor.at += 1;
                if mark == b'<' {
                    return Some(Token::Uri(start..cursor.at));
                }
            }
            b'#' => {
                cursor.at += 1;
                if let Some(number) = cursor.number() {
                    return Some(Token::Number(number, start));
                }
            }
            _ if !cursor.take_text("ENDSEC") => cursor.at += 1,
            _ if cursor.eat(b';') => return Some(Token::EndSection),
            _ => {}
        }
    }
}

fn tokens<'a>(text: &'a str, section: &Range<usize>) -> impl Iterator<Item = Token> + use<'a> {
    let mut cursor = Cursor::new(&text[..section.end], section.start);
    std::iter::from_fn(move || next_token(&mut cursor))
}

/// Moves past the ENDSEC of a section of edition 3. False if the text ends first.
pub(super) fn skip_section(cursor: &mut Cursor) -> bool {
    std::iter::from_fn(|| next_token(cursor)).any(|token| matches!(token, Token::EndSection))
}

/// Gives each instance of the REFERENCE section a record of unknown type, which is all that can
/// be said of it, so that a reference to it does not dangle.
pub(super) fn index_references(
    source: &Arc<Source>,
    index: &mut Index,
    diagnostics: &mut Diagnostics,
) {
    let (text, mut found) = (&source.text, Vec::new());
    let is_wanted = |keyword| keyword == Keyword::Skipped("REFERENCE");
    for section in index.statements.iter().filter(|it| is_wanted(it.keyword)) {
        let mut previous = None;
        for token in tokens(text, &section.range) {
            if let (Some(Token::Number(number, offset)), Token::Uri(uri)) = (&previous, &token) {
                found.push((*number, *offset, excerpt(&text[uri.clone()])));
            }
            previous = Some(token);
        }
    }
    if found.is_empty() {
        return;
    }
    let mut taken: FxHashSet<u64> = index.records.iter().map(|it| it.number).collect();
    found.retain(|it| taken.insert(it.0));
    diagnostics.extend(found.iter().map(|(number, offset, uri)| {
        let message = format!(
            "#{number} is an external reference to {uri}, so its type and values are not known"
        );
        Diagnostic::note("external-reference", message).at(source.place(*offset))
    }));
    index.insert(
        TYPE,
        found
            .into_iter()
            .map(|(number, offset, _)| (number, offset)),
    );
}

/// The instance numbers that the ANCHOR and REFERENCE sections name, each with its offset.
pub(crate) fn numbers_in_sections(model: &Model) -> Vec<(u64, usize)> {
    let text = model.source.as_ref().map_or("", |source| &source.text);
    let mut data = model.ids().filter(|&id| model.shape(id).unknown != [TYPE]);
    let limit = data
        .next()
        .map_or(text.len(), |id| model.instance(id).offset());
    let statements = scan(text, start(text), limit).statements;
    let sections = statements
        .iter()
        .filter(|it| matches!(it.keyword, Keyword::Skipped("ANCHOR" | "REFERENCE")));
    let number = |token| match token {
        Token::Number(number, offset) => Some((number, offset)),
        _ => None,
    };
    sections
        .flat_map(|it| tokens(text, &it.range))
        .filter_map(number)
        .collect()
}
