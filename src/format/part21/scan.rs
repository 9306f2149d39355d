//! Finds the statements in one stretch of a file, knowing nothing of what stands before it.

use memchr::memchr_iter;
use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::excerpt;
use super::external::skip_section;
use super::record::{Ending, skip_statement};
use super::search::{RUN_BYTES, ShortName, ends_of_plain_records, short_name};
use super::sections::{Keyword, Statement};
use super::string::Flaw;
use crate::model::{Instance, ShapeId, UNDECODED};

/// The entity names of a record as it lists them, in lower case. Those of a complex record each
/// follow a space.
pub(super) type Spelling = String;

#[derive(Default)]
pub(super) struct Chunk {
    pub start: usize,
    /// Where the first statement that it leaves to the next chunk starts.
    pub next: usize,
    /// In place of a shape, each has an index into `spellings`.
    pub records: Vec<Instance>,
    pub spellings: Vec<Spelling>,
    /// What is no record.
    pub statements: Vec<Statement>,
    /// Offsets and messages.
    pub faults: Vec<(usize, String)>,
}

/// The first place in `from..limit` that looks like the start of a record. It may be inside a
/// string or a comment.
pub(super) fn guess_start(text: &str, from: usize, limit: usize) -> Option<usize> {
    let bytes = &text.as_bytes()[..limit];
    let mut hashes = memchr_iter(b'#', &bytes[from..]).map(|at| from + at);
    hashes.find(|&hash| {
        let digits = bytes[hash + 1..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit());
        bytes[hash + 1 + digits.count()..]
            .trim_ascii_start()
            .starts_with(b"=")
    })
}

/// Scans the statements that start in `start..limit`.
pub(super) fn scan(text: &str, start: usize, limit: usize) -> Chunk {
    let mut scanner = Scanner {
        cursor: Cursor::new(text, start),
        chunk: Chunk {
            start,
            ..Chunk::default()
        },
        by_spelling: FxHashMap::default(),
        by_bytes: FxHashMap::default(),
        recent: vec![None; RECENT],
        spelling: String::new(),
    };
    scanner
        .chunk
        .records
        .reserve(limit.saturating_sub(start) / 32);
    let mut ends = Vec::new();
    while scanner.has_more(limit) {
        let (at, bytes) = (scanner.cursor.at, text.as_bytes());
        ends.clear();
        ends_of_plain_records(bytes, at, limit.min(at + RUN_BYTES), &mut ends);
        if ends.is_empty() {
            scanner.statement();
        }
        for &end in &ends {
            if !scanner.has_more(limit) {
                break;
            }
            if scanner.familiar_record(end).is_none() {
                scanner.statement();
                if scanner.cursor.at != end {
                    break;
                }
            }
        }
    }
    Chunk {
        next: scanner.cursor.at,
        ..scanner.chunk
    }
}

struct Scanner<'a> {
    cursor: Cursor<'a>,
    chunk: Chunk,
    by_spelling: FxHashMap<Spelling, u32>,
    /// By what stands between the `=` and the `(` of a simple record, which saves reading it.
    by_bytes: FxHashMap<&'a [u8], u32>,
    /// The same by all between the number and the `(`, if that is short;
    /// each in the one place that its hash gives it.
    recent: Vec<Option<(ShortName, u32)>>,
    spelling: Spelling,
}

const RECENT: usize = 512;

#[inline(always)]
fn place_of(([a, b, c, d], _): &ShortName) -> usize {
    let folded = a ^ b.rotate_left(13) ^ c.rotate_left(29) ^ d.rotate_left(43);
    (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT.ilog2())) as usize
}

/// The number of the record that starts here, and what stands between that and the `(`.
#[inline(always)]
fn short_head(mut cursor: Cursor) -> Option<(u64, ShortName)> {
    cursor.byte().filter(|&byte| byte == b'#')?;
    cursor.at += 1;
    let number = cursor.number()?;
    Some((number, short_name(&cursor.text.as_bytes()[cursor.at..])?))
}

impl Scanner<'_> {
    #[inline(always)]
    fn has_more(&mut self, limit: usize) -> bool {
        self.cursor.peek().is_some() && self.cursor.at < limit
    }

    fn statement(&mut self) {
        let start = self.cursor;
        if self.record().is_none() {
            self.cursor = start;
            self.other_statement();
        }
    }

    /// A plain record up to `end`, with a name that has been met. Otherwise the cursor stays.
    #[inline(always)]
    fn familiar_record(&mut self, end: usize) -> Option<()> {
        let (number, name) = short_head(self.cursor)?;
        let (known, spelling) = self.recent[place_of(&name)].as_ref()?;
        let pairs = known.0.iter().zip(name.0);
        if pairs.fold((known.1 ^ name.1) as u64, |all, (a, b)| all | (a ^ b)) != 0 {
            return None;
        }

        self.chunk.records.push(Instance {
            shape: ShapeId(*spelling),
            first: UNDECODED,
            number,
            start: std::mem::replace(&mut self.cursor.at, end).into(),
        });
        Some(())
    }

    #[inline(never)]
    fn record(&mut self) -> Option<()> {
        let (text, offset) = (self.cursor.text, self.cursor.at);
        let number = self.cursor.record_head()?;
        let body = self.cursor.at;
        let mut head = self.cursor;
        let name = (head.seek(*b"(;'/=") == Some(b'(')).then(|| &text.as_bytes()[body..head.at]);
        let (ending, flaw) = skip_statement(&mut self.cursor);
        if ending == Ending::EndOfText {
            return None;
        }
        let spelling = match name.and_then(|name| self.by_bytes.get(name)) {
            Some(&known) => {
                if let Some((_, name)) = short_head(Cursor::new(text, offset)) {
                    self.recent[place_of(&name)] = Some((name, known));
                }
                known
            }
            None => {
                let found = self.read_spelling(Cursor::new(&text[..self.cursor.at], body))?;
                if let Some(name) = name.filter(|_| !self.spelling.starts_with(' ')) {
                    self.by_bytes.insert(name, found);
                }
                found
            }
        };
        if ending == Ending::Abrupt || flaw.is_some() {
            self.report(number, offset, flaw);
        }
        let shape = ShapeId(spelling);
        self.chunk.records.push(Instance {
            shape,
            first: UNDECODED,
            number,
            start: offset.into(),
        });
        Some(())
    }

    #[inline(never)]
    fn read_spelling(&mut self, mut cursor: Cursor) -> Option<u32> {
        self.spelling.clear();
        if cursor.eat(b'(') {
            while let Some(name) = cursor.part_head() {
                self.spelling.extend([" ", &name]);
                cursor.skip_list();
                cursor.eat(b',');
            }
        } else {
            self.spelling.push_str(&cursor.part_head()?);
        }
        self.spelling.make_ascii_lowercase();
        if let Some(&known) = self.by_spelling.get(&self.spelling) {
            return Some(known);
        }
        let next = self.chunk.spellings.len() as u32;
        (!self.spelling.is_empty()).then(|| {
            self.chunk.spellings.push(self.spelling.clone());
            self.by_spelling.insert(self.spelling.clone(), next);
            next
        })
    }

    #[cold]
    fn report(&mut self, number: u64, offset: usize, flaw: Option<Flaw>) {
        let (at, cause) = match flaw {
            Some(Flaw::Undoubled(at)) => (at, "an apostrophe in a string is not doubled"),
            Some(Flaw::Unclosed(at)) => (at, "a string has no closing apostrophe"),
            None => (offset, "the record does not end with `;`"),
        };
        let record = excerpt(&self.cursor.text[offset..self.cursor.at]);
        (self.chunk.faults).push((at, format!("#{number}: {cause}: `{record}`")));
    }

    #[cold]
    fn other_statement(&mut self) {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        if cursor.eat(b';') {
            return;
        }
        let word = cursor.word();
        // Without a semicolon between them, a word runs on into the record on the next line.
        let own = word.split('#').next().unwrap_or_default();
        let mut keyword = Keyword::of(own);
        if own.is_empty() || own.len() < word.len() {
            cursor.at = start;
            if cursor.record_head().is_none() {
                cursor.at = start + 1;
            }
        }
        let ending = match keyword {
            Keyword::Skipped(_) if skip_section(cursor) => Ending::Semicolon,
            Keyword::Skipped(_) => Ending::EndOfText,
            _ => skip_statement(cursor).0,
        };
        if ending == Ending::EndOfText {
            keyword = Keyword::Unfinished;
        }
        while !cursor.text.is_char_boundary(cursor.at) {
            cursor.at += 1;
        }
        self.chunk.statements.push(Statement {
            keyword,
            range: start..cursor.at,
        });
        if keyword == Keyword::End {
            cursor.at = cursor.text.len();
        }
    }
}
