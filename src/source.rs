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
    /// The number of line ends before each block, counted only as far as a diagnostic needs.
    lines_before: Mutex<Vec<usize>>,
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
            lines_before: Mutex::new(vec![0]),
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
    /// Counted from 1.
    pub fn line(&self) -> usize {
        let (source, block) = (&self.source, self.offset / BLOCK);
        let mut before = source
            .lines_before
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        for known in before.len() - 1..block {
            let count = before[known] + source.line_ends(known * BLOCK..(known + 1) * BLOCK);
            before.push(count);
        }
        1 + before[block] + source.line_ends(block * BLOCK..self.offset)
    }

    /// The offset at which this place's line starts.
    pub fn line_start(&self) -> usize {
        let before = &self.source.text.as_bytes()[..self.offset];
        let mut breaks = memchr::memchr2_iter(b'\n', b'\r', before).rev();
        breaks
            .find(|&at| self.source.ends_line(at))
            .map_or(0, |end| end + 1)
    }

    /// Counted from 1, in characters.
    pub fn column(&self) -> usize {
        let before = &self.source.text.as_bytes()[self.line_start()..self.offset];
        1 + before.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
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
