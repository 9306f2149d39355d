//! The values that rules compute with.

use std::hash::{BuildHasher, Hash};
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::members::Members;
use super::meter::{Eval, MAX_VALUE_DEPTH, Meter, fault};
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
    fn tells_apart(self, other: Self) -> bool {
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

    /// Instance equality (`:=:`), with `?` equal to nothing.
    #[inline]
    pub fn is_same(&self, other: &Self, meter: &mut Meter) -> Eval<bool> {
        match (self, other) {
            (Self::Instance(left), Self::Instance(right)) => Ok(left == right),
            _ if self.tag().tells_apart(other.tag()) => Ok(false),
            (Self::Built(left), Self::Built(right)) => Ok(Rc::ptr_eq(left, right)),
            (Self::Aggregate(left), Self::Aggregate(right)) => {
                let ordered = !left.is_unordered() && !right.is_unordered();
                left.members.is_same(&right.members, ordered, meter)
            }
            _ => self.is_same_scalar(other, meter),
        }
    }

    pub fn is_same_scalar(&self, other: &Self, meter: &mut Meter) -> Eval<bool> {
        Ok(match (self, other) {
            (Self::Integer(left, _), Self::Integer(right, _)) => left == right,
            (Self::Logical(left, _), Self::Logical(right, _)) => left == right,
            (Self::Item(left, _), Self::Item(right, _)) => left == right,
            (Self::Text(left, _), Self::Text(right, _))
            | (Self::Binary(left, _), Self::Binary(right, _)) => {
                meter.spend_on_text(left)?;
                **left == **right
            }
            _ => self
                .number()
                .is_some_and(|left| Some(left) == other.number()),
        })
    }

    /// Equal for values that are the same.
    pub fn fingerprint(&self, meter: &mut Meter) -> Eval<u64> {
        /// Sums of fingerprints must not collide, so the bits are mixed once more.
        fn mixed(value: impl Hash) -> u64 {
            let hash = FxBuildHasher.hash_one(value);
            (hash ^ hash >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        }
        Ok(match self {
            Self::Indeterminate => 0,
            // Adding zero turns -0.0 into 0.0.
            Self::Integer(..) | Self::Real(..) => mixed(self.number().map(|n| (n + 0.0).to_bits())),
            Self::Logical(value, _) => mixed(value),
            Self::Text(text, _) | Self::Binary(text, _) => {
                meter.spend_on_text(text)?;
                mixed(&**text)
            }
            Self::Item(item, _) => mixed(item),
            Self::Instance(id) => mixed(id),
            // An address would make the number of steps vary from run to run.
            Self::Built(built) => mixed(built.shape),
            Self::Aggregate(aggregate) => {
                meter.spend(aggregate.members.len())?;
                let mut sum = 1u64;
                for member in aggregate.members.iter() {
                    sum = sum.wrapping_add(member.fingerprint(meter)?);
                }
                mixed(sum)
            }
        })
    }
}
