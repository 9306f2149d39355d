//! The YAML that large models are written in, read several times as fast as by the full parser:
//! block maps and lists in which each value keeps to its line, or is a plain block of text. At anything else it gives up with
//! a syntax fault, and the caller turns to the full parser.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::{Event, Events, Fault, Kind, json};
use crate::format::MAX_DEPTH;

pub(in crate::format) struct Lines<'t> {
    text: &'t str,
    at: usize,
    /// The indentation and kind of each open block.
    blocks: Vec<(usize, Kind)>,
    /// Whether the latest line was a key alone.
    awaits_value: bool,
    ready: VecDeque<Event<'t>>,
}

/// So many events of one line are held at most, beyond which the full parser streams them.
const MAX_READY: usize = 1 << 16;

/// Bytes that may end a plain scalar, or that only the full parser can judge.
const STOPS: [bool; 256] = {
    let mut stops = [false; 256];
    let mut byte = 0;
    while byte < 128 {
        stops[byte] = matches!(
            byte as u8,
            ..b' ' | 127 | b':' | b'#' | b',' | b'[' | b']' | b'{' | b'}'
        );
        byte += 1;
    }
    stops
};

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut marks = ["---\n", "---\r\n"].into_iter();
        let body = marks
            .find_map(|mark| text.strip_prefix(mark))
            .unwrap_or(text);
        Self {
            text,
            at: text.len() - body.len(),
            blocks: Vec::new(),
            awaits_value: true,
            ready: VecDeque::new(),
        }
    }

    /// A line break stands for the end of the text.
    #[inline]
    fn byte(&self, ahead: usize) -> u8 {
        *self.text.as_bytes().get(self.at + ahead).unwrap_or(&b'\n')
    }

    #[inline]
    fn spaces(&mut self) -> usize {
        let start = self.at;
        while self.byte(0) == b' ' {
            self.at += 1;
        }
        self.at - start
    }

    #[inline]
    fn mark(&mut self, kind: Kind) {
        self.ready.push_back(Event::mark(kind, self.at));
    }

    /// Passes over a comment and a line break, if nothing else is left of the line.
    #[inline]
    fn line_ends(&mut self) -> bool {
        let bytes = self.text.as_bytes();
        if self.byte(0) == b'#' && (self.at == 0 || bytes[self.at - 1] <= b' ') {
            while !matches!(self.byte(0), b'\n' | b'\r') {
                self.at += 1;
            }
        }
        let ends = matches!(self.byte(0), b'\n' | b'\r');
        self.at += usize::from(ends);
        ends
    }

    #[inline(never)]
    fn line(&mut self) -> Option<()> {
        let indent = loop {
            if self.at >= self.text.len() {
                return self.close_all();
            }
            let indent = self.spaces();
            if !self.line_ends() {
                break indent;
            }
        };
        let is_member = self.byte(0) == b'-' && self.byte(1) == b' ';
        self.enter((indent, if is_member { Kind::List } else { Kind::Map }))?;
        let mut has_key = !is_member;
        if is_member {
            self.at += 1;
            let inner = indent + 1 + self.spaces();
            has_key = self.key_follows();
            if has_key {
                self.awaits_value = true;
                self.enter((inner, Kind::Map))?;
            }
        }
        if has_key {
            self.key_and_colon()?;
            if self.line_ends() {
                self.awaits_value = true;
                return Some(());
            }
            if matches!(self.byte(0), b'|' | b'>') {
                return self.block_scalar();
            }
        }
        self.value(0)?;
        self.spaces();
        self.line_ends().then_some(())
    }

    /// `|-` or `>-`, with no empty line inside, and if it is folded no deeper one.
    #[cold]
    fn block_scalar(&mut self) -> Option<()> {
        let is_folded = self.byte(0) == b'>';
        let body = self.text.get(self.at + 1..)?.strip_prefix("-\n")?;
        let depth = |line: &str| line.bytes().take_while(|&byte| byte == b' ').count();
        let indent =
            Some(depth(body)).filter(|&it| self.blocks.last().is_some_and(|outer| outer.0 < it))?;
        self.at += 3;
        let (offset, mut text) = (self.at + indent, String::new());
        for line in body
            .split_inclusive('\n')
            .take_while(|line| depth(line) >= indent)
        {
            let content = line[indent..].strip_suffix('\n')?;
            let is_plain = !content.trim_ascii().is_empty()
                && content.bytes().all(|byte| (b' '..127).contains(&byte));
            let may_start = !content.starts_with(' ') || !is_folded;
            (is_plain && may_start).then_some(())?;
            if !text.is_empty() {
                text.push(if is_folded { ' ' } else { '\n' });
            }
            text += content;
            self.at += line.len();
        }
        // A comment or an empty line may be a part of it all the same.
        let rest = &self.text[self.at..];
        let next = rest.trim_start_matches(['\n', '\r']);
        let first = next.as_bytes().get(depth(next));
        (depth(next) < indent && first.is_none_or(|&byte| byte > b' ')).then_some(())?;
        let (kind, text) = (Kind::Quoted, text.into());
        self.ready.push_back(Event { kind, text, offset });
        Some(())
    }

    /// Opens or closes blocks until the innermost is the one that this line belongs to.
    #[inline]
    fn enter(&mut self, block: (usize, Kind)) -> Option<()> {
        let (indent, kind) = block;
        if std::mem::take(&mut self.awaits_value) {
            // A list may be indented no more than its key.
            let reach = indent + usize::from(kind == Kind::List);
            if self.blocks.last().is_none_or(|outer| outer.0 < reach) {
                self.blocks.push(block);
                self.mark(kind);
                return (self.blocks.len() <= MAX_DEPTH).then_some(());
            }
            self.mark(Kind::Null);
        }
        while *self.blocks.last()? != block {
            self.blocks.pop().filter(|inner| inner.0 >= indent)?;
            self.mark(Kind::End);
        }
        Some(())
    }

    fn close_all(&mut self) -> Option<()> {
        self.blocks.last()?;
        self.at = self.text.len();
        if std::mem::take(&mut self.awaits_value) {
            self.mark(Kind::Null);
        }
        while self.blocks.pop().is_some() {
            self.mark(Kind::End);
        }
        Some(())
    }

    /// Whether a member of a list is a map, as in `- Type:`.
    fn key_follows(&mut self) -> bool {
        let (at, ready) = (self.at, self.ready.len());
        let follows = self.key_and_colon().is_some();
        self.at = at;
        self.ready.truncate(ready);
        follows
    }

    #[inline]
    fn key_and_colon(&mut self) -> Option<()> {
        let start = self.at;
        self.scalar(true)?;
        // YAML allows an implicit key 1024 characters.
        if self.byte(0) != b':' || self.byte(1) > b' ' || self.at - start > 1000 {
            return None;
        }
        self.at += 1;
        self.spaces();
        Some(())
    }

    fn value(&mut self, flow_depth: usize) -> Option<()> {
        let (kind, closer) = match self.byte(0) {
            b'[' => (Kind::List, b']'),
            b'{' => (Kind::Map, b'}'),
            _ => return self.scalar(flow_depth > 0),
        };
        (self.blocks.len() + flow_depth < MAX_DEPTH).then_some(())?;
        self.mark(kind);
        self.at += 1;
        self.spaces();
        while self.byte(0) != closer {
            (self.ready.len() < MAX_READY).then_some(())?;
            if kind == Kind::Map {
                self.key_and_colon()?;
            }
            self.value(flow_depth + 1)?;
            self.spaces();
            if self.byte(0) != closer {
                (self.byte(0) == b',').then_some(())?;
                self.at += 1;
                self.spaces();
            }
        }
        self.mark(Kind::End);
        self.at += 1;
        Some(())
    }

    #[inline(always)]
    fn scalar(&mut self, in_flow: bool) -> Option<()> {
        let offset = self.at;
        let text = match self.byte(0) {
            b'"' => {
                let (text, end) = json::string(self.text, offset).ok()?;
                self.at = end;
                text
            }
            b'\'' => self.single_quoted()?,
            b'-' if self.byte(1).is_ascii_digit() => return self.plain(in_flow),
            b'0'..=b'9'
            | b'A'..=b'Z'
            | b'a'..=b'z'
            | b'_'
            | b'~'
            | b'('
            | b'/'
            | b'$'
            | 0xC3..=0xEE => {
                return self.plain(in_flow);
            }
            _ => return None,
        };
        let kind = Kind::Quoted;
        self.ready.push_back(Event { kind, text, offset });
        Some(())
    }

    fn single_quoted(&mut self) -> Option<Cow<'t, str>> {
        let (start, mut has_pair) = (self.at + 1, false);
        loop {
            let rest = &self.text.as_bytes()[self.at + 1..];
            self.at += 1 + memchr::memchr3(b'\'', b'\n', b'\r', rest)?;
            (self.byte(0) == b'\'').then_some(())?;
            self.at += 1;
            if self.byte(0) != b'\'' {
                let text = &self.text[start..self.at - 1];
                return Some(if has_pair {
                    text.replace("''", "'").into()
                } else {
                    text.into()
                });
            }
            has_pair = true;
        }
    }

    #[inline(always)]
    fn plain(&mut self, in_flow: bool) -> Option<()> {
        let (bytes, offset) = (self.text.as_bytes(), self.at);
        loop {
            let rest = &bytes[self.at..];
            let stop = rest.iter().position(|&byte| STOPS[usize::from(byte)]);
            self.at += stop.unwrap_or(rest.len());
            let goes_on = match self.byte(0) {
                b'#' => bytes[self.at - 1] != b' ',
                b':' => !in_flow && self.byte(1) > b' ',
                b',' | b'[' | b']' | b'{' | b'}' => !in_flow,
                _ => false,
            };
            if !goes_on {
                break;
            }
            self.at += 1;
        }
        let mut end = self.at;
        while bytes[end - 1] == b' ' {
            end -= 1;
        }
        let event = Event::unquoted(self.text[offset..end].into(), offset);
        self.ready.push_back(event);
        Some(())
    }
}

impl<'t> Events<'t> for Lines<'t> {
    #[inline(always)]
    fn next(&mut self) -> Result<Event<'t>, Fault> {
        loop {
            if let Some(event) = self.ready.pop_front() {
                return Ok(event);
            }
            if self.line().is_none() {
                return Err(Fault::syntax(0, "not simple YAML"));
            }
        }
    }

    /// The outermost block only ends with the text.
    fn finish(&mut self) -> Result<(), Fault> {
        Ok(())
    }
}
