//! The usual paths, read ten times as fast as by the grammar and into the same terms. At anything
//! else, faults included, it gives up.

use super::{AttributeName, Bracket, MAX_NESTING, MAX_TERMS, Term, TermKind};
use super::{index, operator, string, template};
use crate::path::Literal;

pub(super) fn parse(text: &str) -> Option<Vec<Term>> {
    (text.len() < MAX_TERMS && text.is_ascii()).then_some(())?;
    let bytes = text.as_bytes();
    let terms = Quick { text, bytes, at: 0 }.terms(END, 0)?;
    let is_operator = |term: &Term| matches!(term.kind, TermKind::Operator(_));
    (!is_operator(terms.first()?) && !is_operator(terms.last()?)).then_some(terms)
}

/// Stands for the end of the text, which is ASCII.
const END: u8 = u8::MAX;

struct Quick<'a> {
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Quick<'a> {
    fn terms(&mut self, closer: u8, depth: usize) -> Option<Vec<Term>> {
        (depth < MAX_NESTING).then_some(())?;
        let mut terms: Vec<Term> = Vec::new();
        loop {
            self.spaces();
            let (offset, first, second) = (self.at, self.byte(0), self.byte(1));
            let mut group = |bracket, closer| {
                self.at += 1;
                Some(TermKind::Group(bracket, self.terms(closer, depth + 1)?))
            };
            let kind = match first {
                b'{' => group(Bracket::Constraint, b'}')?,
                b'[' => group(Bracket::AllOf, b']')?,
                b'(' => group(Bracket::OneOf, b')')?,
                b'a'..=b'z' | b'A'..=b'Z' => self.named(),
                b'!' if second == b'{' => {
                    self.at += 2;
                    TermKind::Group(Bracket::Negation, self.terms(b'}', depth + 1)?)
                }
                b'*' if second != b'>' => {
                    self.at += 1;
                    TermKind::Repeat
                }
                b'|' => TermKind::Supertype(self.name_before("|")?.to_owned()),
                b'/' => self.template()?,
                b'.' => self.item()?,
                b'\'' => self.string()?,
                byte if byte == closer => {
                    self.at += 1;
                    return (!terms.is_empty()).then_some(terms);
                }
                _ => match terms.last().map(|last| &last.kind) {
                    Some(TermKind::Operator(_)) => return None,
                    _ => self.operator()?,
                },
            };
            terms.push(Term { offset, kind });
        }
    }

    fn operator(&mut self) -> Option<TermKind> {
        let length = match &[self.byte(0), self.byte(1)] {
            b"<=" | b"=>" | b"->" | b"<-" | b"*>" | b"<*" | b"!=" | b"<>" => 2,
            [b'=', _] => 1,
            _ => return None,
        };
        self.at += length;
        Some(TermKind::Operator(operator(
            &self.text[self.at - length..self.at],
        )))
    }

    fn template(&mut self) -> Option<TermKind> {
        self.at += 1;
        let kind = self.word();
        (["SUBTYPE", "SUPERTYPE", "MAPPING_OF"].contains(&kind) && self.byte(0) == b'(')
            .then_some(())?;
        let name = self.name_before(")/")?;
        Some(TermKind::Template(template(kind), name.to_owned()))
    }

    fn item(&mut self) -> Option<TermKind> {
        Some(TermKind::Literal(Literal::item(self.name_before(".")?)))
    }

    /// Passes an opening mark, a name and `end`.
    fn name_before(&mut self, end: &str) -> Option<&'a str> {
        self.at += 1;
        self.byte(0).is_ascii_alphabetic().then_some(())?;
        let name = self.word();
        self.text[self.at..].starts_with(end).then_some(())?;
        self.at += end.len();
        Some(name)
    }

    fn string(&mut self) -> Option<TermKind> {
        let start = self.at;
        while self.byte(0) == b'\'' {
            self.at += 2 + memchr::memchr(b'\'', &self.bytes[self.at + 1..])?;
        }
        Some(TermKind::Literal(Literal::Text(string(
            &self.text[start..self.at],
        ))))
    }

    fn named(&mut self) -> TermKind {
        let entity = self.word().to_owned();
        let before = usize::from(self.byte(0) == b' ');
        let ahead = before + 1 + usize::from(self.byte(before + 1) == b' ');
        if self.byte(before) != b'.' || !self.byte(ahead).is_ascii_alphabetic() {
            return match self.index(|_| {}) {
                Some(index) => TermKind::Member(entity, index),
                None => TermKind::Name(entity),
            };
        }
        self.at += ahead;
        TermKind::Attribute(AttributeName {
            entity,
            attribute_offset: self.at,
            attribute: self.word().to_owned(),
            indices: std::iter::from_fn(|| self.index(Self::spaces)).collect(),
        })
    }

    /// Stays put if there is none. `gap` passes what may stand between its parts.
    fn index(&mut self, gap: fn(&mut Self)) -> Option<Option<u32>> {
        let start = self.at;
        gap(self);
        if self.byte(0) == b'[' {
            self.at += 1;
            gap(self);
            let word = self.word();
            gap(self);
            let is_index = match word.as_bytes() {
                [only] => only.is_ascii_alphanumeric(),
                digits => !digits.is_empty() && digits.iter().all(u8::is_ascii_digit),
            };
            if is_index && self.byte(0) == b']' {
                self.at += 1;
                return Some(index(word));
            }
        }
        self.at = start;
        None
    }

    fn word(&mut self) -> &'a str {
        let start = self.at;
        while matches!(self.byte(0), b'a'..=b'z' | b'_' | b'A'..=b'Z' | b'0'..=b'9') {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    fn spaces(&mut self) {
        while matches!(self.byte(0), b' ' | b'\n' | b'\t' | b'\r' | b'\\') {
            self.at += 1;
        }
    }

    #[inline(always)]
    fn byte(&self, ahead: usize) -> u8 {
        let at = self.at + ahead;
        if at < self.bytes.len() {
            self.bytes[at]
        } else {
            END
        }
    }
}

#[test]
fn it_gives_the_terms_of_the_grammar_or_gives_up() {
    use crate::source::{Snippet, Source};

    let pieces = [
        "a",
        "b.c",
        "b . c",
        "a.",
        "[i]",
        "[ 12 ]",
        "[a_]",
        " ",
        " ",
        "\n",
        "\\",
        "<=",
        "=>",
        "->",
        "<-",
        "=",
        "<",
        ">",
        "*",
        "{",
        "}",
        "{a}",
        "(",
        ")",
        "(b.c)",
        "[",
        "]",
        "'x''y'",
        "'",
        "--",
        ".T.",
        ".",
        "!",
        "!{a}",
        "|a|",
        "|",
        "/SUBTYPE(a)/",
        "/",
        "1",
    ];
    let (mut state, mut read) = (10303_usize, 0);
    let mut next = |below: usize| {
        state = (state * 1103 + 12347) % 1_000_003;
        state % below
    };
    for _ in 0..30_000 {
        let text: String = (0..=next(6)).map(|_| pieces[next(pieces.len())]).collect();
        if let Some(terms) = parse(&text) {
            let place = Source::new("", "").place(0);
            let path = Snippet { text, place };
            assert_eq!(Some(terms), super::parse_fully(&path).ok(), "{}", path.text);
            read += 1;
        }
    }
    assert!(read > 1000, "{read}");
}
