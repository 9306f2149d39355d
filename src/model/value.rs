//! Values: sixteen bytes each, with text and members kept in the model's arenas.

use std::ops::Range;

use crate::express::TypeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct InstanceId(pub u32);

impl InstanceId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into `Model::cells`.
pub(crate) type Cell = u32;

/// A run of `Model::text` or of `Model::cells`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub len: u32,
}

impl Span {
    #[inline]
    pub fn new(start: usize, len: usize) -> Self {
        Self {
            start: start as u32,
            len: len as u32,
        }
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Logical {
    False,
    Unknown,
    True,
}

impl From<bool> for Logical {
    fn from(value: bool) -> Self {
        if value { Self::True } else { Self::False }
    }
}

/// `==` compares positions in the arenas, not the text or members behind them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    /// `$`, and also `*`: the slot says whether it is derived.
    Absent,
    /// Only where the schema has INTEGER.
    Integer(i64),
    /// Finite. Wherever the schema has REAL or NUMBER, however the number was written.
    Real(f64),
    /// A BOOLEAN or a LOGICAL.
    Logical(Logical),
    Text(Span),
    /// As Part 21 writes it between the quotes: the count of unused bits, then upper-case hex.
    Binary(Span),
    /// The item in lower case.
    Enumeration(Span),
    Reference(InstanceId),
    /// Any kind of aggregate.
    List(Span),
    /// A value of a defined type inside a SELECT.
    Typed(TypeId, Cell),
}
