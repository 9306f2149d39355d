//! The values that rules compute with.

use std::ops::Deref;
use std::rc::Rc;

use super::members::Members;
use super::meter::{Eval, MAX_VALUE_DEPTH, fault};
use crate::express::{AggregateKind, TypeId};
use crate::model::{InstanceId, Logical, ShapeId};

#[derive(Clone, Default)]
pub(in crate::validate) enum Datum<'a> {
    #[default]
    Indeterminate,
    Integer(i64, Tag),
    Real(f64, Tag),
    Logical(Logical, Tag),
    Text(Text<'a>, Tag),
    /// One `0` or `1` for each bit.
    Binary(Text<'a>, Tag),
    Item(&'a str, Tag),
    Instance(InstanceId),
    Built(Rc<Built<'a>>),
    Aggregate(Aggregate<'a>),
}

/// The defined type of a value, if any, and whether a select chose it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(in crate::validate) struct Tag(u32);

impl Tag {
    pub const NONE: Self = Self(0);
    /// Marks a string from TYPEOF or ROLESOF.
    pub const NAME: Self = Self(1);

    pub fn declared(ty: TypeId) -> Self {
        Self((ty.0 + 1) << 1)
    }

    pub fn selected(ty: TypeId) -> Self {
        Self(Self::declared(ty).0 | 1)
    }

    pub fn ty(self) -> Option<TypeId> {
        (self.0 >> 1).checked_sub(1).map(TypeId)
    }

    /// `box_width(1.)` and `box_height(1.)` are two members of a set.
    pub fn tells_apart(self, other: Self) -> bool {
        self != other && self.0 & other.0 & 1 == 1
    }
}

#[derive(Clone)]
pub(in crate::validate) enum Text<'a> {
    Borrowed(&'a str),
    Owned(Rc<String>),
}

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Owned(text) => text,
        }
    }
}

impl From<String> for Text<'_> {
    fn from(text: String) -> Self {
        Self::Owned(Rc::new(text))
    }
}

/// What an entity constructor makes.
#[derive(Clone)]
pub(in crate::validate) struct Built<'a> {
    pub shape: ShapeId,
    /// One for each slot of the shape.
    pub values: Vec<Datum<'a>>,
    pub depth: u16,
}

#[derive(Clone)]
pub(in crate::validate) struct Aggregate<'a> {
    pub members: Rc<Members<'a>>,
    /// `None` for an initializer, which becomes whatever it meets.
    pub kind: Option<AggregateKind>,
    /// The declared bounds; an array's are its first and last index.
    pub lower: i32,
    pub upper: Option<i32>,
    /// How many levels of aggregate its declaration has; 0 without one.
    pub declared_rank: u8,
    pub tag: Tag,
}

impl<'a> Aggregate<'a> {
    pub fn new(kind: Option<AggregateKind>, members: impl Into<Rc<Members<'a>>>) -> Self {
        Self {
            members: members.into(),
            kind,
            lower: 0,
            upper: None,
            declared_rank: 0,
            tag: Tag::NONE,
        }
    }

    pub fn is_set(&self) -> bool {
        self.kind == Some(AggregateKind::Set)
    }

    pub fn is_unordered(&self) -> bool {
        self.kind.is_some_and(|kind| !kind.is_ordered())
    }

    pub fn first_index(&self) -> i64 {
        match self.kind {
            Some(AggregateKind::Array) => self.lower.into(),
            _ => 1,
        }
    }

    pub fn position(&self, index: i64) -> Option<usize> {
        let position = usize::try_from(index.checked_sub(self.first_index())?).ok()?;
        (position < self.members.len()).then_some(position)
    }

    /// How many levels of aggregate it has.
    pub fn rank(&self) -> usize {
        let inner = match self.members.first() {
            Some(Datum::Aggregate(inner)) => inner.rank(),
            _ => 0,
        };
        (inner + 1).max(self.declared_rank.into())
    }
}

impl From<Logical> for Datum<'_> {
    fn from(value: Logical) -> Self {
        Self::Logical(value, Tag::NONE)
    }
}

impl From<bool> for Datum<'_> {
    fn from(value: bool) -> Self {
        Logical::from(value).into()
    }
}

impl From<i64> for Datum<'_> {
    fn from(value: i64) -> Self {
        Self::Integer(value, Tag::NONE)
    }
}

impl From<String> for Datum<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into(), Tag::NONE)
    }
}

impl<'a> Datum<'a> {
    pub fn aggregate(kind: AggregateKind, members: impl Into<Rc<Members<'a>>>) -> Self {
        Self::Aggregate(Aggregate::new(Some(kind), members))
    }

    pub fn exists(&self) -> bool {
        !matches!(self, Self::Indeterminate)
    }

    pub fn tag(&self) -> Tag {
        match self {
            Self::Integer(_, tag)
            | Self::Real(_, tag)
            | Self::Logical(_, tag)
            | Self::Text(_, tag)
            | Self::Binary(_, tag)
            | Self::Item(_, tag)
            | Self::Aggregate(Aggregate { tag, .. }) => *tag,
            Self::Indeterminate | Self::Instance(_) | Self::Built(_) => Tag::NONE,
        }
    }

    /// A value that has a defined type keeps it.
    pub fn tag_if_untagged(&mut self, new: Tag) {
        if let Self::Integer(_, tag)
        | Self::Real(_, tag)
        | Self::Logical(_, tag)
        | Self::Text(_, tag)
        | Self::Binary(_, tag)
        | Self::Item(_, tag)
        | Self::Aggregate(Aggregate { tag, .. }) = self
            && *tag == Tag::NONE
        {
            *tag = new;
        }
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(value, _) => Some(value as f64),
            Self::Real(value, _) => Some(value),
            _ => None,
        }
    }

    /// `None` for `?`. A model holds each NUMBER as a real, so a whole real counts.
    pub fn integer(&self) -> Eval<Option<i64>> {
        match *self {
            Self::Indeterminate => Ok(None),
            Self::Integer(value, _) => Ok(Some(value)),
            Self::Real(value, _) if value.fract() == 0.0 => Ok(Some(value as i64)),
            _ => self.mismatch("an integer"),
        }
    }

    #[inline]
    pub fn logical(&self) -> Eval<Logical> {
        match *self {
            Self::Logical(value, _) => Ok(value),
            Self::Indeterminate => Ok(Logical::Unknown),
            _ => self.mismatch("a logical value"),
        }
    }

    pub fn mismatch<T>(&self, wanted: &str) -> Eval<T> {
        fault(format!("it has {} where it needs {wanted}", self.noun()))
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Indeterminate => "no value",
            Self::Integer(..) => "an integer",
            Self::Real(..) => "a real",
            Self::Logical(..) => "a logical value",
            Self::Text(..) => "a string",
            Self::Binary(..) => "a binary",
            Self::Item(..) => "an enumeration item",
            Self::Instance(_) | Self::Built(_) => "an entity instance",
            Self::Aggregate(_) => "an aggregate",
        }
    }

    /// The depth of a value that holds this one.
    #[inline]
    pub fn depth_of_holder(&self) -> Eval<u16> {
        let depth = match self {
            Self::Built(built) => built.depth,
            Self::Aggregate(aggregate) => aggregate.members.depth(),
            _ => 0,
        };
        if depth >= MAX_VALUE_DEPTH {
            return fault(format!("it nests values more than {MAX_VALUE_DEPTH} deep"));
        }
        Ok(depth + 1)
    }
}
