//! Named texts, and places in them.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

/// Lines are counted in blocks of this many bytes.
const BLOCK: usize = 4096;

/// The decoded text of one input. Lines end with LF, CRLF or a lone CR.
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    pub storage: Storage,
    /// Where each block starts, counted only as far as a diagnostic needs.
    block_starts: Mutex<Vec<Position>>,
}

/// Both counted from 0.
#[derive(Clone, Copy, Default)]
struct Position {
    line: usize,
    column: usize,
}

/// What decoding took away from a file: with the text, it gives the file's bytes back.
#[derive(Default)]
pub(crate) struct Storage {
    /// The whole file, if it is gzip or zip.
    pub archive: Option<Vec<u8>>,
    pub byte_order_mark: Vec<u8>,
    pub form: Form,
    /// The stretches of text that are not stored in `form`, in order, each with the place of
    /// its bytes in `irregular_bytes`.
    pub irregular: Vec<(Range<usize>, Range<usize>)>,
    pub irregular_bytes: Vec<u8>,
}

/// A Unicode encoding form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Self::stored(name, text.into(), Storage::default())
    }

    pub fn stored(name: impl Into<String>, text: String, storage: Storage) -> Arc<Self> {
        Arc::new(Self {
            name: name.into(),
            text,
            storage,
            block_starts: Mutex::new(vec![Position::default()]),
        })
    }

    pub fn place(self: &Arc<Self>, offset: usize) -> Place {
        Place {
            source: Arc::clone(self),
            offset: offset.min(self.text.len()),
        }
    }

    fn ends_line(&self, at: usize) -> bool {
        let bytes = self.text.as_bytes();
        bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')
    }

    /// The position at the end of `range`, given that at its start.
    fn advanced(&self, start: Position, range: Range<usize>) -> Position {
        let bytes = &self.text.as_bytes()[range.clone()];
        let mut breaks = memchr::memchr2_iter(b'\n', b'\r', bytes).rev();
        let (column, rest) = match breaks.find(|at| self.ends_line(range.start + at)) {
            Some(end) => (0, &bytes[end + 1..]),
            None => (start.column, bytes),
        };
        Position {
            line: start.line + self.line_ends(range),
            column: column + rest.iter().filter(|&&byte| byte & 0xC0 != 0x80).count(),
        }
    }

    fn line_ends(&self, range: Range<usize>) -> usize {
        let bytes = &self.text.as_bytes()[range.clone()];
        let returns = memchr::memchr_iter(b'\r', bytes);
        memchr::memchr_iter(b'\n', bytes).count()
            + returns
                .filter(|at| self.ends_line(range.start + at))
                .count()
    }
}

/// A byte offset in a source.
#[derive(Clone)]
pub(crate) struct Place {
    pub source: Arc<Source>,
    pub offset: usize,
}

impl Place {
    fn position(&self) -> Position {
        let (source, block) = (&self.source, self.offset / BLOCK);
        let mut starts = (source.block_starts.lock()).unwrap_or_else(PoisonError::into_inner);
        for known in starts.len() - 1..block {
            let next = source.advanced(starts[known], known * BLOCK..(known + 1) * BLOCK);
            starts.push(next);
        }
        source.advanced(starts[block], block * BLOCK..self.offset)
    }

    /// Counted from 1.
    pub fn line(&self) -> usize {
        1 + self.position().line
    }

    /// Counted from 1, in characters.
    pub fn column(&self) -> usize {
        1 + self.position().column
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.source.name, self.line())
    }
}

/// A text lifted out of a file, where it may stand indented, folded or escaped.
#[derive(Clone, Debug)]
pub(crate) struct Snippet {
    pub text: String,
    /// At or shortly before the text's first character.
    pub place: Place,
}

impl Snippet {
    /// Where the word at `offset` of the text stands in the file. Words survive any quoting,
    /// so the n-th occurrence in the text is the n-th occurrence in the file.
    pub fn place_of(&self, offset: usize) -> Place {
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let (before, rest) = self.text.split_at_checked(offset).unwrap_or(("", ""));
        let first_length = rest.chars().next().map_or(0, char::len_utf8);
        let word_length = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
        let word = &rest[..word_length.max(first_length)];
        let file = self
            .place
            .source
            .text
            .get(self.place.offset..)
            .unwrap_or("");
        let found = (!word.is_empty())
            .then(|| file.match_indices(word).nth(before.matches(word).count()))
            .flatten();
        match found {
            Some((at, _)) => self.place.source.place(self.place.offset + at),
            // The end of the text, or a character that the file escapes: take the word before.
            None => match before.trim_end_matches(|c| !is_word(c)) {
                "" => self.place.clone(),
                words => self.place_of(words.trim_end_matches(is_word).len()),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_are_right_across_blocks() {
        let lines = [
            "Ж".repeat(BLOCK) + "\r\n",
            "a".repeat(BLOCK - 3) + "\r\n",
            "é\r".into(),
            "b".repeat(BLOCK),
        ];
        let source = Source::new("t", lines.concat());
        let mut start = 0;
        for (line, text) in lines.iter().enumerate() {
            for (column, (offset, _)) in text.char_indices().enumerate() {
                let place = source.place(start + offset);
                assert_eq!((place.line(), place.column()), (line + 1, column + 1));
            }
            start += text.len();
        }
    }
}
