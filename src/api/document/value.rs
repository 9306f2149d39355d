//! Values as a program holds them.

use super::ObjectId;

/// The value of an attribute.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value.
    #[default]
    Absent,
    /// A BOOLEAN, or a LOGICAL that is known.
    Boolean(bool),
    /// The third value of a LOGICAL.
    Unknown,
    /// An INTEGER. It may also be given for a REAL.
    Integer(i64),
    /// A REAL or a NUMBER.
    Real(f64),
    /// A STRING. It may also be given for an item, a binary, or `unknown`.
    Text(String),
    /// An item of an enumeration, in lower case.
    Item(String),
    /// A BINARY as Part 21 writes it: the count of unused bits, then hexadecimal digits.
    Binary(String),
    /// A reference.
    Object(ObjectId),
    /// Any aggregate.
    List(Vec<Value>),
    /// A value in a select, under the name of its defined type, such as `length_measure`.
    Typed(String, Box<Value>),
}

impl Value {
    /// A string or an item, also from inside a select.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Text(text) | Self::Item(text) => Some(text),
            Self::Typed(_, inner) => inner.as_str(),
            _ => None,
        }
    }

    /// Any number, also from inside a select.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Self::Integer(value) => Some(*value as f64),
            Self::Real(value) => Some(*value),
            Self::Typed(_, inner) => inner.as_f64(),
            _ => None,
        }
    }

    /// The object that it refers to.
    pub fn as_object(&self) -> Option<ObjectId> {
        match self {
            Self::Object(id) => Some(*id),
            _ => None,
        }
    }
}

macro_rules! conversions {
    ($($from:ty => $variant:ident),*) => {$(
        impl From<$from> for Value {
            fn from(value: $from) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions!(bool => Boolean, i32 => Integer, i64 => Integer, f64 => Real);
conversions!(&str => Text, String => Text, ObjectId => Object);

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(members: Vec<T>) -> Self {
        Self::List(members.into_iter().map(Into::into).collect())
    }
}
