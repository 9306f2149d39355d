//! Tokens. A line break means nothing in Part 21, even inside a token; this is where it drops out.

use std::borrow::Cow;

use memchr::memchr;

use super::search::short_number;
use super::string;
use crate::format::lanes::find;
use crate::printable::is_invisible;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

#[inline]
pub(super) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Anything but spaces and punctuation, so that a faulty token such as `1.#IND` stays whole.
#[inline]
fn is_word(byte: u8) -> bool {
    byte > b' '
        && !matches!(
            byte,
            b'(' | b')' | b',' | b';' | b'\'' | b'=' | b'/' | b'\\'
        )
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    #[inline]
    pub fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Moves to the first of `marks`, or to the end.
    #[inline(always)]
    pub fn seek<const N: usize>(&mut self, marks: [u8; N]) -> Option<u8> {
        self.at = find(self.text.as_bytes(), self.at, marks);
        self.byte()
    }

    /// The next byte of the token in hand.
    #[inline]
    pub fn take(&mut self) -> Option<u8> {
        loop {
            let byte = self.byte()?;
            self.at += 1;
            if !is_line_break(byte) {
                return Some(byte);
            }
        }
    }

    /// Moves past `expected`, in any letter case, if the token in hand goes on with it.
    #[inline]
    pub fn take_text(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        let mut bytes = expected.bytes();
        let found = bytes.all(|byte| ahead.take().is_some_and(|b| b.eq_ignore_ascii_case(&byte)));
        if found {
            *self = ahead;
        }
        found
    }

    /// Moves past spaces, comments and print directives, and gives the next token's first byte.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.byte()? {
                0..=b' ' => self.at += 1,
                b'/' | b'\\' if self.skip_remark() => {}
                0x80.. if self.skip_invisible() => {}
                byte => return Some(byte),
            }
        }
    }

    /// Moves past `mark` if it is the next token.
    #[inline(always)]
    pub fn eat(&mut self, mark: u8) -> bool {
        let found = self.peek() == Some(mark);
        self.at += usize::from(found);
        found
    }

    /// Moves past `keyword` if the next token starts with it.
    pub fn take_keyword(&mut self, keyword: &str) -> bool {
        self.peek().is_some() && self.take_text(keyword)
    }

    /// Moves past a no-break space or the like, as a word processor leaves between tokens.
    #[cold]
    pub fn skip_invisible(&mut self) -> bool {
        let next = self
            .text
            .get(self.at..)
            .and_then(|rest| rest.chars().next());
        let length = next.filter(|&c| is_invisible(c)).map_or(0, char::len_utf8);
        self.at += length;
        length > 0
    }

    /// Moves past a comment or a print directive that starts here.
    #[inline(never)]
    fn skip_remark(&mut self) -> bool {
        if !self.take_text("/*") {
            return self.take_text("\\N\\") || self.take_text("\\F\\");
        }
        while let Some(star) = memchr(b'*', &self.text.as_bytes()[self.at..]) {
            self.at += star + 1;
            if self.take_text("/") {
                return true;
            }
        }
        self.at = self.text.len();
        true
    }

    /// Moves past the string or comment that starts here, else past one byte. Gives the place of
    /// a fault in the string.
    #[inline]
    pub fn skip_opaque(&mut self) -> Option<string::Flaw> {
        match self.byte() {
            Some(b'\'') if !self.follows_backslash() => {
                let extent = string::extent(self.text, self.at);
                self.at = extent.end;
                return extent.flaw;
            }
            Some(b'/') if self.skip_remark() => {}
            _ => self.at += 1,
        }
        None
    }

    /// `\S\'` is the remains of a broken string, and opens none.
    #[inline]
    fn follows_backslash(&self) -> bool {
        let before = &self.text.as_bytes()[..self.at];
        if before
            .last()
            .is_some_and(|&last| last != b'\\' && !is_line_break(last))
        {
            return false;
        }
        let back = before.iter().rev().filter(|&&byte| !is_line_break(byte));
        back.take(3).eq(b"\\S\\")
    }

    /// A keyword, number, enumeration item or the like; empty at punctuation.
    #[inline]
    pub fn word(&mut self) -> Cow<'a, str> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let run = |from: usize, test: fn(u8) -> bool| {
            from + bytes[from..].iter().take_while(|&&byte| test(byte)).count()
        };
        let text = self.text;
        let end_of_word = |from: usize| {
            let end = run(from, |byte| byte.is_ascii() && is_word(byte));
            if bytes.get(end).is_none_or(u8::is_ascii) {
                return end;
            }
            let is_end = |c: char| is_invisible(c) || (c.is_ascii() && !is_word(c as u8));
            let rest = text.get(end..).unwrap_or_default();
            end + rest.find(is_end).unwrap_or(rest.len())
        };
        self.at = end_of_word(start);
        let mut word = Cow::Borrowed(self.text.get(start..self.at).unwrap_or_default());
        while self.byte().is_some_and(is_line_break) {
            let next = run(self.at, is_line_break);
            let end = end_of_word(next);
            if end == next {
                break;
            }
            word.to_mut().push_str(&self.text[next..end]);
            self.at = end;
        }
        word
    }

    /// The digits after a `#`. `None` if there are none, or too many for 64 bits.
    #[inline(always)]
    pub fn number(&mut self) -> Option<u64> {
        if let Some(bytes) = self.text.as_bytes()[self.at..].first_chunk()
            && let Some((number, count)) = short_number(bytes)
            && !is_line_break(bytes[count])
        {
            self.at += count;
            return Some(number);
        }
        self.long_number()
    }

    fn long_number(&mut self) -> Option<u64> {
        let (bytes, mut number, start) = (self.text.as_bytes(), 0u64, self.at);
        for (at, &byte) in (start..).zip(&bytes[start..]) {
            if byte.is_ascii_digit() {
                number = number.checked_mul(10)?.checked_add((byte - b'0').into())?;
                self.at = at + 1;
            } else if !is_line_break(byte) {
                break;
            }
        }
        (self.at > start).then_some(number)
    }

    /// Moves past `#12=`, and gives the number.
    #[inline(always)]
    pub fn record_head(&mut self) -> Option<u64> {
        if !self.eat(b'#') {
            return None;
        }
        let number = self.number()?;
        self.eat(b'=').then_some(number)
    }

    /// Moves past `NAME(`, and gives the name.
    #[inline]
    pub fn part_head(&mut self) -> Option<Cow<'a, str>> {
        let first = self.peek()?;
        let name = self.word();
        let is_name = first.is_ascii_alphabetic() || matches!(first, b'_' | b'!');
        (is_name && self.eat(b'(')).then_some(name)
    }

    /// Moves to the comma or bracket that ends the parameter in hand, or to the end of the
    /// record. Gives the depth to which brackets nest in it.
    pub fn skip_parameter(&mut self) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        loop {
            match self.seek(*b"(),;'/") {
                None | Some(b';') => return deepest,
                Some(b',' | b')') if depth == 0 => return deepest,
                Some(b'(') => depth += 1,
                Some(b')') => depth -= 1,
                Some(_) => {}
            }
            deepest = deepest.max(depth);
            self.skip_opaque();
        }
    }

    /// Moves past the bracket that closes the list in hand, or to the end of the record.
    pub fn skip_list(&mut self) {
        loop {
            self.skip_parameter();
            if !self.eat(b',') {
                self.eat(b')');
                return;
            }
        }
    }
}
