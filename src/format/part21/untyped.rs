//! The parameters of records that no schema describes, as tokens.
//!
//! Spacing, comments, letter case, the spelling of numbers and instance numbers drop out.

use std::borrow::Cow;
use std::ops::Range;

use super::cursor::Cursor;
use super::numbers::Numbers;
use super::references::each_number;
use super::string;
use crate::format::MAX_DEPTH;
use crate::model::{InstanceId, Model};

/// A typed parameter is a word, then a list.
pub(crate) enum Token<'a> {
    Open,
    Close,
    Absent,
    Reference(InstanceId),
    /// Only one that a real cannot hold exactly.
    Integer(i64),
    Real(f64),
    /// With its escapes as they stand.
    Text(&'a str),
    /// In lower case.
    Word(&'a str),
}

pub(crate) struct UntypedParts<'m> {
    model: &'m Model,
    text: &'m str,
    numbers: Numbers<'m>,
}

impl<'m> UntypedParts<'m> {
    /// `None` if the model has none.
    pub fn of(model: &'m Model) -> Option<Self> {
        let text = &model.source.as_ref()?.text;
        let has_unknown = (model.shapes.iter()).any(|(_, shape)| !shape.unknown.is_empty());
        has_unknown.then(|| Self {
            model,
            text,
            numbers: Numbers::of(&model.instances),
        })
    }

    /// Past the `=`, at the first token. Its text ends where the next record starts.
    #[inline]
    fn body(&self, id: InstanceId) -> Cursor<'m> {
        let offset = self.model.instance(id).offset();
        let next = self
            .model
            .instances
            .get(id.index() + 1)
            .map(|next| next.offset());
        let text = next
            .filter(|&next| next > offset)
            .and_then(|next| self.text.get(..next));
        let mut cursor = Cursor::new(text.unwrap_or(self.text), offset);
        cursor.record_head();
        cursor.peek();
        cursor
    }

    /// Gives one list for each unknown part of an instance, in the order of its shape.
    #[inline]
    pub fn each_token(&self, id: InstanceId, visit: &mut impl FnMut(Token)) {
        let (mut cursor, names) = (self.body(id), &self.model.shape(id).unknown);
        match cursor.byte() {
            Some(b'(') => self.complex(cursor, names, visit),
            // An external reference has only its URI.
            Some(b'<') => {
                let start = cursor.at + 1;
                cursor.seek(*b">");
                let uri = Token::Text(&cursor.text[start..cursor.at]);
                [Token::Open, uri, Token::Close].into_iter().for_each(visit);
            }
            _ => {
                while cursor.seek(*b"(/") == Some(b'/') {
                    cursor.skip_opaque();
                }
                cursor.eat(b'(');
                self.list(cursor, visit);
            }
        }
    }

    /// The references among those tokens.
    #[inline]
    pub fn each_target(&self, id: InstanceId, visit: &mut impl FnMut(InstanceId)) {
        let cursor = self.body(id);
        if matches!(cursor.byte(), Some(b'(' | b'<')) {
            self.each_token(id, &mut |token| {
                if let Token::Reference(target) = token {
                    visit(target);
                }
            });
        } else {
            each_number(Cursor::new(self.text, cursor.at), |number| {
                self.numbers.id(number).into_iter().for_each(&mut *visit)
            });
        }
    }

    #[inline(never)]
    fn complex(&self, mut cursor: Cursor, names: &[String], visit: &mut impl FnMut(Token)) {
        cursor.at += 1;
        let mut parts = Vec::new();
        while let Some(name) = cursor.part_head() {
            let place = names.binary_search(&name.to_ascii_lowercase());
            parts.extend(place.map(|place| (&names[place], cursor)));
            cursor.skip_list();
            cursor.eat(b',');
        }
        parts.sort_by_key(|part| part.0);
        let mut parts = parts.into_iter().peekable();
        for name in names {
            let part = parts.next_if(|part| part.0 == name);
            self.list(part.map_or(Cursor::new("", 0), |part| part.1), visit);
        }
    }

    /// From past an opening bracket. The brackets that it gives are balanced.
    fn list(&self, mut cursor: Cursor, visit: &mut impl FnMut(Token)) {
        visit(Token::Open);
        let mut depth = 1;
        while let Some(byte) = cursor.peek().filter(|&byte| byte != b';' && depth > 0) {
            let start = cursor.at;
            cursor.at += 1;
            match byte {
                b'(' if depth <= MAX_DEPTH => {
                    depth += 1;
                    visit(Token::Open);
                }
                b')' => {
                    depth -= 1;
                    visit(Token::Close);
                }
                b'(' | b',' | b'=' | b'/' | b'\\' => {}
                b'\'' => {
                    cursor.at = string::extent(cursor.text, start).end;
                    visit(Token::Text(&content(cursor.text, start + 1..cursor.at)));
                }
                _ => match (byte == b'#').then(|| self.target(&mut cursor)).flatten() {
                    Some(target) => visit(Token::Reference(target)),
                    None => {
                        cursor.at = start;
                        word(&cursor.word(), visit);
                    }
                },
            }
        }
        (0..depth).for_each(|_| visit(Token::Close));
    }

    #[inline]
    fn target(&self, cursor: &mut Cursor) -> Option<InstanceId> {
        self.numbers.id(cursor.number()?)
    }
}

#[inline]
fn word(word: &str, visit: &mut impl FnMut(Token)) {
    const EXACT_IN_A_REAL: u64 = 1 << 53;
    match word.parse::<f64>() {
        Ok(real) if real.abs() < EXACT_IN_A_REAL as f64 => visit(Token::Real(real)),
        Ok(real) if real.is_finite() => visit(match word.parse::<i64>() {
            Ok(integer) if integer.unsigned_abs() > EXACT_IN_A_REAL => Token::Integer(integer),
            _ => Token::Real(real),
        }),
        _ => match word {
            "$" | "*" => visit(Token::Absent),
            ".T." => visit(Token::Word(".t.")),
            ".F." => visit(Token::Word(".f.")),
            _ => visit(Token::Word(&word.to_ascii_lowercase())),
        },
    }
}

/// What stands in a string, without its closing apostrophe, line breaks and doubling.
#[inline]
fn content(text: &str, range: Range<usize>) -> Cow<'_, str> {
    let text = &text[range];
    let text = text.strip_suffix('\'').unwrap_or(text);
    if text
        .bytes()
        .any(|byte| matches!(byte, b'\'' | b'\r' | b'\n'))
    {
        text.replace(['\r', '\n'], "").replace("''", "'").into()
    } else {
        text.into()
    }
}
