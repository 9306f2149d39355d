//! What can be wrong with a value, and the words for it.

use super::super::excerpt;
use super::Context;
use crate::express::Type;
use crate::model::InstanceId;

/// Why a parameter gives no value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    WrongType,
    WrongTarget(InstanceId),
    UnknownTag,
    Dangling,
    /// A value that the REFERENCE section of edition 3 names, such as `@1`.
    External,
    NotANumber,
    OutOfRange,
    Malformed,
    /// Skipping the parameter reports it.
    TooDeep,
    Reported,
}

impl Fault {
    /// Whether a model can hold the value, though the schema forbids it.
    pub fn is_of_type(self) -> bool {
        matches!(self, Self::WrongType | Self::WrongTarget(_))
    }

    /// A code and a message about the parameter `text`.
    pub fn explain(
        self,
        text: &str,
        ty: &Type,
        context: &Context,
    ) -> Option<(&'static str, String)> {
        let expected = context.dictionary.describe(ty);
        let (code, cause) = match self {
            Self::WrongType => ("wrong-type", format!("is not of type {expected}")),
            Self::WrongTarget(target) => {
                let found = excerpt(&context.shape(target.index()).name);
                ("wrong-type", format!("is of type {found}, not {expected}"))
            }
            Self::UnknownTag => (
                "wrong-type",
                "names a type that no loaded schema declares".into(),
            ),
            Self::Dangling => (
                "dangling-reference",
                "refers to no record of the file".into(),
            ),
            Self::External => (
                "external-reference",
                "is an external reference to a value, which is not fetched".into(),
            ),
            Self::NotANumber => ("bad-record", "is not a finite number".into()),
            Self::OutOfRange => ("bad-record", "is too large for a 64-bit INTEGER".into()),
            Self::Malformed if text.is_empty() => {
                return Some(("bad-record", "no value stands before the comma".into()));
            }
            Self::Malformed => ("bad-record", "is not a Part 21 value".into()),
            Self::TooDeep | Self::Reported => return None,
        };
        Some((code, format!("`{text}` {cause}, and is skipped")))
    }
}
