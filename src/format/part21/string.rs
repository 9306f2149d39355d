//! Strings: where one ends, what it says, and how to write it (ISO 10303-21, 6.4.3).

use encoding_rs::{Encoding, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5};
use encoding_rs::{ISO_8859_6, ISO_8859_7, ISO_8859_8, WINDOWS_1254};
use memchr::memchr_iter;

use super::cursor::{Cursor, is_line_break};
use crate::format::lanes::find;

#[derive(Clone, Copy)]
pub(super) enum Flaw {
    /// An apostrophe that is text, though it is not doubled.
    Undoubled(usize),
    /// The opening apostrophe of a string that has no closing one.
    Unclosed(usize),
}

pub(super) struct Extent {
    /// Past the closing apostrophe.
    pub end: usize,
    pub flaw: Option<Flaw>,
}

/// Finds the end of the string that opens at `open`.
#[inline]
pub(super) fn extent(text: &str, open: usize) -> Extent {
    let bytes = text.as_bytes();
    let close = find(bytes, open + 1, *b"'\\");
    match bytes[close..] {
        [b'\'', b',' | b')', ..] => Extent {
            end: close + 1,
            flaw: None,
        },
        _ => careful_extent(text, open),
    }
}

/// An apostrophe closes a string only where a parameter can end. Any other shows that the writer
/// did not escape its text, and then the string must not swallow the records that follow.
#[inline(never)]
fn careful_extent(text: &str, open: usize) -> Extent {
    let (mut from, mut flaw) = (open + 1, None);
    loop {
        let single = next_single_apostrophe(text, from);
        if single < text.len() && ends_parameter(text, single + 1) {
            return Extent {
                end: single + 1,
                flaw,
            };
        }
        let places =
            |byte, end| memchr_iter(byte, &text.as_bytes()[from..end]).map(move |at| from + at);
        let record_end = places(b';', single).find(|&at| starts_statement(text, at + 1));
        let mut escaped = places(b'\'', record_end.unwrap_or(single));
        if let Some(close) = escaped.find(|&at| ends_parameter(text, at + 1)) {
            return Extent {
                end: close + 1,
                flaw: flaw.or(Some(Flaw::Undoubled(close))),
            };
        }
        if let Some(end) = record_end.or((single == text.len()).then_some(single)) {
            return Extent {
                end,
                flaw: Some(Flaw::Unclosed(open)),
            };
        }
        flaw = flaw.or(Some(Flaw::Undoubled(single)));
        from = single + 1;
    }
}

/// The next apostrophe that is neither doubled nor part of a directive, or the end of the text.
fn next_single_apostrophe(text: &str, from: usize) -> usize {
    let mut cursor = Cursor::new(text, from);
    while let Some(mark) = cursor.seek(*b"'\\") {
        let at = cursor.at;
        cursor.at += 1;
        if mark == b'\\' {
            directive(&mut cursor);
        } else if !cursor.take_text("'") {
            return at;
        }
    }
    text.len()
}

fn after_spaces(text: &str, at: usize) -> Cursor<'_> {
    let mut cursor = Cursor::new(text, at);
    loop {
        match cursor.byte() {
            Some(..=b' ') => cursor.at += 1,
            Some(0x80..) if cursor.skip_invisible() => {}
            _ => return cursor,
        }
    }
}

fn ends_parameter(text: &str, at: usize) -> bool {
    let mut cursor = after_spaces(text, at);
    [",", ")", "/*", "\\N\\", "\\F\\"]
        .iter()
        .any(|next| cursor.take_text(next))
}

fn starts_statement(text: &str, at: usize) -> bool {
    let mut cursor = after_spaces(text, at);
    if cursor.take_text("#") {
        return cursor.number().is_some() && after_spaces(text, cursor.at).take_text("=");
    }
    ["ENDSEC", "FILE_", "/*"]
        .iter()
        .any(|next| cursor.take_text(next))
}

enum Directive<'a> {
    /// `\\` and `\X\`.
    Character(char),
    /// `\S\`: a code of the upper half of the current page.
    Upper(u8),
    /// `\P`: the letter of a part of ISO 8859.
    Page(u8),
    /// `\X2\` and `\X4\`: where the codes start, and the digits in each.
    Codes(Cursor<'a>, usize),
    /// `\N\` and `\F\`, which are for printers.
    Print,
}

/// Moves past the rest of a directive, if a whole one follows the backslash just taken.
fn directive<'a>(cursor: &mut Cursor<'a>) -> Option<Directive<'a>> {
    let mut ahead = *cursor;
    let directive = match ahead.take()? {
        b'\\' => Directive::Character('\\'),
        letter => match (letter, ahead.take()?) {
            (b'S', b'\\') => Directive::Upper(ahead.take().filter(is_printable)? + 0x80),
            (b'N' | b'F', b'\\') => Directive::Print,
            (b'P', page @ b'A'..=b'I') if ahead.take_text("\\") => Directive::Page(page),
            (b'X', b'\\') => Directive::Character(char::from_u32(hex(&mut ahead, 2)?)?),
            (b'X', width @ (b'2' | b'4')) if ahead.take_text("\\") => {
                let (codes, digits) = (ahead, 2 * usize::from(width - b'0'));
                while !ahead.take_text("\\X0\\") {
                    hex(&mut ahead, digits)?;
                }
                Directive::Codes(codes, digits)
            }
            _ => return None,
        },
    };
    *cursor = ahead;
    Some(directive)
}

fn is_printable(byte: &u8) -> bool {
    matches!(byte, b' '..=b'~')
}

fn hex(cursor: &mut Cursor, digits: usize) -> Option<u32> {
    (0..digits).try_fold(0, |code, _| {
        Some(code << 4 | char::from(cursor.take()?).to_digit(16)?)
    })
}

/// What may have been lost in decoding a string.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Loss {
    /// A code is no character, and was read as U+FFFD.
    NoCharacter,
    /// What plainly starts as a directive is not a whole one, and was read as text.
    BrokenDirective,
}

/// Whether a backslash that starts no whole directive was meant to. One in `D:\X2\new` was not.
fn is_broken_directive(mut after_backslash: Cursor) -> bool {
    let cursor = &mut after_backslash;
    if cursor.take_text("X0\\") {
        return true;
    }
    if !["X\\", "X2\\", "X4\\"]
        .into_iter()
        .any(|start| cursor.take_text(start))
    {
        return false;
    }
    let rest = &cursor.text.as_bytes()[cursor.at..];
    let digits = rest
        .iter()
        .take_while(|byte| byte.is_ascii_hexdigit())
        .count();
    let is_whole_word = !rest.get(digits).is_some_and(u8::is_ascii_alphabetic);
    rest.first().is_some_and(u8::is_ascii_digit) || digits >= 4 || (digits > 0 && is_whole_word)
}

/// Appends what stands between a string's apostrophes.
pub(super) fn decode(content: &str, out: &mut String) -> Option<Loss> {
    let mut cursor = Cursor::new(content, 0);
    let (mut page, mut is_whole, mut is_broken) = (b'A', true, false);
    let mut push = |out: &mut String, character: Option<char>| {
        is_whole &= character.is_some();
        out.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    };
    loop {
        let start = cursor.at;
        let mark = cursor.seek(*b"'\\\r\n");
        out.push_str(&content[start..cursor.at]);
        cursor.at += 1;
        match mark {
            None if is_broken => return Some(Loss::BrokenDirective),
            None => return (!is_whole).then_some(Loss::NoCharacter),
            Some(byte) if is_line_break(byte) => {}
            Some(b'\'') => {
                cursor.take_text("'");
                out.push('\'');
            }
            Some(_) => match directive(&mut cursor) {
                None => {
                    is_broken |= is_broken_directive(cursor);
                    out.push('\\');
                }
                Some(Directive::Character(character)) => out.push(character),
                Some(Directive::Upper(code)) => push(out, in_page(page, code)),
                Some(Directive::Page(letter)) => page = letter,
                Some(Directive::Print) => {}
                Some(Directive::Codes(mut codes, digits)) => {
                    while let Some(code) = hex(&mut codes, digits) {
                        let pair = || low_surrogate(code, digits, &mut codes, &mut cursor);
                        push(out, char::from_u32(code).or_else(pair));
                    }
                }
            },
        }
    }
}

/// Completes a surrogate pair from `codes`, or from a directive of its own at `after`.
fn low_surrogate<'a>(
    high: u32,
    digits: usize,
    codes: &mut Cursor<'a>,
    after: &mut Cursor<'a>,
) -> Option<char> {
    let (mut rest, mut beyond) = (*codes, *after);
    if rest.take_text("\\X0\\") && beyond.take_text("\\") {
        match directive(&mut beyond)? {
            Directive::Codes(next, width) if width == digits => rest = next,
            _ => return None,
        }
    }
    let units = [high, hex(&mut rest, digits)?].map(|code| u16::try_from(code).ok());
    let character = char::decode_utf16([units[0]?, units[1]?]).next()?.ok()?;
    (*codes, *after) = (rest, beyond);
    Some(character)
}

fn in_page(page: u8, code: u8) -> Option<char> {
    // Windows-1254 is ISO 8859-9 from 0xA0 up.
    let pages: [&Encoding; 8] = [
        ISO_8859_2,
        ISO_8859_3,
        ISO_8859_4,
        ISO_8859_5,
        ISO_8859_6,
        ISO_8859_7,
        ISO_8859_8,
        WINDOWS_1254,
    ];
    let Some(index) = page.checked_sub(b'B') else {
        return Some(code.into());
    };
    let bytes = [code];
    let text =
        pages[usize::from(index)].decode_without_bom_handling_and_without_replacement(&bytes);
    text?.chars().next()
}

/// Appends a string with its apostrophes, in ASCII.
pub(super) fn encode(text: &str, out: &mut String) {
    out.push('\'');
    let is_plain = |byte: u8| is_printable(&byte) & (byte != b'\'') & (byte != b'\\');
    if text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        out.push_str(text);
    } else {
        escape(text, out);
    }
    out.push('\'');
}

fn escape(text: &str, out: &mut String) {
    let mut open_digits = 0;
    for character in text.chars() {
        let (digits, opening) = match character {
            ' '..='~' => (0, ""),
            '\0'..='\u{FFFF}' => (4, "\\X2\\"),
            _ => (8, "\\X4\\"),
        };
        if digits != open_digits {
            out.push_str(if open_digits > 0 { "\\X0\\" } else { "" });
            out.push_str(opening);
            open_digits = digits;
        }
        match character {
            '\'' | '\\' => out.extend([character; 2]),
            ' '..='~' => out.push(character),
            _ => out.extend((0..digits).rev().map(|place| {
                char::from(b"0123456789ABCDEF"[character as usize >> (4 * place) & 15])
            })),
        }
    }
    if open_digits > 0 {
        out.push_str("\\X0\\");
    }
}
