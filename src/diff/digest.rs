//! Hashes of values and objects, wide enough to stand for equality.

use xxhash_rust::xxh3::xxh3_128;

use super::side::{Datum, Side};
use crate::format::part21::untyped::Token;
use crate::model::{InstanceId, Value};

pub(super) fn combine(first: u128, second: u128) -> u128 {
    xxh3_128([first.to_le_bytes(), second.to_le_bytes()].as_flattened())
}

/// The caller says what a reference stands for: its target's content, its partner, or nothing.
#[derive(Default)]
pub(super) struct Digester {
    bytes: Vec<u8>,
}

impl Digester {
    pub fn object(
        &mut self,
        side: &Side,
        id: InstanceId,
        reference: &mut impl FnMut(InstanceId) -> u128,
    ) -> u128 {
        self.bytes.extend(side.type_digest(id).to_le_bytes());
        for (_, datum) in side.attributes(id) {
            self.push(datum, reference);
        }
        if let Some(text) = side.untyped(id) {
            text.each_token(id, &mut |token| match token {
                Token::Open => self.put(b'[', &[]),
                Token::Close => self.put(b']', &[]),
                Token::Absent => self.put(b'$', &[]),
                Token::Reference(target) => self.put(b'#', &reference(target).to_le_bytes()),
                Token::Integer(integer) => self.put(b'i', &integer.to_le_bytes()),
                Token::Real(real) => self.put(b'r', &real.to_le_bytes()),
                Token::Text(text) => self.put_text(b't', text),
                Token::Word(word) => self.put_text(b'e', word),
            });
        }
        self.finish(0)
    }

    pub fn value(&mut self, datum: Datum, reference: &mut impl FnMut(InstanceId) -> u128) -> u128 {
        let start = self.bytes.len();
        self.push(datum, reference);
        self.finish(start)
    }

    fn finish(&mut self, start: usize) -> u128 {
        let digest = xxh3_128(&self.bytes[start..]);
        self.bytes.truncate(start);
        digest
    }

    fn push(&mut self, datum: Datum, reference: &mut impl FnMut(InstanceId) -> u128) {
        match datum.value {
            Value::Absent => self.put(b'$', &[]),
            Value::Integer(integer) => self.put(b'i', &integer.to_le_bytes()),
            Value::Real(real) => self.put(b'r', &real.to_le_bytes()),
            Value::Logical(logical) => self.put(b'l', &[logical as u8]),
            Value::Text(span) => self.put_text(b't', datum.arena.str(span)),
            Value::Binary(span) => self.put_text(b'b', datum.arena.str(span)),
            Value::Enumeration(span) => self.put_text(b'e', datum.arena.str(span)),
            Value::Reference(target) => self.put(b'#', &reference(target).to_le_bytes()),
            Value::List(span) if datum.is_ordered() => {
                self.put(b'(', &span.len.to_le_bytes());
                for member in datum.members() {
                    self.push(member, reference);
                }
            }
            Value::List(_) => {
                let members = datum.members().map(|member| self.value(member, reference));
                let sum = members.fold(0, u128::wrapping_add);
                self.put(b'{', &sum.to_le_bytes());
            }
            Value::Typed(..) => {
                if let Some((tag, value)) = datum.tagged() {
                    self.put_text(b':', tag);
                    self.push(value, reference);
                }
            }
        }
    }

    #[inline]
    fn put(&mut self, kind: u8, bytes: &[u8]) {
        self.bytes.push(kind);
        self.bytes.extend_from_slice(bytes);
    }

    fn put_text(&mut self, kind: u8, text: &str) {
        self.put(kind, &(text.len() as u32).to_le_bytes());
        self.bytes.extend_from_slice(text.as_bytes());
    }
}
