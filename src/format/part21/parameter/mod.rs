//! Reads the parameters of records into slots, and reports those that do not fit.

mod fault;
mod value;

use std::fmt::Display;
use std::sync::Arc;

use self::fault::Fault;
use super::cursor::Cursor;
use super::excerpt;
use super::numbers::Numbers;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::express::{Dictionary, EntityId, Type};
use crate::format::MAX_DEPTH;
use crate::model::{Cell, Instance, InstanceId, Level, Shape, ShapeId, Shapes, Slot, Value};
use crate::source::Source;

/// How to read the records of one kind.
pub(super) struct Plan {
    pub shape: ShapeId,
    pub is_wanted: bool,
    pub is_complex: bool,
    /// For each part as written, its entity and its parameters' slots; `None` to skip it.
    pub parts: Vec<Option<(EntityId, Vec<usize>)>>,
    /// What is wrong with every such record.
    pub fault: Option<String>,
}

pub(super) struct Context<'a> {
    pub source: &'a Arc<Source>,
    pub dictionary: &'a Dictionary,
    pub shapes: &'a Shapes,
    pub plans: &'a [Plan],
    /// In place of a shape, each has an index into `plans`.
    pub records: &'a [Instance],
    pub numbers: &'a Numbers<'a>,
    pub for_validation: bool,
    pub level: Level,
}

/// The values of some records, in arenas of their own.
#[derive(Default)]
pub(super) struct Piece {
    /// Each record that was decoded, with its first cell.
    pub firsts: Vec<(InstanceId, Cell)>,
    pub cells: Vec<Value>,
    pub text: String,
    pub diagnostics: Diagnostics,
}

pub(super) struct Decoder<'a> {
    context: &'a Context<'a>,
    /// Its text ends where the next record starts.
    cursor: Cursor<'a>,
    piece: Piece,
    /// The members of the lists that are open.
    members: Vec<Value>,
    lower_case: String,
    /// The record and the slot in hand, for messages.
    record: usize,
    slot: Option<&'a Slot>,
}

impl<'a> Decoder<'a> {
    pub fn run(context: &'a Context<'a>, records: impl Iterator<Item = usize>) -> Piece {
        let mut decoder = Self {
            context,
            cursor: Cursor::new("", 0),
            piece: Piece::default(),
            members: Vec::new(),
            lower_case: String::new(),
            record: 0,
            slot: None,
        };
        for record in records {
            decoder.record = record;
            decoder.read_record(context.plan(record));
        }
        decoder.piece
    }

    fn read_record(&mut self, plan: &Plan) {
        let Context {
            source,
            records,
            shapes,
            ..
        } = *self.context;
        let (offset, shape) = (records[self.record].offset(), &shapes[plan.shape]);
        let end = records
            .get(self.record + 1)
            .map_or(source.text.len(), |next| next.offset());
        self.cursor = Cursor::new(&source.text[..end], offset);
        let first = self.piece.cells.len();
        (self.piece.firsts).push((InstanceId(self.record as u32), first as Cell));
        self.piece
            .cells
            .resize(first + shape.slots.len(), Value::Absent);
        if let Some(fault) = &plan.fault {
            self.warn("bad-record", offset, fault);
        }

        self.cursor.record_head();
        self.cursor.eat(b'(');
        let mut is_closed = true;
        for part in &plan.parts {
            self.cursor.eat(b',');
            // The index has read the name.
            while self.cursor.seek(*b"(/") == Some(b'/') {
                self.cursor.skip_opaque();
            }
            self.cursor.eat(b'(');
            match part {
                Some((entity, slots)) => is_closed &= self.read_part(shape, *entity, slots, first),
                None => self.cursor.skip_list(),
            }
        }
        is_closed &= !plan.is_complex || self.cursor.eat(b')');
        match self.cursor.peek() {
            None | Some(b';') if is_closed => {}
            None | Some(b';') => self.warn("bad-record", offset, "a closing bracket is missing"),
            Some(_) if self.cursor.take_text("ENDSEC") => {}
            Some(_) => {
                let rest = &self.cursor.text[self.cursor.at..];
                let rest = excerpt(rest.split(';').next().unwrap_or(rest));
                self.warn(
                    "bad-record",
                    self.cursor.at,
                    format!("`{rest}` follows the values, and is skipped"),
                );
            }
        }
    }

    /// Whether the part has its closing bracket.
    fn read_part(
        &mut self,
        shape: &'a Shape,
        entity: EntityId,
        slots: &[usize],
        first: usize,
    ) -> bool {
        let (start, mut count) = (self.cursor.at, 0);
        while self.has_parameter(count == 0) {
            match slots.get(count) {
                Some(&slot) => {
                    self.piece.cells[first + slot] = self.read_slot(shape, &shape.slots[slot])
                }
                None => self.skip(0),
            }
            count += 1;
        }
        let is_closed = self.cursor.eat(b')');
        if count != slots.len() {
            let message = format!(
                "{} takes {} values, and `({}` has {count}; {}",
                self.context.dictionary[entity].name,
                slots.len(),
                excerpt(&self.cursor.text[start..self.cursor.at]),
                match slots.get(count) {
                    Some(&slot) =>
                        format!("`{}` is the first that is missing", shape.slots[slot].key),
                    None => "the rest are skipped".to_owned(),
                }
            );
            self.warn("value-count", start, message);
        }
        is_closed
    }

    /// Moves to the next parameter of the open list, or to what ends the list.
    #[inline(always)]
    fn has_parameter(&mut self, is_first: bool) -> bool {
        let comma = self.cursor.at;
        if !is_first && !self.cursor.eat(b',') {
            return false;
        }
        let is_end = matches!(self.cursor.peek(), None | Some(b')' | b';'));
        if is_end && !is_first {
            self.warn(
                "trailing-comma",
                comma,
                "a comma with no value after it is skipped",
            );
        }
        !is_end
    }

    #[inline(always)]
    fn read_slot(&mut self, shape: &Shape, slot: &'a Slot) -> Value {
        let (start, attribute) = (self.cursor.at, &self.context.dictionary[slot.declaration]);
        self.slot = Some(slot);
        let value = if slot.derived {
            let is_blank = matches!(self.cursor.byte(), Some(b'*' | b'$'));
            self.skip(0);
            if !is_blank {
                // Exporters follow editions in which the value was explicit, and it can be derived.
                let text = self.text_from(start);
                let cause =
                    format!("`{text}` is skipped, as the value is derived and is written `*`");
                self.report(Severity::Note, "derived-value", start, cause);
            }
            None
        } else {
            self.parameter(&attribute.ty, 0)
        };
        if matches!(value, Some(Value::Absent))
            && !attribute.optional
            && !self.context.for_validation
        {
            let text = self.text_from(start);
            // A part that no schema declares may derive the value.
            if text != "*" || shape.unknown.is_empty() {
                self.warn(
                    "missing-value",
                    start,
                    format!("`{text}` stands for a mandatory value"),
                );
            }
        }
        self.slot = None;
        value.unwrap_or(Value::Absent)
    }

    /// Reads up to the comma or bracket after a value. `None` comes with a diagnostic.
    #[inline(always)]
    fn parameter(&mut self, ty: &'a Type, depth: usize) -> Option<Value> {
        let start = self.cursor.at;
        let fault = match self.value(self.context.dictionary.resolve(ty), depth) {
            Ok(value) if matches!(self.cursor.peek(), None | Some(b',' | b')' | b';')) => {
                return Some(value);
            }
            Ok(_) => Fault::Malformed,
            Err(fault) => fault,
        };
        self.recover(fault, ty, start, depth)
    }

    #[cold]
    fn recover(&mut self, fault: Fault, ty: &Type, start: usize, depth: usize) -> Option<Value> {
        self.cursor.at = start;
        if self.context.for_validation && fault.is_of_type() && *ty != Type::Any {
            return self.parameter(&Type::Any, depth);
        }
        if fault == Fault::Reported {
            self.cursor.skip_parameter();
            return None;
        }
        self.skip(depth);
        if let Some((code, message)) = fault.explain(&self.text_from(start), ty, self.context) {
            self.warn(code, start, message);
        }
        None
    }

    fn skip(&mut self, depth: usize) {
        let start = self.cursor.at;
        if depth + self.cursor.skip_parameter() > MAX_DEPTH {
            let cause = format!("values nest deeper than the limit of {MAX_DEPTH} levels");
            self.report(Severity::Error, "depth-limit", start, cause);
        }
    }

    fn text_from(&self, start: usize) -> String {
        excerpt(&self.cursor.text[start..self.cursor.at])
    }

    fn warn(&mut self, code: &'static str, offset: usize, cause: impl Display) {
        self.report(Severity::Warning, code, offset, cause);
    }

    #[cold]
    fn report(
        &mut self,
        severity: Severity,
        code: &'static str,
        offset: usize,
        cause: impl Display,
    ) {
        let name = excerpt(&self.context.shape(self.record).name);
        let number = self.context.records[self.record].number;
        let message = match self.slot {
            Some(slot) => format!("#{number} {name}, attribute `{}`: {cause}", slot.key),
            None => format!("#{number} {name}: {cause}"),
        };
        let found = Diagnostic::new(severity, code, message);
        self.piece
            .diagnostics
            .push(found.at(self.context.source.place(offset)));
    }
}

impl Context<'_> {
    /// Exporters often leave a MIM's lists empty, and nothing is lost by that.
    fn checks_bounds(&self) -> bool {
        self.level == Level::Arm && !self.for_validation
    }

    #[inline]
    pub fn plan(&self, record: usize) -> &Plan {
        &self.plans[self.records[record].shape.index()]
    }

    #[inline]
    fn shape(&self, record: usize) -> &Shape {
        &self.shapes[self.plan(record).shape]
    }
}
