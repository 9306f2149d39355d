//! Records and values as text.

use std::io;

use super::layout::{Layout, PartLayout};
use super::string;
use crate::express::{Dictionary, Resolved, Type, TypeId};
use crate::model::{InstanceId, Logical, Model, Slot, UNDECODED, Value};

pub(super) struct Printer<'a> {
    model: &'a Model,
    /// For each of the last instances. Those before them have their own.
    numbers: Vec<u64>,
    /// For each shape.
    layouts: Vec<Layout>,
}

impl<'a> Printer<'a> {
    pub fn new(model: &'a Model, numbers: Vec<u64>) -> Self {
        let layouts = model
            .shapes
            .iter()
            .map(|(_, shape)| Layout::of(&model.dictionary, shape));
        Self {
            model,
            numbers,
            layouts: layouts.collect(),
        }
    }

    /// Fails for an instance of which the model holds only a part.
    pub fn record(&self, id: InstanceId, out: &mut String) -> io::Result<()> {
        let (layout, model) = (
            &self.layouts[self.model.instance(id).shape.index()],
            self.model,
        );
        if model.instance(id).first == UNDECODED || !model.shape(id).unknown.is_empty() {
            let message = format!(
                "the values of {} are not known, so it cannot be written",
                model.mention(id)
            );
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        self.value(Value::Reference(id), out);
        out.push_str(if layout.is_complex { "=(" } else { "=" });
        for part in &layout.parts {
            self.part(id, part, out);
        }
        out.push_str(if layout.is_complex { ");" } else { ";" });
        Ok(())
    }

    fn part(&self, id: InstanceId, part: &PartLayout, out: &mut String) {
        let (slots, values) = (&self.model.shape(id).slots, self.model.values(id));
        out.push_str(&part.name);
        list(&part.slots, out, |&slot, out| {
            self.slot(&slots[slot], values[slot], out)
        });
    }

    #[inline]
    pub fn slot(&self, slot: &Slot, value: Value, out: &mut String) {
        let dictionary = &self.model.dictionary;
        if slot.derived {
            out.push('*');
        } else if slot.declaration == slot.attribute {
            self.value(value, out);
        } else {
            let [first, latest] = [slot.attribute, slot.declaration].map(|id| &dictionary[id].ty);
            self.redeclared(value, first, latest, out);
        }
    }

    /// A value is written as its first declaration says: inside a SELECT it needs a tag, though a
    /// subtype has narrowed that to one type (ISO 10303-21, 12.2.7).
    fn redeclared(&self, value: Value, first: &Type, latest: &Type, out: &mut String) {
        let dictionary: &Dictionary = &self.model.dictionary;
        match (
            value,
            dictionary.resolve(first),
            dictionary.resolve(latest),
            latest,
        ) {
            (Value::Absent | Value::Reference(_) | Value::Typed(..), ..) => self.value(value, out),
            (_, Resolved::Select(_), _, Type::Defined(tag)) => self.typed(*tag, value, out),
            (Value::List(span), Resolved::Aggregate(first), Resolved::Aggregate(latest), _) => {
                list(self.model.members(span), out, |&member, out| {
                    self.redeclared(member, &first.member, &latest.member, out)
                });
            }
            _ => self.value(value, out),
        }
    }

    fn value(&self, value: Value, out: &mut String) {
        let model = self.model;
        match value {
            Value::Absent => out.push('$'),
            Value::Integer(integer) => out.push_str(itoa::Buffer::new().format(integer)),
            Value::Real(number) => real(number, out),
            Value::Logical(Logical::True) => out.push_str(".T."),
            Value::Logical(Logical::False) => out.push_str(".F."),
            Value::Logical(Logical::Unknown) => out.push_str(".U."),
            Value::Text(span) => string::encode(model.str(span), out),
            Value::Binary(span) => out.extend(["\"", model.str(span), "\""]),
            Value::Enumeration(span) => {
                out.push('.');
                upper_case(model.str(span), out);
                out.push('.');
            }
            Value::Reference(target) => {
                out.push('#');
                let settled = self.model.len() - self.numbers.len();
                let number = match target.index().checked_sub(settled) {
                    Some(index) => self.numbers[index],
                    None => self.model.instance(target).number,
                };
                out.push_str(itoa::Buffer::new().format(number));
            }
            Value::List(span) => list(model.members(span), out, |&member, out| {
                self.value(member, out)
            }),
            Value::Typed(tag, cell) => self.typed(tag, model.value(cell), out),
        }
    }

    fn typed(&self, tag: TypeId, value: Value, out: &mut String) {
        upper_case(&self.model.dictionary[tag].name, out);
        out.push('(');
        self.value(value, out);
        out.push(')');
    }
}

#[inline]
fn list<T>(members: &[T], out: &mut String, print: impl Fn(&T, &mut String)) {
    out.push('(');
    for (place, member) in members.iter().enumerate() {
        if place > 0 {
            out.push(',');
        }
        print(member, out);
    }
    out.push(')');
}

fn upper_case(name: &str, out: &mut String) {
    let start = out.len();
    out.push_str(name);
    out[start..].make_ascii_uppercase();
}

/// The shortest digits that read back as the same number, with a point and a capital E.
fn real(number: f64, out: &mut String) {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(number);
    let (digits, exponent) = text.split_once('e').unwrap_or((text, ""));
    let digits = digits.strip_suffix(".0").unwrap_or(digits);
    out.push_str(digits);
    if !digits.contains('.') {
        out.push('.');
    }
    if !exponent.is_empty() {
        out.extend(["E", exponent]);
    }
}
