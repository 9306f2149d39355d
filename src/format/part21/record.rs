//! The extent and the outline of one record, found without a schema.

use std::borrow::Cow;
use std::ops::Range;

use super::cursor::Cursor;
use super::search::end_of_plain_record;
use super::string::Flaw;

/// How a record or another statement ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Semicolon,
    /// The next statement starts, with no semicolon before it.
    Abrupt,
    EndOfText,
}

/// Moves past the rest of a statement, and gives the first fault in its strings.
#[inline(always)]
pub(super) fn skip_statement(cursor: &mut Cursor) -> (Ending, Option<Flaw>) {
    match end_of_plain_record(cursor.text.as_bytes(), cursor.at) {
        Some(end) => {
            cursor.at = end;
            (Ending::Semicolon, None)
        }
        None => skip_carefully(cursor),
    }
}

#[inline(never)]
pub(super) fn skip_carefully(cursor: &mut Cursor) -> (Ending, Option<Flaw>) {
    let (bytes, mut flaw) = (cursor.text.as_bytes(), None);
    loop {
        let from = cursor.at;
        let mark = cursor.seek(*b";'/=");
        let next_statement = match (mark, &bytes[from..cursor.at]) {
            (None, _) => return (Ending::EndOfText, flaw),
            (Some(b';'), passed) => match passed.strip_suffix(b"ENDSEC") {
                Some(own) => Some(own.len()),
                None => {
                    cursor.at += 1;
                    return (Ending::Semicolon, flaw);
                }
            },
            (Some(b'='), passed) => start_of_head(passed),
            _ => None,
        };
        if let Some(length) = next_statement {
            cursor.at = from + bytes[from..from + length].trim_ascii_end().len();
            return (Ending::Abrupt, flaw);
        }
        flaw = flaw.or(cursor.skip_opaque());
    }
}

/// Where `#12` starts, if the bytes end with such a name.
#[cold]
fn start_of_head(bytes: &[u8]) -> Option<usize> {
    let bytes = bytes.trim_ascii_end();
    let hash = bytes.iter().rposition(|byte| !byte.is_ascii_digit())?;
    (bytes[hash] == b'#' && hash + 1 < bytes.len()).then_some(hash)
}

/// A record's parts and parameters as stretches of the text.
pub(super) struct Outline<'a> {
    pub is_complex: bool,
    /// From the first token after `=` to the last bracket.
    pub body: Range<usize>,
    pub parts: Vec<Part<'a>>,
}

pub(super) struct Part<'a> {
    pub name: Cow<'a, str>,
    /// From the name to past the closing bracket.
    pub range: Range<usize>,
    /// Past the opening bracket.
    pub inside: usize,
    pub parameters: Vec<Parameter>,
}

pub(super) struct Parameter {
    pub value: Range<usize>,
    /// With the spaces and comments around it.
    pub padded: Range<usize>,
}

impl<'a> Outline<'a> {
    /// `cursor` is past the `=`, and its text ends with the record.
    pub fn at(mut cursor: Cursor<'a>) -> Self {
        cursor.peek();
        let mut body = cursor.at..cursor.at;
        let is_complex = cursor.eat(b'(');
        let mut parts = Vec::new();
        while let Some(part) = Part::at(&mut cursor) {
            body.end = part.range.end;
            parts.push(part);
            if !is_complex {
                break;
            }
            cursor.eat(b',');
        }
        if is_complex && cursor.eat(b')') {
            body.end = cursor.at;
        }
        Self {
            is_complex,
            body,
            parts,
        }
    }

    /// The outline of the record that starts at `offset`.
    pub fn of_record(text: &'a str, offset: usize) -> Self {
        let mut cursor = Cursor::new(text, offset);
        cursor.record_head();
        let mut end = cursor;
        skip_statement(&mut end);
        Self::at(Cursor::new(&text[..end.at], cursor.at))
    }
}

impl<'a> Part<'a> {
    fn at(cursor: &mut Cursor<'a>) -> Option<Self> {
        cursor.peek();
        let start = cursor.at;
        let name = cursor.part_head()?;
        let (inside, parameters) = (cursor.at, parameters(cursor));
        cursor.eat(b')');
        Some(Self {
            name,
            range: start..cursor.at,
            inside,
            parameters,
        })
    }
}

/// From just past an opening bracket to just before its closing one.
pub(super) fn parameters(cursor: &mut Cursor) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    loop {
        let padded = cursor.at;
        if matches!(cursor.peek(), None | Some(b')' | b';')) {
            return parameters;
        }
        let mut value = *cursor;
        cursor.skip_parameter();
        parameters.push(Parameter {
            value: value.at..end_of_tokens(&mut value, cursor.at),
            padded: padded..cursor.at,
        });
        if !cursor.eat(b',') {
            return parameters;
        }
    }
}

/// The end of the last token before `limit`.
fn end_of_tokens(cursor: &mut Cursor, limit: usize) -> usize {
    let mut end = cursor.at;
    while cursor.peek().is_some() && cursor.at < limit {
        cursor.skip_opaque();
        end = cursor.at;
    }
    end
}
