//! The parameters of Part 21 records that no schema describes, as values.
//!
//! Most records of a CAD file are only ever hashed, straight from their text. So values are made
//! only when they are asked for. Every aggregate counts as ordered, as nothing says which are sets.

use std::sync::{Arc, OnceLock};

use crate::format::part21::untyped::{Token, UntypedParts};
use crate::model::{InstanceId, Model, Value};

/// The values of so many instances are made together.
const RUN: usize = 64;

pub(super) struct UnknownParts<'a> {
    model: &'a Model,
    pub text: UntypedParts<'a>,
    runs: Vec<OnceLock<Box<Run>>>,
}

struct Run {
    /// Has no instances: the references in it are to those of the model that was read.
    arena: Model,
    /// For each instance, a list with a member for each of its unknown parts.
    parts: Vec<Value>,
}

impl<'a> UnknownParts<'a> {
    /// `None` if the model has none.
    pub fn of(model: &'a Model) -> Option<Self> {
        Some(Self {
            model,
            text: UntypedParts::of(model)?,
            runs: (0..model.len().div_ceil(RUN))
                .map(|_| OnceLock::new())
                .collect(),
        })
    }

    pub fn parameters(&self, id: InstanceId, part: usize) -> (&Model, Value) {
        let (run, place) = (id.index() / RUN, id.index() % RUN);
        let Run { arena, parts } = &**self.runs[run].get_or_init(|| Box::new(self.read(run)));
        let value = match parts[place] {
            Value::List(span) => arena.members(span).get(part).copied(),
            _ => None,
        };
        (arena, value.unwrap_or(Value::Absent))
    }

    fn read(&self, run: usize) -> Run {
        let model = self.model;
        let mut arena = Model::new(model.level, Arc::clone(&model.dictionary));
        let (mut members, mut open_lists) = (Vec::new(), Vec::new());
        let ids = (run * RUN..model.len().min((run + 1) * RUN)).map(|id| InstanceId(id as u32));
        let parts = ids.map(|id| {
            members.clear();
            if !model.shape(id).unknown.is_empty() {
                self.text.each_token(id, &mut |token| {
                    let value = match token {
                        Token::Open => return open_lists.push(members.len()),
                        Token::Close => {
                            let first = open_lists.pop().unwrap_or(0);
                            arena.add_list(members.drain(first..).as_slice())
                        }
                        Token::Absent => Value::Absent,
                        Token::Reference(target) => Value::Reference(target),
                        Token::Integer(integer) => Value::Integer(integer),
                        Token::Real(real) => Value::Real(real),
                        Token::Text(text) => Value::Text(arena.add_text(text)),
                        Token::Word(word) => Value::Enumeration(arena.add_text(word)),
                    };
                    members.push(value);
                });
            }
            arena.add_list(&members)
        });
        let parts = parts.collect();
        Run { arena, parts }
    }
}
