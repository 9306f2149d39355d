//! JSON, written by hand for speed, exact offsets and numbers as they were typed.

use std::borrow::Cow;

use super::{Event, Events, Fault, Kind, near};
use crate::format::MAX_DEPTH;

pub(in crate::format) struct Json<'t> {
    text: &'t str,
    at: usize,
    /// The bracket that will close each open map or list.
    closers: Vec<u8>,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Start,
    Opened,
    AfterKey,
    AfterValue,
}

impl<'t> Json<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            at: 0,
            closers: Vec::new(),
            state: State::Start,
        }
    }

    /// The next byte that is not blank; 0 at the end.
    #[inline(always)]
    fn peek(&mut self) -> u8 {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(&byte) if byte > b' ' => return byte,
                Some(b' ' | b'\n' | b'\r' | b'\t') => self.at += 1,
                _ => return 0,
            }
        }
    }

    #[cold]
    fn expected(&self, what: &str) -> Fault {
        if self.at >= self.text.len() {
            let end = self.text.trim_end().len();
            return Fault::cut_short(end, &format!("{what} should follow"));
        }
        let near = near(self.text, self.at);
        Fault::syntax(self.at, format!("not valid JSON{near}: expected {what}"))
    }

    #[inline(always)]
    fn string(&mut self) -> Result<Event<'t>, Fault> {
        let offset = self.at;
        let (text, end) = string(self.text, offset)?;
        self.at = end;
        let kind = Kind::Quoted;
        Ok(Event { kind, text, offset })
    }

    #[inline(always)]
    fn value(&mut self) -> Result<Event<'t>, Fault> {
        let (byte, offset) = (self.peek(), self.at);
        self.state = State::AfterValue;
        let (kind, closer) = match byte {
            b'"' => return self.string(),
            b'{' => (Kind::Map, b'}'),
            b'[' => (Kind::List, b']'),
            _ => return self.word(),
        };
        if self.closers.len() == MAX_DEPTH {
            return Err(Fault::too_deep(offset));
        }
        self.closers.push(closer);
        self.at += 1;
        self.state = State::Opened;
        Ok(Event::mark(kind, offset))
    }

    /// A number, `true`, `false` or `null`. Any other word means what it does in YAML.
    fn word(&mut self) -> Result<Event<'t>, Fault> {
        let offset = self.at;
        let rest = self.text.as_bytes()[offset..].iter();
        let length = rest
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte))
            .count();
        if length == 0 {
            return Err(self.expected("a value"));
        }
        self.at += length;
        if self.at == self.text.len() && !self.closers.is_empty() {
            return Err(self.expected("a closing bracket"));
        }
        let word = &self.text[offset..self.at];
        match foreign_null(word, offset) {
            Some(fault) => Err(fault),
            None => Ok(Event::unquoted(word.into(), offset)),
        }
    }
}

/// The absent value of Python or JavaScript, which must not become text.
#[inline]
pub(super) fn foreign_null(word: &str, offset: usize) -> Option<Fault> {
    matches!(word, "None" | "undefined").then(|| {
        let message =
            format!("not valid JSON at `{word}`: no value is `null`, and text has quotes");
        Fault::syntax(offset, message)
    })
}

impl<'t> Events<'t> for Json<'t> {
    #[inline(always)]
    fn next(&mut self) -> Result<Event<'t>, Fault> {
        let byte = self.peek();
        if self.state == State::AfterKey {
            if byte != b':' {
                return Err(self.expected("`:`"));
            }
            self.at += 1;
        } else if let Some(&closer) = self.closers.last() {
            if byte == closer {
                self.closers.pop();
                self.at += 1;
                self.state = State::AfterValue;
                return Ok(Event::mark(Kind::End, self.at - 1));
            }
            if self.state == State::AfterValue {
                if byte != b',' {
                    return Err(self.expected(&format!("`,` or `{}`", char::from(closer))));
                }
                self.at += 1;
            }
            if closer == b'}' {
                if self.peek() != b'"' {
                    return Err(self.expected("a key in double quotes"));
                }
                self.state = State::AfterKey;
                return self.string();
            }
        }
        self.value()
    }

    fn finish(&mut self) -> Result<(), Fault> {
        self.peek();
        if self.at < self.text.len() {
            return Err(self.expected("the end of the file"));
        }
        Ok(())
    }
}

/// The JSON string whose opening quote is at `start`, and the offset after its closing quote.
#[inline(always)]
pub(super) fn string(text: &str, start: usize) -> Result<(Cow<'_, str>, usize), Fault> {
    let stop = plain_end(text.as_bytes(), start + 1);
    if text.as_bytes().get(stop) == Some(&b'"') {
        return Ok((text[start + 1..stop].into(), stop + 1));
    }
    escaped_string(text, start, stop)
}

fn escaped_string(text: &str, start: usize, mut at: usize) -> Result<(Cow<'_, str>, usize), Fault> {
    let invalid = |cause: &str| {
        Fault::syntax(
            start,
            format!("not valid JSON{}: {cause}", near(text, start)),
        )
    };
    loop {
        match text.as_bytes().get(at) {
            Some(b'"') => break,
            Some(b'\\') => at = plain_end(text.as_bytes(), at + 2),
            Some(_) => return Err(invalid("a string has a line break or a control character")),
            None => return Err(Fault::cut_short(start, "a string is open")),
        }
    }
    match serde_json::from_str::<String>(&text[start..=at]) {
        Ok(string) => Ok((string.into(), at + 1)),
        Err(_) => Err(invalid(r"a string has a bad escape; a backslash is `\\`")),
    }
}

/// The first quote, backslash or control character from `at` on, sought eight bytes at a time.
#[inline(always)]
fn plain_end(bytes: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
    let equal = |word: u64, byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        let found = (equal(word, b'"') | equal(word, b'\\') | below(word, b' ')) & (ONES << 7);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while bytes
        .get(at)
        .is_some_and(|b| !matches!(b, b'"' | b'\\' | ..b' '))
    {
        at += 1;
    }
    at
}
