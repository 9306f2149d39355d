//! Whether two values are the same member of a set, and the hash that goes with that.

use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::datum::Datum;
use super::meter::{Eval, Meter};

impl Datum<'_> {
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
