//! The parameters of Part 21 records that no schema describes, read from their text.
//!
//! Spacing, comments, letter case, the spelling of numbers and instance numbers drop out. Every
//! aggregate counts as ordered, as nothing says which are sets.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::format::MAX_DEPTH;
use crate::model::{Cell, InstanceId, Model, Value};

pub(super) struct UnknownParts {
    /// Has no instances: the references in it are to those of the model that was read.
    arena: Model,
    /// For each instance, the first of a run of cells: one for each of its unknown parts.
    first: Vec<Cell>,
}

impl UnknownParts {
    pub fn read(model: &Model) -> Self {
        let mut arena = Model::new(model.level, Arc::clone(&model.dictionary));
        let mut first = Vec::new();
        let has_unknown = (model.shapes.iter()).any(|(_, shape)| !shape.unknown.is_empty());
        if let Some(source) = model.source.as_ref().filter(|_| has_unknown) {
            let numbered = model.ids().map(|id| (model.instance(id).number, id));
            let mut reader = Reader {
                rest: "",
                numbers: numbered.collect(),
                arena: &mut arena,
            };
            let records = model.ids().map(|id| {
                reader.rest = source.text.get(model.instance(id).offset()..).unwrap_or("");
                reader.record(&model.shape(id).unknown)
            });
            first = records.collect();
        }
        Self { arena, first }
    }

    pub fn parameters(&self, id: InstanceId, part: usize) -> (&Model, Value) {
        let first = self.first.get(id.index());
        let value = first.map_or(Value::Absent, |first| {
            self.arena.value(first + part as Cell)
        });
        (&self.arena, value)
    }
}

enum Token {
    Mark(char),
    Word(String),
    Text(String),
}

struct Reader<'a> {
    rest: &'a str,
    numbers: FxHashMap<u64, InstanceId>,
    arena: &'a mut Model,
}

impl Reader<'_> {
    fn record(&mut self, unknown: &[String]) -> Cell {
        let first = self.arena.cells.len();
        (self.arena.cells).resize(first + unknown.len(), Value::Absent);
        let mut name = None;
        while let Some(token) = (!unknown.is_empty()).then(|| self.token()).flatten() {
            match (token, name.take()) {
                (Token::Word(word), _) => name = Some(word),
                (Token::Mark('('), Some(name)) => {
                    let parameters = self.list(0);
                    let bare = name.trim_start_matches('!');
                    let is_it = |own: &String| own.trim_start_matches('!') == bare;
                    if let Some(part) = unknown.iter().position(is_it) {
                        self.arena.cells[first + part] = parameters;
                    }
                }
                _ => {}
            }
        }
        first as Cell
    }

    /// Reads up to the closing bracket. A typed parameter becomes its name, then a list.
    fn list(&mut self, depth: usize) -> Value {
        let mut members = Vec::new();
        while let Some(token) = self.token() {
            members.push(match token {
                Token::Mark(')') => break,
                Token::Mark('(') if depth < MAX_DEPTH => self.list(depth + 1),
                Token::Mark(_) => continue,
                Token::Text(text) => Value::Text(self.arena.add_text(&text)),
                Token::Word(word) => self.word(&word),
            });
        }
        self.arena.add_list(&members)
    }

    fn word(&mut self, word: &str) -> Value {
        const EXACT_IN_A_REAL: u64 = 1 << 53;
        let number = word.strip_prefix('#').and_then(|n| n.parse().ok());
        if let Some(&target) = number.and_then(|number| self.numbers.get(&number)) {
            return Value::Reference(target);
        }
        match (word, word.parse::<i64>(), word.parse::<f64>()) {
            ("$" | "*", ..) => Value::Absent,
            (_, Ok(integer), _) if integer.unsigned_abs() > EXACT_IN_A_REAL => {
                Value::Integer(integer)
            }
            (.., Ok(real)) if real.is_finite() => Value::Real(real),
            _ => Value::Enumeration(self.arena.add_text(word)),
        }
    }

    /// `None` at the end of the record, however often it is asked.
    fn token(&mut self) -> Option<Token> {
        self.rest = self.rest.trim_start();
        while let Some(comment) = self.rest.strip_prefix("/*") {
            self.rest = (comment.split_once("*/")).map_or("", |(_, rest)| rest.trim_start());
        }
        let first = self.rest.chars().next().filter(|&c| c != ';')?;
        if "(),=/'".contains(first) {
            self.rest = &self.rest[1..];
            return Some(match first {
                '\'' => Token::Text(self.string()),
                mark => Token::Mark(mark),
            });
        }
        let is_end = |c: char| "(),=/'; \t".contains(c);
        let (word, rest) = (self.rest).split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
        self.rest = rest;
        Some(Token::Word(unwrapped(word).to_ascii_lowercase()))
    }

    fn string(&mut self) -> String {
        let mut text = String::new();
        while let Some((before, after)) = self.rest.split_once('\'') {
            text += &unwrapped(before);
            self.rest = after;
            if !text.ends_with("\\S\\") {
                match after.trim_start_matches(['\r', '\n']).strip_prefix('\'') {
                    Some(rest) => self.rest = rest,
                    None => break,
                }
            }
            text.push('\'');
        }
        text
    }
}

fn unwrapped(text: &str) -> String {
    text.replace(['\r', '\n'], "")
}
